package io.minlp;

import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable function of the variables of one {@link Model}. Operations chain from left to right, so
 * {@code x.plus(1).times(2)} is 2(x + 1). {@link Expressions} has sums and the other functions.
 *
 * <p>Each operation takes constant time, so a loop of {@code plus} calls builds a long sum in linear time. Each throws
 * {@link IllegalArgumentException} if a number is NaN or infinite, or if it would mix the variables of two models.
 */
public sealed class Expression permits Parameter, Variable {
    /** Null for an expression without variables, which belongs in any model. */
    final @Nullable Model model;

    final Node node;

    Expression(@Nullable Model model, Node node) {
        this.model = model;
        this.node = node;
    }

    /**
     * {@return this + other}
     *
     * @param other the expression to add
     */
    public final Expression plus(Expression other) {
        return new Expression(Checks.commonModel(model, other), node.plus(other.node));
    }

    /**
     * {@return this + constant}
     *
     * @param constant the number to add
     */
    public final Expression plus(double constant) {
        return new Expression(model, node.affine(1, Checks.finite("A constant", constant)));
    }

    /**
     * {@return this − other}
     *
     * @param other the expression to subtract
     */
    public final Expression minus(Expression other) {
        return new Expression(Checks.commonModel(model, other), node.minus(other.node));
    }

    /**
     * {@return this − constant}
     *
     * @param constant the number to subtract
     */
    public final Expression minus(double constant) {
        return plus(-constant);
    }

    /**
     * {@return this · other} A product is convex only in special cases, such as a term of a convex quadratic.
     *
     * @param other the expression to multiply by
     */
    public final Expression times(Expression other) {
        return new Expression(Checks.commonModel(model, other), Node.of(Operator.PRODUCT, node, other.node));
    }

    /**
     * {@return this · factor}
     *
     * @param factor the number to multiply by
     */
    public final Expression times(double factor) {
        return new Expression(model, node.affine(Checks.finite("A coefficient", factor), 0));
    }

    /**
     * {@return this / other}
     *
     * @param other the expression to divide by
     */
    public final Expression div(Expression other) {
        return new Expression(Checks.commonModel(model, other), Node.of(Operator.QUOTIENT, node, other.node));
    }

    /**
     * {@return this / divisor}
     *
     * @param divisor the number to divide by, which is not 0
     */
    public final Expression div(double divisor) {
        if (Checks.finite("A divisor", divisor) == 0) {
            throw new IllegalArgumentException("A divisor must not be 0");
        }
        return times(1 / divisor);
    }

    /** {@return −this} */
    public final Expression negate() {
        return times(-1);
    }

    /**
     * {@return this raised to a power} A fractional power is defined only where this is not negative.
     *
     * @param exponent the power
     */
    public final Expression pow(double exponent) {
        return new Expression(model, Node.power(node, Checks.finite("An exponent", exponent)));
    }

    /** {@return its formula, such as {@code 2*x + exp(y)}, cut short if long, in a form that may change} */
    @Override
    public String toString() {
        return Notation.of(model, node);
    }
}
