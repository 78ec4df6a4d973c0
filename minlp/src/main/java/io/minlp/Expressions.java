package io.minlp;

import io.minlp.internal.expression.CodedFunction;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.expression.SpectralFunction;
import io.minlp.internal.expression.SumLargest;
import io.minlp.internal.linalg.DoubleList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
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
     * {@return max(x, 0), which is convex}
     *
     * @param x the argument
     */
    public static Expression pos(Expression x) {
        return max(x, constant(0));
    }

    /**
     * {@return Σ xₖ², which is convex, and 0 without terms}
     *
     * @param terms what to square and add up
     */
    public static Expression sumSquares(Expression... terms) {
        Expression[] squares = new Expression[terms.length];
        for (int k = 0; k < terms.length; k++) {
            squares[k] = square(terms[k]);
        }
        return sum(squares);
    }

    /**
     * {@return xᵀQx, which is convex if Q is positive semidefinite and x is linear}
     *
     * @param matrix Q by rows; it need not be symmetric
     * @param x as many as the matrix has rows and columns
     */
    public static Expression quadForm(double[][] matrix, Expression... x) {
        Checks.order(matrix.length, x.length);
        Model model = modelOf(x);
        List<Node> products = new ArrayList<>();
        DoubleList weights = new DoubleList();
        for (int i = 0; i < x.length; i++) {
            Checks.order(matrix[i].length, x.length);
            for (int j = 0; j <= i; j++) {
                double weight = Checks.finite("A coefficient", i == j ? matrix[i][i] : matrix[i][j] + matrix[j][i]);
                if (weight != 0) {
                    products.add(Node.of(Operator.PRODUCT, x[j].node, x[i].node));
                    weights.add(weight);
                }
            }
        }
        return new Expression(
                model, products.isEmpty() ? Node.ZERO : Node.sum(products.toArray(new Node[0]), weights.toArray(), 0));
    }

    /**
     * {@return the Huber loss, which is convex: x²/2 for |x| ≤ δ, and δ(|x| − δ/2) beyond}
     *
     * @param x the argument
     * @param threshold δ, which is positive
     */
    public static Expression huber(Expression x, double threshold) {
        if (Checks.finite("A threshold", threshold) <= 0) {
            throw new IllegalArgumentException("The threshold must be positive, not " + threshold);
        }
        // The rule for conditionals reads only small graphs, which a long chain of sums is not.
        Node r = Formulas.of(x.node, "a Huber loss").toNode();
        Node size = Node.of(Operator.ABS, r);
        Node outside = size.affine(threshold, Checks.finite("The square of a threshold", -threshold * threshold / 2));
        return new Expression(
                x.model,
                Node.smoothIf(size.affine(1, -threshold), Node.power(r, 2).affine(0.5, 0), outside));
    }

    /**
     * {@return log(1 + eˣ), which is convex and is computed without overflow} The logistic loss of a margin m is {@code
     * logistic(m.negate())}.
     *
     * @param x the argument
     */
    public static Expression logistic(Expression x) {
        return logSumExp(constant(0), x);
    }

    /**
     * {@return p · log(p / q), which is convex and keeps p, q ≥ 0} It is 0 where p is, even if q is 0 too.
     *
     * @param p a linear function
     * @param q a concave function
     */
    public static Expression relativeEntropy(Expression p, Expression q) {
        return new Expression(Checks.commonModel(p.model, q), Node.relativeEntropy(p.node, q.node));
    }

    /**
     * {@return the sum of the largest few terms, which is convex}
     *
     * @param count how many, from 1 to the number of terms
     * @param terms convex functions
     */
    public static Expression sumLargest(int count, Expression... terms) {
        if (count < 1 || count > terms.length) {
            throw new IllegalArgumentException("There are no " + count + " largest among " + terms.length + " terms");
        }
        if (count == 1 || count == terms.length) {
            return count == 1 ? max(terms) : sum(terms);
        }
        return coded("sumLargest" + count, new SumLargest(count), terms);
    }

    /**
     * {@return a convex or a concave piecewise-linear function} Its first and last segments go on without end.
     *
     * @param x the argument
     * @param breakpoints two or more, rising
     * @param values the function's value at each
     * @throws IllegalArgumentException if it is neither convex nor concave; {@link Model#piecewiseLinear} takes those
     */
    public static Expression piecewiseLinear(Expression x, double[] breakpoints, double[] values) {
        return new Expression(x.model, new Polyline(breakpoints, values).envelope(x.node));
    }

    /**
     * {@return the largest eigenvalue of (X + Xᵀ)/2, which is convex if the entries are linear} For a symmetric X that
     * is X's own. With other entries, convexity is not proven.
     *
     * @param matrix X by rows, square and not empty
     */
    public static Expression largestEigenvalue(Expression[][] matrix) {
        return coded("largestEigenvalue", SpectralFunction.LARGEST_EIGENVALUE, symmetricPart(matrix));
    }

    /**
     * {@return the logarithm of the determinant of (X + Xᵀ)/2, which is concave if the entries are linear} Its domain
     * is where that matrix is positive definite. With other entries, concavity is not proven.
     *
     * @param matrix X by rows, square and not empty
     */
    public static Expression logDet(Expression[][] matrix) {
        return coded("negatedLogDet", SpectralFunction.NEGATED_LOG_DET, symmetricPart(matrix))
                .negate();
    }

    /** Its lower triangle, row by row. */
    private static Expression[] symmetricPart(Expression[][] matrix) {
        List<Expression> triangle = new ArrayList<>();
        for (int i = 0; i < matrix.length; i++) {
            Checks.order(matrix[i].length, matrix.length);
            for (int j = 0; j <= i; j++) {
                Expression entry = matrix[i][j];
                triangle.add(
                        entry == matrix[j][i] ? entry : entry.plus(matrix[j][i]).div(2));
            }
        }
        return triangle.toArray(new Expression[0]);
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
        return coded(Checks.name(name), Objects.requireNonNull(function, "function"), arguments);
    }

    private static Expression coded(String name, ConvexFunction function, Expression[] arguments) {
        requireSome(arguments);
        return new Expression(modelOf(arguments), Node.coded(new CodedFunction(name, function), nodes(arguments)));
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
