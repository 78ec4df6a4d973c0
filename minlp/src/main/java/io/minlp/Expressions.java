package io.minlp;

import io.minlp.internal.expression.CodedFunction;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import java.util.Arrays;
import java.util.Collection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The function library, meant for static import.
 *
 * <p>Every method throws {@link IllegalArgumentException} if a number is NaN or infinite, or if it is given the
 * variables of two models. Arrays are copied. A function's domain acts as a constraint: a model with {@code log(x)}
 * has no feasible point with x ≤ 0.
 */
public final class Expressions {
    private Expressions() {}

    /**
     * {@return a number as an expression, which may be used in any model}
     *
     * @param value the number
     */
    public static Expression constant(double value) {
        return new Expression(null, Node.constant(Checks.finite("A constant", value)));
    }

    /**
     * {@return the sum of the terms, which is 0 if there are none}
     *
     * @param terms what to add up
     */
    public static Expression sum(Expression... terms) {
        double[] ones = new double[terms.length];
        Arrays.fill(ones, 1);
        return dot(ones, terms);
    }

    /**
     * {@return the sum of the terms, which is 0 if there are none}
     *
     * @param terms what to add up
     */
    public static Expression sum(Collection<? extends Expression> terms) {
        return sum(terms.toArray(new Expression[0]));
    }

    /**
     * {@return Σ coefficients[k] · terms[k]}
     *
     * @param coefficients as many as there are terms
     * @param terms what to weigh and add up
     */
    public static Expression dot(double[] coefficients, Expression... terms) {
        if (coefficients.length != terms.length) {
            throw new IllegalArgumentException(
                    "There are " + coefficients.length + " coefficients for " + terms.length + " terms");
        }
        double[] weights = coefficients.clone();
        for (double weight : weights) {
            Checks.finite("A coefficient", weight);
        }
        return new Expression(modelOf(terms), terms.length == 0 ? Node.ZERO : Node.sum(nodes(terms), weights, 0));
    }

    /**
     * {@return x², which is convex}
     *
     * @param x the argument
     */
    public static Expression square(Expression x) {
        return x.pow(2);
    }

    /**
     * {@return √x, which is concave for x ≥ 0}
     *
     * @param x the argument
     */
    public static Expression sqrt(Expression x) {
        return x.pow(0.5);
    }

    /**
     * {@return eˣ, which is convex}
     *
     * @param x the argument
     */
    public static Expression exp(Expression x) {
        return of(Operator.EXP, x);
    }

    /**
     * {@return the natural logarithm, which is concave for x > 0}
     *
     * @param x the argument
     */
    public static Expression log(Expression x) {
        return of(Operator.LOG, x);
    }

    /**
     * {@return x · log x, which is 0 at 0 and convex for x ≥ 0}
     *
     * @param x the argument
     */
    public static Expression xLogX(Expression x) {
        return of(Operator.X_LOG_X, x);
    }

    /**
     * {@return |x|, which is convex}
     *
     * @param x the argument
     */
    public static Expression abs(Expression x) {
        return of(Operator.ABS, x);
    }

    /**
     * {@return the greatest argument, which is convex}
     *
     * @param arguments one or more
     */
    public static Expression max(Expression... arguments) {
        return of(Operator.MAX, arguments);
    }

    /**
     * {@return the least argument, which is concave}
     *
     * @param arguments one or more
     */
    public static Expression min(Expression... arguments) {
        return of(Operator.MIN, arguments);
    }

    /**
     * {@return the Euclidean norm √(Σ xₖ²), which is convex}
     *
     * @param arguments one or more
     */
    public static Expression norm(Expression... arguments) {
        return of(Operator.NORM, arguments);
    }

    /**
     * {@return log Σ exp(xₖ), which is convex and is computed without overflow}
     *
     * @param arguments one or more
     */
    public static Expression logSumExp(Expression... arguments) {
        return of(Operator.LOG_SUM_EXP, arguments);
    }

    /**
     * {@return the n-th root of the product of n arguments, which is concave where none is negative}
     *
     * @param arguments one or more
     */
    public static Expression geometricMean(Expression... arguments) {
        requireSome(arguments);
        double[] exponents = new double[arguments.length];
        Arrays.fill(exponents, 1.0 / arguments.length);
        return new Expression(modelOf(arguments), Node.monomial(nodes(arguments), exponents));
    }

    /**
     * {@return a function given as code, applied to arguments} Its convexity is taken on trust. The result is convex if
     * the arguments are linear.
     *
     * @param name what messages call the function
     * @param function receives the values of the arguments, in their order
     * @param arguments one or more
     */
    public static Expression function(String name, ConvexFunction function, Expression... arguments) {
        requireSome(arguments);
        CodedFunction code = new CodedFunction(Checks.name(name), Objects.requireNonNull(function, "function"));
        return new Expression(modelOf(arguments), Node.coded(code, nodes(arguments)));
    }

    private static Expression of(Operator operator, Expression... arguments) {
        requireSome(arguments);
        return new Expression(modelOf(arguments), Node.of(operator, nodes(arguments)));
    }

    private static void requireSome(Expression[] arguments) {
        if (arguments.length == 0) {
            throw new IllegalArgumentException("The function needs at least one argument");
        }
    }

    private static @Nullable Model modelOf(Expression[] expressions) {
        Model model = null;
        for (Expression expression : expressions) {
            model = Checks.commonModel(model, expression);
        }
        return model;
    }

    private static Node[] nodes(Expression[] expressions) {
        Node[] nodes = new Node[expressions.length];
        for (int k = 0; k < nodes.length; k++) {
            nodes[k] = expressions[k].node;
        }
        return nodes;
    }
}
