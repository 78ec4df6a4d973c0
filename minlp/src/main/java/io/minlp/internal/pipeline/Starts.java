package io.minlp.internal.pipeline;

import io.minlp.Algorithm;
import io.minlp.internal.context.SearchContext;
import io.minlp.internal.context.Subproblem;
import io.minlp.internal.convexity.ConvexModel;
import io.minlp.internal.convexity.StartPoint;
import io.minlp.internal.formulation.Formulation;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.nlp.NlpStatus;
import io.minlp.internal.problem.Column;
import io.minlp.internal.subproblem.DearCode;
import io.minlp.internal.subproblem.SubproblemSolver;
import java.util.ArrayList;
import java.util.List;

/** Makes first incumbents of the model's start and of an earlier solve's solution. */
final class Starts {
    /** Several times what the interior-point method takes where it works. */
    private static final int NLP_ITERATIONS = 100;

    private final SearchContext context;

    /** The points of the model whose integers are worth a subproblem. */
    private final List<double[]> pending = new ArrayList<>();

    /** Offers what is complete as it stands. */
    Starts(SearchContext context) {
        this.context = context;
        ConvexModel model = context.model();
        List<Column> columns = model.problem().columns();
        double[] given = new double[columns.size()];
        boolean complete = true;
        for (int j = 0; j < given.length; j++) {
            given[j] = columns.get(j).start();
            complete &= !Double.isNaN(given[j]);
        }
        boolean accepted = complete && context.incumbent().offer(model.fromOriginal(given)) < Double.POSITIVE_INFINITY;
        Algorithm algorithm = context.settings().algorithm();
        // The methods of many trees begin with that subproblem anyway.
        if (!accepted && suggestsIntegers(columns) && algorithm != Algorithm.OA && algorithm != Algorithm.NEW_OA) {
            pending.add(StartPoint.of(model));
        }
        double[] earlier = context.state().earlierSolution();
        if (earlier != null && model.linear().hasIntegers()) {
            pending.add(context.incumbent().fromWritten(earlier));
        }
    }

    /** Fixed columns have a start whoever wrote the model, and modelling tools write zeros unasked. */
    private static boolean suggestsIntegers(List<Column> columns) {
        boolean any = false;
        for (Column column : columns) {
            any |= column.integer() && column.lower() < column.upper() && Math.abs(column.start()) > 0;
        }
        return any;
    }

    /** Fixes the integers of each other start, with 0 for those that it lacks, and solves for the rest. */
    void complete(Formulation formulation) {
        for (double[] point : pending) {
            if (context.stop().shouldStop() || DearCode.isIn(context.model())) {
                return;
            }
            long began = System.nanoTime();
            LinearProgram fixed = SubproblemSolver.fixIntegers(context.model().linear(), point);
            Subproblem solved = new SubproblemSolver(context, formulation)
                    .solveWithin(fixed.lower(), fixed.upper(), point, NLP_ITERATIONS);
            boolean feasible = solved.value() < Double.POSITIVE_INFINITY;
            if (feasible && solved.status() == NlpStatus.OPTIMAL) {
                context.remember(solved);
            }
            context.statistics().counter("starts").record(began, feasible ? 1 : 0);
        }
    }
}
