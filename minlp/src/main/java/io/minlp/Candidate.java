package io.minlp;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.lp.LinearRow;
import java.util.ArrayList;
import java.util.List;

/**
 * A point that satisfies the model, and will become the incumbent unless a lazy constraint excludes it. It is of use
 * only during the call that receives it.
 *
 * @see Options#withLazyConstraints
 */
public final class Candidate {
    private final ModelSnapshot snapshot;
    private final double[] point;
    private final List<LinearRow> rows = new ArrayList<>();
    private boolean closed;

    Candidate(ModelSnapshot snapshot, double[] point) {
        this.snapshot = snapshot;
        this.point = point;
    }

    /**
     * {@return the value of a variable or an expression at the point} An integer variable's is exactly whole.
     *
     * @param expression over the model's variables
     */
    public double value(Expression expression) {
        return snapshot.value(expression, point);
    }

    /**
     * {@return the values of variables or expressions at the point, in their order}
     *
     * @param expressions over the model's variables
     */
    public double[] values(Expression... expressions) {
        return snapshot.values(expressions, point);
    }

    /**
     * Adds the constraint body ≤ upper for the rest of this solve.
     *
     * @param body a linear function
     * @param upper its greatest value
     * @throws IllegalArgumentException if the body is not linear
     */
    public void atMost(Expression body, double upper) {
        add(Double.NEGATIVE_INFINITY, body, upper);
    }

    /**
     * Adds the constraint body ≥ lower for the rest of this solve.
     *
     * @param body a linear function
     * @param lower its least value
     * @throws IllegalArgumentException if the body is not linear
     */
    public void atLeast(Expression body, double lower) {
        add(lower, body, Double.POSITIVE_INFINITY);
    }

    private void add(double lower, Expression body, double upper) {
        if (closed) {
            throw new IllegalStateException("A lazy constraint can only be added during the handler's call");
        }
        Checks.range("a lazy constraint", lower, upper);
        Formula formula = Formulas.of(snapshot.formula(body).toNode(), "a lazy constraint");
        if (!formula.tree().isConstant()) {
            throw new IllegalArgumentException("A lazy constraint must be linear");
        }
        double constant = formula.tree().number();
        rows.add(new LinearRow(formula.linear(), lower - constant, upper - constant));
    }

    /** Ends the call, and returns what it has added. */
    List<LinearRow> close() {
        closed = true;
        return rows;
    }
}
