package io.minlp.internal.tree;

import io.minlp.Status;
import io.minlp.internal.context.MinlpAlgorithm;
import io.minlp.internal.context.SearchContext;
import io.minlp.internal.formulation.Formulation;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.MilpSolver;
import io.minlp.internal.milp.model.MilpSettings;
import io.minlp.internal.milp.model.MilpStatus;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.solve.Carryover;
import io.minlp.internal.solve.LazyRows;
import io.minlp.internal.subproblem.SubproblemSolver;
import io.minlp.internal.tangent.Tangents;
import io.minlp.internal.unbounded.Unboundedness;
import java.util.ArrayList;
import java.util.List;

/** LP/NLP-based branch and bound (Quesada and Grossmann, 1992) on the extended formulation. */
public final class SingleTree implements MinlpAlgorithm {
    /** Tangents for each curve that stay in the LP for good, where it is unbounded without them. */
    private static final int BOUNDING_TANGENTS = 3;

    @Override
    public Status solve(SearchContext context, Formulation plain) {
        TreeMaster master = TreeMaster.of(plain, context);
        List<LinearRow> cuts = master.firstRows(context);
        List<int[]> symmetries = master.breakSymmetries(context, cuts);
        MilpStatus status = search(context, master, cuts, symmetries);
        for (int attempt = 0; status == MilpStatus.UNBOUNDED_RELAXATION; attempt++) {
            Formulation formulation =
                    plain.with(plain.linear(), master.formulation().atoms());
            if (attempt == 0) {
                new Tangents(context, formulation).addInitialCuts(BOUNDING_TANGENTS, cuts);
            }
            Status verdict = Unboundedness.boundRelaxation(
                    context, formulation, new SubproblemSolver(context, formulation), cuts, attempt);
            if (verdict != null) {
                return verdict;
            }
            status = search(context, master, cuts, symmetries);
        }
        return statusOf(status);
    }

    static Status statusOf(MilpStatus status) {
        return switch (status) {
            case OPTIMAL -> Status.OPTIMAL;
            case INFEASIBLE -> Status.INFEASIBLE;
            case NODE_LIMIT -> Status.NODE_LIMIT;
            case MEMORY_LIMIT -> Status.MEMORY_LIMIT;
            case STOPPED -> Status.INTERRUPTED;
            case UNBOUNDED_RELAXATION, SOLUTION_LIMIT, NUMERICAL_TROUBLE -> Status.NUMERICAL_TROUBLE;
        };
    }

    private static MilpStatus search(
            SearchContext context, TreeMaster master, List<LinearRow> cuts, List<int[]> symmetries) {
        if (context.stop().shouldStop()) {
            return MilpStatus.STOPPED;
        }
        Formulation formulation = master.formulation();
        LinearProgram relaxation = formulation.linear().relaxation();
        List<LinearRow> rows = new ArrayList<>(relaxation.rows());
        rows.addAll(cuts);
        MixedIntegerProgram program = formulation.linear().withRelaxation(relaxation.withRows(rows));
        double[] known = context.debugSolution(formulation);
        MilpSettings settings = context.milpSettings()
                .symmetries(symmetries)
                .listener(new TreeReporter(context))
                .debugSolution(known == null ? null : master.sets().withoutBinaries(known));
        Carryover carryover = context.state().carryover();
        settings.branchingHistory(carryover == null ? null : carryover.branching());
        LazyRows lazy = context.state().lazyRows();
        if (lazy != null) {
            lazy.setEnforced(context.model().keepsColumns());
        }
        try {
            return MilpSolver.solve(
                            program, master.handlers(context), new TreeIncumbent(context.incumbent(), master), settings)
                    .status();
        } finally {
            if (lazy != null) {
                lazy.setEnforced(false);
            }
        }
    }
}
