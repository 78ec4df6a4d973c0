package io.minlp;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.problem.Row;
import org.jspecify.annotations.Nullable;

/** The constraint {@code lower ≤ body ≤ upper} of a {@link Model}. It is in force from when the model makes it. */
public final class Constraint {
    final Model model;

    /** Counts the model's constraints, removed ones included, so that an old result still finds its row. */
    final int serial;

    Row row;

    /** False if the model chose its name. */
    boolean named = true;

    /** True if the model made it to give a construct its meaning, so that relaxing it would mean nothing. */
    boolean structural;

    /** Shared by a nonlinear constraint that has a condition and the linear one that closes its slack. */
    @Nullable
    ConditionSlack slack;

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
     * Makes this constraint hold only where a binary variable is 1. No big-M is needed. If the condition is
     * refused, the constraint is removed from its model, so that it does not hold where it was not meant to; one that
     * has a condition already keeps that.
     *
     * <p>A nonlinear constraint adds a variable {@code name.slack} to its model, and a linear constraint {@code
     * name.on} that makes the slack 0 under the condition. Its body must have a value everywhere within the variables'
     * bounds, since its domain would bind whatever the condition. Solving or writing throws {@link
     * IllegalStateException} unless the bounds show that; of a function given as code it is taken on trust.
     *
     * @param binary an integer variable with bounds within 0 and 1
     * @return this constraint
     * @throws IllegalArgumentException if the variable is not a binary of the same model
     * @throws IllegalStateException if this constraint has a condition already
     */
    public Constraint onlyIf(Variable binary) {
        return condition(binary, true);
    }

    /**
     * Makes this constraint hold only where a binary variable is 0. A refusal is as for {@link #onlyIf}.
     *
     * @param binary an integer variable with bounds within 0 and 1
     * @return this constraint
     * @throws IllegalArgumentException if the variable is not a binary of the same model
     * @throws IllegalStateException if this constraint has a condition already
     */
    public Constraint onlyIfNot(Variable binary) {
        return condition(binary, false);
    }

    private Constraint condition(Variable binary, boolean value) {
        try {
            impose(binary, value);
        } catch (RuntimeException refusal) {
            if (row.condition() == null && model.contains(this)) {
                model.remove(this);
            }
            throw refusal;
        }
        return this;
    }

    private void impose(Variable binary, boolean value) {
        Checks.commonModel(model, binary);
        if (!binary.isBinary()) {
            throw new IllegalArgumentException("The condition of " + name() + " must be binary; " + binary + " is not");
        }
        if (row.condition() != null) {
            throw new IllegalStateException("Constraint " + name() + " has a condition already");
        }
        Formula body = Formulas.of(row.body().toNode(), name());
        boolean linear = body.tree().isConstant();
        Row.Condition condition = new Row.Condition(binary.index, value);
        row = new Row(name(), linear ? body : row.body(), lower(), upper(), condition);
        if (!linear && model.contains(this)) {
            ConditionSlack.attach(this, condition);
        }
    }

    /** {@return its name, or if it was given none its formula, such as {@code x + y <= 4}} */
    @Override
    public String toString() {
        return named ? name() : Notation.of(this);
    }
}
