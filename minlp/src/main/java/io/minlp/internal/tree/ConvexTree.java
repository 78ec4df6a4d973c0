package io.minlp.internal.tree;

import io.minlp.Status;
import io.minlp.internal.composite.CompositeForm;
import io.minlp.internal.context.SearchContext;
import io.minlp.internal.formulation.Formulation;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.MilpSolver;
import io.minlp.internal.milp.model.MilpSettings;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.relaxation.Relaxation;
import io.minlp.internal.newton.NewtonRelaxation;
import io.minlp.internal.subproblem.SubproblemRelaxation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Branch and bound with a convex relaxation at each node, in place of the LP and its tangents. */
public final class ConvexTree {
    private final SearchContext context;
    private final MixedIntegerProgram searched;
    private final Relaxation.Factory relaxations;

    /** The debug solution on the searched columns, and then its objective. */
    private final double @Nullable [] known;

    private ConvexTree(
            SearchContext context,
            MixedIntegerProgram searched,
            Relaxation.Factory relaxations,
            double @Nullable [] known) {
        this.context = context;
        this.searched = searched;
        this.relaxations = relaxations;
        this.known = known;
    }

    static ConvexTree onComposite(SearchContext context, Formulation formulation, CompositeForm form) {
        List<LinearRow> rows = new ArrayList<>(form.switchRows());
        rows.addAll(form.linear().relaxation().rows());
        double[] known = context.debugSolution(formulation);
        return new ConvexTree(
                context,
                form.linear().withObjectiveColumn(rows),
                new NewtonRelaxation.Source(context, formulation, form),
                known == null
                        ? null
                        : appended(
                                form.expansion().reduce(known),
                                formulation.linear().objective(known)));
    }

    static ConvexTree onModel(SearchContext context, Formulation formulation) {
        MixedIntegerProgram linear = context.model().linear();
        double[] known = context.debugSolution(formulation);
        return new ConvexTree(
                context,
                linear.withObjectiveColumn(linear.relaxation().rows()),
                new SubproblemRelaxation.Source(context, formulation),
                known == null
                        ? null
                        : appended(
                                Arrays.copyOf(known, linear.columnCount()),
                                formulation.linear().objective(known)));
    }

    private static double[] appended(double[] values, double last) {
        double[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = last;
        return longer;
    }

    /**
     * Returns null where the relaxation has failed. The incumbent and the bound then stand, and the LP should go on.
     */
    public @Nullable Status solve() {
        long began = System.nanoTime();
        MilpSettings settings =
                context.milpSettings().listener(new TreeReporter(context)).debugSolution(known);
        Status status = SingleTree.statusOf(MilpSolver.solve(searched, relaxations, context.incumbent(), settings)
                .status());
        boolean failed = status == Status.NUMERICAL_TROUBLE && !context.isGapClosed();
        context.statistics().counter("convex_tree").record(began, failed ? 0 : 1);
        return failed ? null : status;
    }
}
