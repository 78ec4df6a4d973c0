package io.minlp.internal.tree;

import io.minlp.Status;
import io.minlp.internal.driver.Driver;
import io.minlp.internal.driver.Run;
import io.minlp.internal.driver.SubproblemSolver;
import io.minlp.internal.driver.Tangents;
import io.minlp.internal.driver.Unboundedness;
import io.minlp.internal.formulation.Formulation;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.MilpResult;
import io.minlp.internal.milp.MilpSettings;
import io.minlp.internal.milp.MilpSolver;
import io.minlp.internal.milp.MilpStatus;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import java.util.ArrayList;
import java.util.List;

/** LP/NLP-based branch and bound (Quesada and Grossmann, 1992) on the extended formulation. */
public final class SingleTree implements Driver {
    /** Tangents for each curve that stay in the LP for good, where it is unbounded without them. */
    private static final int BOUNDING_TANGENTS = 3;

    @Override
    public Status solve(Run run, Formulation plain) {
        Master master = Master.of(plain, run);
        List<LinearRow> cuts = master.firstRows(run);
        MilpStatus status = search(run, master, cuts);
        for (int attempt = 0; status == MilpStatus.UNBOUNDED_RELAXATION; attempt++) {
            Formulation formulation = master.formulation();
            if (attempt == 0) {
                new Tangents(run, formulation).addInitialCuts(BOUNDING_TANGENTS, cuts);
            }
            Status verdict = Unboundedness.boundRelaxation(
                    run, formulation, new SubproblemSolver(run, formulation), cuts, attempt);
            if (verdict != null) {
                return verdict;
            }
            status = search(run, master, cuts);
        }
        return switch (status) {
            case OPTIMAL -> Status.OPTIMAL;
            case INFEASIBLE -> Status.INFEASIBLE;
            case NODE_LIMIT -> Status.NODE_LIMIT;
            case MEMORY_LIMIT -> Status.MEMORY_LIMIT;
            case STOPPED -> Status.INTERRUPTED;
            case UNBOUNDED_RELAXATION, SOLUTION_LIMIT, NUMERICAL_TROUBLE -> Status.NUMERICAL_TROUBLE;
        };
    }

    private static MilpStatus search(Run run, Master master, List<LinearRow> cuts) {
        if (run.stop().getAsBoolean()) {
            return MilpStatus.STOPPED;
        }
        Formulation formulation = master.formulation();
        LinearProgram relaxation = formulation.linear().relaxation();
        List<LinearRow> rows = new ArrayList<>(relaxation.rows());
        rows.addAll(cuts);
        MixedIntegerProgram program = formulation.linear().withRelaxation(relaxation.withRows(rows));
        AtomConstraints side = new AtomConstraints(run, master);
        MilpSettings settings = run.milpSettings().cutoff(run.cutoff()).debugSolution(run.debugSolution(formulation));
        MilpResult result = MilpSolver.solve(program, side, settings);
        side.progress(result.nodes(), result.bound());
        return result.status();
    }
}
