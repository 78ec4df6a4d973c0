package io.minlp;

import io.minlp.internal.expression.Node;
import io.minlp.internal.problem.Column;

/**
 * A variable of a {@link Model}, which makes it. Its bounds and start may change between solves; a {@link Result}
 * keeps the values that it was found with.
 */
public final class Variable extends Expression {
    final int index;
    Column column;

    Variable(Model model, int index, Column column) {
        super(model, Node.variable(index));
        this.index = index;
        this.column = column;
    }

    /** {@return its name} */
    public String name() {
        return column.name();
    }

    /** {@return its lower bound, which may be −∞} */
    public double lower() {
        return column.lower();
    }

    /** {@return its upper bound, which may be +∞} */
    public double upper() {
        return column.upper();
    }

    /** {@return whether it takes only whole values} */
    public boolean isInteger() {
        return column.integer();
    }

    /**
     * Changes its bounds. Equal bounds fix it.
     *
     * @param lower a number or −∞
     * @param upper a number or +∞
     * @throws IllegalArgumentException if no number lies between them
     */
    public void setBounds(double lower, double upper) {
        Checks.range(name(), lower, upper);
        change(lower, upper, column.start(), column.priority());
    }

    /**
     * Suggests a value from which to start. If every variable has one and the point is feasible, it is the first
     * incumbent. Any other start is allowed, but the default algorithm does not complete or repair it. {@link
     * Algorithm#OA} and {@link Algorithm#NEW_OA} begin with its integer values.
     *
     * @param value a finite number
     * @throws IllegalArgumentException if the value is NaN or infinite
     * @see Model#startFrom(Result)
     */
    public void setStart(double value) {
        change(lower(), upper(), Checks.finite("The start of " + name(), value), column.priority());
    }

    /**
     * Sets its branching priority, which is 0 at first. Integer variables of higher priority are branched on first.
     *
     * @param priority any number; it means nothing for a continuous variable
     */
    public void setPriority(int priority) {
        change(lower(), upper(), column.start(), priority);
    }

    private void change(double lower, double upper, double start, int priority) {
        column = new Column(name(), lower, upper, column.integer(), column.semiContinuous(), start, priority);
    }

    boolean isBinary() {
        return isInteger() && lower() >= 0 && upper() <= 1;
    }

    /** {@return its name} */
    @Override
    public String toString() {
        return name();
    }
}
