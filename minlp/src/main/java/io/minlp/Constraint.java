package io.minlp;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.problem.Row;

/** The constraint {@code lower ≤ body ≤ upper} of a {@link Model}. It is in force from when the model makes it. */
public final class Constraint {
    final Model model;

    /** Counts the model's constraints, removed ones included, so that an old result still finds its row. */
    final int serial;

    Row row;

    Constraint(Model model, int serial, Row row) {
        this.model = model;
        this.serial = serial;
        this.row = row;
    }

    /** {@return its name} */
    public String name() {
        return row.name();
    }

    /** {@return the function that it bounds} Between two expressions, that is the left one minus the right one. */
    public Expression body() {
        return new Expression(model, row.body().toNode());
    }

    /** {@return the least value of its body, which may be −∞} */
    public double lower() {
        return row.lower();
    }

    /** {@return the greatest value of its body, which may be +∞} */
    public double upper() {
        return row.upper();
    }

    /**
     * Changes the bounds on its body.
     *
     * @param lower a number or −∞
     * @param upper a number or +∞
     * @throws IllegalArgumentException if no number lies between them
     */
    public void setBounds(double lower, double upper) {
        Checks.range(name(), lower, upper);
        row = new Row(name(), row.body(), lower, upper, row.condition());
    }

    /**
     * Makes this linear constraint hold only where a binary variable is 1. No big-M is needed. If the condition is
     * refused, the constraint is removed from its model, so that it does not hold where it was not meant to; one that
     * has a condition already keeps that.
     *
     * @param binary an integer variable with bounds within 0 and 1
     * @return this constraint
     * @throws IllegalArgumentException if the variable is not a binary of the same model
     * @throws IllegalStateException if this constraint is not linear, or has a condition already
     */
    public Constraint onlyIf(Variable binary) {
        return condition(binary, true);
    }

    /**
     * Makes this linear constraint hold only where a binary variable is 0. A refusal is as for {@link #onlyIf}.
     *
     * @param binary an integer variable with bounds within 0 and 1
     * @return this constraint
     * @throws IllegalArgumentException if the variable is not a binary of the same model
     * @throws IllegalStateException if this constraint is not linear, or has a condition already
     */
    public Constraint onlyIfNot(Variable binary) {
        return condition(binary, false);
    }

    private Constraint condition(Variable binary, boolean value) {
        try {
            row = conditioned(binary, value);
        } catch (RuntimeException refusal) {
            if (row.condition() == null && model.constraints().contains(this)) {
                model.remove(this);
            }
            throw refusal;
        }
        return this;
    }

    private Row conditioned(Variable binary, boolean value) {
        Checks.commonModel(model, binary);
        if (!binary.isBinary()) {
            throw new IllegalArgumentException("The condition of " + name() + " must be binary; " + binary + " is not");
        }
        if (row.condition() != null) {
            throw new IllegalStateException("Constraint " + name() + " has a condition already");
        }
        Formula body = Formulas.of(row.body().toNode(), name());
        if (!body.tree().isConstant()) {
            throw new IllegalStateException("Only a linear constraint can have a condition; " + name() + " is not");
        }
        return new Row(name(), body, lower(), upper(), new Row.Condition(binary.index, value));
    }

    /** {@return its name} */
    @Override
    public String toString() {
        return name();
    }
}
