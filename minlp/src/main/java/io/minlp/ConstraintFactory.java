package io.minlp;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.problem.Row;

/** The methods by which a {@link Model} makes constraints. */
abstract sealed class ConstraintFactory extends VariableFactory permits Model {
    /** Removed constraints count too. */
    int constraintsMade;

    abstract boolean hasConstraint(String name);

    abstract Constraint add(Row row);

    /** The owner is what the formula is for, to name it in a refusal. */
    abstract Formula formula(Expression expression, String owner);

    /**
     * {@return the new constraint body ≤ upper}
     *
     * @param name its name
     * @param body a convex function
     * @param upper the body's greatest value
     */
    public Constraint atMost(String name, Expression body, double upper) {
        return between(name, Double.NEGATIVE_INFINITY, body, upper);
    }

    /**
     * {@return the new constraint left ≤ right}
     *
     * @param name its name
     * @param left a convex function
     * @param right a concave function
     */
    public Constraint atMost(String name, Expression left, Expression right) {
        return atMost(name, left.minus(right), 0);
    }

    /**
     * {@return the new constraint body ≥ lower}
     *
     * @param name its name
     * @param body a concave function
     * @param lower the body's least value
     */
    public Constraint atLeast(String name, Expression body, double lower) {
        return between(name, lower, body, Double.POSITIVE_INFINITY);
    }

    /**
     * {@return the new constraint left ≥ right}
     *
     * @param name its name
     * @param left a concave function
     * @param right a convex function
     */
    public Constraint atLeast(String name, Expression left, Expression right) {
        return atLeast(name, left.minus(right), 0);
    }

    /**
     * {@return the new constraint body = value} It may be nonlinear only if it just defines a variable that the rest of
     * the model pushes one way, such as a cost.
     *
     * @param name its name
     * @param body a linear function, as a rule
     * @param value the body's value
     */
    public Constraint equal(String name, Expression body, double value) {
        return between(name, value, body, value);
    }

    /**
     * {@return the new constraint left = right}
     *
     * @param name its name
     * @param left a linear function, as a rule
     * @param right a linear function, as a rule
     * @see #equal(String, Expression, double)
     */
    public Constraint equal(String name, Expression left, Expression right) {
        return equal(name, left.minus(right), 0);
    }

    /**
     * {@return the new constraint lower ≤ body ≤ upper}
     *
     * @param name its name
     * @param lower the body's least value
     * @param body a linear function, if both bounds are finite
     * @param upper the body's greatest value
     */
    public Constraint between(String name, double lower, Expression body, double upper) {
        if (hasConstraint(Checks.name(name))) {
            throw new IllegalArgumentException("The model already has a constraint named " + name);
        }
        Checks.range(name, lower, upper);
        return add(Row.of(name, formula(body, name), lower, upper));
    }

    /**
     * {@return the new, unnamed constraint body ≤ upper}
     *
     * @param body a convex function
     * @param upper the body's greatest value
     */
    public Constraint atMost(Expression body, double upper) {
        return unnamed(atMost(nextName(), body, upper));
    }

    /**
     * {@return the new, unnamed constraint left ≤ right}
     *
     * @param left a convex function
     * @param right a concave function
     */
    public Constraint atMost(Expression left, Expression right) {
        return unnamed(atMost(nextName(), left, right));
    }

    /**
     * {@return the new, unnamed constraint body ≥ lower}
     *
     * @param body a concave function
     * @param lower the body's least value
     */
    public Constraint atLeast(Expression body, double lower) {
        return unnamed(atLeast(nextName(), body, lower));
    }

    /**
     * {@return the new, unnamed constraint left ≥ right}
     *
     * @param left a concave function
     * @param right a convex function
     */
    public Constraint atLeast(Expression left, Expression right) {
        return unnamed(atLeast(nextName(), left, right));
    }

    /**
     * {@return the new, unnamed constraint body = value}
     *
     * @param body a linear function, as a rule
     * @param value the body's value
     */
    public Constraint equal(Expression body, double value) {
        return unnamed(equal(nextName(), body, value));
    }

    /**
     * {@return the new, unnamed constraint left = right}
     *
     * @param left a linear function, as a rule
     * @param right a linear function, as a rule
     */
    public Constraint equal(Expression left, Expression right) {
        return unnamed(equal(nextName(), left, right));
    }

    /**
     * {@return the new, unnamed constraint lower ≤ body ≤ upper}
     *
     * @param lower the body's least value
     * @param body a linear function, if both bounds are finite
     * @param upper the body's greatest value
     */
    public Constraint between(double lower, Expression body, double upper) {
        return unnamed(between(nextName(), lower, body, upper));
    }

    /** For a constraint that the model adds of its own accord: the wanted name, or that with a number. */
    final String unusedConstraintName(String wanted) {
        String name = wanted;
        for (int k = 2; hasConstraint(name); k++) {
            name = wanted + "." + k;
        }
        return name;
    }

    private String nextName() {
        return unusedConstraintName("#" + (constraintsMade + 1));
    }

    private static Constraint unnamed(Constraint constraint) {
        constraint.named = false;
        return constraint;
    }
}
