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
    /** Tangents for each curve before the first LP. They stay for good, so there are few. */
    private static final int INITIAL_TANGENTS = 3;

    @Override
    public Status solve(Run run, Formulation plain) {
        Formulation formulation = run.isEnabled("perspectives") ? Perspectives.strengthen(plain, run) : plain;
        List<LinearRow> cuts = new ArrayList<>();
        new Tangents(run, formulation).addInitialCuts(INITIAL_TANGENTS, cuts);
        MilpStatus status = search(run, formulation, plain, cuts);
        if (status == MilpStatus.UNBOUNDED_RELAXATION) {
            Status verdict =
                    Unboundedness.boundRelaxation(run, formulation, new SubproblemSolver(run, formulation), cuts);
            if (verdict != null) {
                return verdict;
            }
            status = search(run, formulation, plain, cuts);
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

    private static MilpStatus search(Run run, Formulation formulation, Formulation plain, List<LinearRow> cuts) {
        LinearProgram relaxation = formulation.linear().relaxation();
        List<LinearRow> rows = new ArrayList<>(relaxation.rows());
        rows.addAll(cuts);
        MixedIntegerProgram master = formulation.linear().withRelaxation(relaxation.withRows(rows));
        AtomConstraints side = new AtomConstraints(run, formulation, plain.atoms());
        MilpSettings settings = run.milpSettings().cutoff(run.cutoff()).debugSolution(run.debugSolution(formulation));
        MilpResult result = MilpSolver.solve(master, side, settings);
        side.progress(result.nodes(), result.bound());
        return result.status();
    }
}
