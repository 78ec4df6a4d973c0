package io.minlp;

import io.minlp.internal.expression.Node;

/**
 * A number in a {@link Model}, which makes it, that may change between solves. It may stand wherever an expression may,
 * as a side, a cost or a coefficient, and through {@link Variable#setLower} as a bound. Each solve treats it as the
 * constant that it then is, so a value that makes the model nonconvex is refused like any other such model.
 *
 * @see Solver#prepare
 */
public final class Parameter extends Expression {
    final int position;
    private final String name;
    private double value;

    Parameter(Model model, int position, String name, double value) {
        super(model, Node.variable(Parameters.FIRST_COLUMN + position));
        this.position = position;
        this.name = name;
        this.value = Checks.finite("Parameter " + name, value);
    }

    /** {@return its name} */
    public String name() {
        return name;
    }

    /** {@return its present value} */
    public double value() {
        return value;
    }

    /**
     * Changes its value for later solves.
     *
     * @param value a finite number
     * @throws IllegalArgumentException if the value is NaN or infinite
     */
    public void set(double value) {
        this.value = Double.isFinite(value) ? value : Checks.finite("Parameter " + name, value);
    }

    /** {@return its name} */
    @Override
    public String toString() {
        return name;
    }
}
