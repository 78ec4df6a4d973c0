package io.minlp;

import io.minlp.internal.expression.Node;
import io.minlp.internal.problem.Column;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A variable of a {@link Model}, which makes it. Its bounds and start may change between solves; a {@link Result}
 * keeps the values that it was found with.
 */
public final class Variable extends Expression {
    final int index;
    Column column;
    private @Nullable Parameter lowerParameter;
    private @Nullable Parameter upperParameter;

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
        return lowerParameter == null ? column.lower() : lowerParameter.value();
    }

    /** {@return its upper bound, which may be +∞} */
    public double upper() {
        return upperParameter == null ? column.upper() : upperParameter.value();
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
        lowerParameter = null;
        upperParameter = null;
        change(lower, upper, column.start(), column.priority());
    }

    /**
     * Has its lower bound follow a parameter, until {@link #setBounds} is called. Bounds that cross make a solve infeasible.
     *
     * @param lower a parameter of the same model
     */
    public void setLower(Parameter lower) {
        Checks.commonModel(model, lower);
        lowerParameter = lower;
    }

    /**
     * Has its upper bound follow a parameter, until {@link #setBounds} is called.
     *
     * @param upper a parameter of the same model
     */
    public void setUpper(Parameter upper) {
        Checks.commonModel(model, upper);
        upperParameter = upper;
    }

    /**
     * Suggests a value from which to start. If every variable has one and the point is feasible, it is the first
     * incumbent. Otherwise the solver fixes the integers at their starts, or at 0 where they have none, and solves
     * for the rest.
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

    /** With the bounds that its parameters give now. */
    Column currentColumn() {
        return lowerParameter == null && upperParameter == null
                ? column
                : new Column(
                        name(),
                        lower(),
                        upper(),
                        column.integer(),
                        column.semiContinuous(),
                        column.start(),
                        column.priority());
    }

    /** For the same variable of a copied model. */
    void copyParametersOf(Variable original) {
        Parameters own = Objects.requireNonNull(model).parameters;
        lowerParameter = original.lowerParameter == null ? null : own.at(original.lowerParameter.position);
        upperParameter = original.upperParameter == null ? null : own.at(original.upperParameter.position);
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
