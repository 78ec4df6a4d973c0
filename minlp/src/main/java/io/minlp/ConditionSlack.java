package io.minlp;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.interval.Interval;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.logic.BoxRange;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Row;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * States a nonlinear constraint under a condition as {@code lower ≤ body − slack ≤ upper}, which always holds, and the
 * linear indicator constraint {@code slack = 0}. The solver then chooses between a big-M and branching.
 */
record ConditionSlack(Constraint nonlinear, Variable variable, Constraint closing) {
    /** A larger bound on the slack would give no big-M, and only harm the numerics. */
    private static final double USEFUL_BOUND = 1e5;

    /** The bound gives way by this share, so that it is never active and a row that is off has no multiplier. */
    private static final double MARGIN = 0.01;

    static void attach(Constraint nonlinear, Row.Condition condition) {
        Model model = nonlinear.model;
        Variable variable = model.continuous(model.unusedVariableName(nonlinear.name() + ".slack"));
        String name = model.unusedConstraintName(nonlinear.name() + ".on");
        Constraint closing = model.add(new Row(name, Formula.of(SparseVector.of(variable.index, 1)), 0, 0, condition));
        nonlinear.slack = new ConditionSlack(nonlinear, variable, closing);
        closing.slack = nonlinear.slack;
        closing.structural = true;
    }

    ConditionSlack copy(Model copy, Map<Constraint, Constraint> twins) {
        return new ConditionSlack(
                Objects.requireNonNull(twins.get(nonlinear)),
                copy.variableAt(variable.index),
                Objects.requireNonNull(twins.get(closing)));
    }

    /** Neither constraint means anything without the other. A variable cannot be removed, so it is fixed. */
    void remove(Model model) {
        nonlinear.slack = null;
        closing.slack = null;
        model.remove(model.contains(closing) ? closing : nonlinear);
        variable.setBounds(0, 0);
        variable.setStart(0);
    }

    /** Rewrites the constraints' rows, and the slacks' columns for the bounds and starts that the others have now. */
    static void lowerAll(Collection<Constraint> constraints, List<Row> rows, List<Column> columns) {
        double[] start = null;
        int i = 0;
        for (Constraint constraint : constraints) {
            ConditionSlack slack = constraint.slack;
            if (slack != null && slack.nonlinear == constraint) {
                start = start == null ? starts(columns) : start;
                columns.set(slack.variable.index, slack.column(rows.get(i), columns, start));
                rows.set(i, slack.relaxed(rows.get(i)));
            }
            i++;
        }
    }

    private static double[] starts(List<Column> columns) {
        double[] start = new double[columns.size()];
        for (int j = 0; j < start.length; j++) {
            start[j] = columns.get(j).start();
        }
        return start;
    }

    private Column column(Row row, List<Column> columns, double[] start) {
        Interval range = BoxRange.of(row.body(), columns);
        if (range == null) {
            throw new IllegalStateException("Constraint " + row.name() + " has a condition, so its body needs a value"
                    + " everywhere within the bounds of its variables. Tighten them to the body's domain");
        }
        double lower = row.lower() == Double.NEGATIVE_INFINITY ? 0 : -reach(row.lower() - range.lower());
        double upper = row.upper() == Double.POSITIVE_INFINITY ? 0 : reach(range.upper() - row.upper());
        // As a semi-continuous column it has the same values, and the certificate knows that a choice pins it at 0.
        return new Column(variable.name(), lower + 0.0, upper, false, true, excess(row, start), 0);
    }

    private static double reach(double excess) {
        return excess > USEFUL_BOUND ? Double.POSITIVE_INFINITY : Math.max(0, excess * (1 + MARGIN));
    }

    /** The least slack that the start needs. The user's code is not called for it. */
    private double excess(Row row, double[] start) {
        for (Node node : row.body().nodes()) {
            if (node.isUserCode()) {
                return variable.column.start();
            }
        }
        double value = row.body().valueAt(start);
        return Double.isFinite(value) ? value - Math.max(row.lower(), Math.min(row.upper(), value)) : Double.NaN;
    }

    private Row relaxed(Row row) {
        SparseVector linear = row.body().linear();
        int[] indices = Arrays.copyOf(linear.indices(), linear.size() + 1);
        double[] values = Arrays.copyOf(linear.values(), indices.length);
        // The slack was made after every variable of the body, so the indices still ascend.
        indices[linear.size()] = variable.index;
        values[linear.size()] = -1;
        Formula body = new Formula(new SparseVector(indices, values), row.body().tree());
        return Row.of(row.name(), body, row.lower(), row.upper());
    }
}
