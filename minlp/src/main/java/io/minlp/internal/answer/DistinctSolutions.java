package io.minlp.internal.answer;

import io.minlp.Status;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.linalg.SparseAccumulator;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.milp.model.MilpTolerances;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import io.minlp.internal.solve.Monitor;
import io.minlp.internal.solve.Outcome;
import io.minlp.internal.solve.Settings;
import java.util.ArrayList;
import java.util.List;

/** Solves a problem over and over, each time with no-good rows that exclude the integers of every earlier solution. */
public final class DistinctSolutions {
    private final Problem problem;
    private final List<Column> columns;
    private final List<Row> rows;
    private Settings settings;
    private boolean finished;

    /** The limits are for all solves together. */
    public DistinctSolutions(Problem problem, Settings settings) {
        this.problem = problem;
        this.settings = settings;
        columns = new ArrayList<>(problem.columns());
        rows = new ArrayList<>(problem.rows());
    }

    /** False once a solve has ended without an optimum, or no integer is left to differ in. */
    public boolean mayHaveMore() {
        return !finished;
    }

    /** The answer is for the problem, without the added rows and columns. */
    public Answer next(Monitor monitor) {
        Problem narrowed = new Problem(
                problem.name(), List.copyOf(columns), problem.objective(), List.copyOf(rows), problem.orderedSets());
        Answer answer = SolveRecorder.solve(narrowed, settings, monitor, 0);
        Outcome outcome =
                answer.outcome().within(problem.columns().size(), problem.rows().size());
        settings = settings.after(outcome);
        double[] point = outcome.point();
        finished = outcome.status() != Status.OPTIMAL || point == null || !exclude(point);
        return new Answer(problem, outcome, answer.violation(), answer.seconds(), answer.history());
    }

    /** Asks that the steps away from the point add up to at least 1. Returns whether any step is possible. */
    private boolean exclude(double[] point) {
        String name = "distinct from earlier solutions";
        SparseAccumulator steps = new SparseAccumulator(0);
        double side = 1;
        for (int j = 0; j < point.length; j++) {
            Column column = columns.get(j);
            boolean falls = point[j] - 1
                    >= (column.semiContinuous() ? Math.min(0, column.lower()) : column.lower())
                            - MilpTolerances.INTEGRALITY;
            boolean rises = point[j] + 1
                    <= (column.semiContinuous() ? Math.max(0, column.upper()) : column.upper())
                            + MilpTolerances.INTEGRALITY;
            if (column.integer() && falls && rises) {
                steps.add(switchFor(name, j, Double.NEGATIVE_INFINITY, point[j] - 1), 1);
                steps.add(switchFor(name, j, point[j] + 1, Double.POSITIVE_INFINITY), 1);
            } else if (column.integer() && (falls || rises)) {
                steps.add(j, rises ? 1 : -1);
                side += rises ? point[j] : -point[j];
            }
        }
        boolean possible = steps.count() > 0;
        rows.add(Row.of(name, Formula.of(steps.drain()), side, Double.POSITIVE_INFINITY));
        return possible;
    }

    /** Adds a binary that holds a column within a range, and returns it. */
    private int switchFor(String name, int column, double lower, double upper) {
        Formula body = Formula.of(new SparseVector(new int[] {column}, new double[] {1}));
        rows.add(new Row(name, body, lower, upper, new Row.Condition(columns.size(), true)));
        columns.add(Column.of(name, 0, 1, true));
        return columns.size() - 1;
    }
}
