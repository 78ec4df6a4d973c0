package io.minlp.internal.engine;

import io.minlp.Status;
import io.minlp.internal.driver.Run;
import io.minlp.internal.driver.StartPoint;
import io.minlp.internal.driver.Subproblem;
import io.minlp.internal.driver.SubproblemSolver;
import io.minlp.internal.formulation.Formulation;
import org.jspecify.annotations.Nullable;

/** Solves a nonlinear model without integers as one subproblem, whose certificate proves the bound. */
final class ContinuousSolve {
    private ContinuousSolve() {}

    /** A model whose reformulation is linear is better left to the simplex method. */
    static boolean suits(Formulation formulation) {
        return !formulation.model().linear().hasIntegers()
                && !formulation.atoms().isEmpty();
    }

    /** Returns null where the certificate proves too little, and a driver must go on with cuts. */
    static @Nullable Status solve(Run run, Formulation formulation) {
        Subproblem solved = new SubproblemSolver(run, formulation).solveFixed(StartPoint.of(run.model()));
        if (solved.bound() == Double.POSITIVE_INFINITY) {
            return solved.value() == Double.POSITIVE_INFINITY ? Status.INFEASIBLE : null;
        }
        run.raiseBound(solved.bound());
        return run.isGapClosed() ? Status.OPTIMAL : run.stop().reason();
    }
}
