package io.minlp.internal.differential;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.OddFunction;
import io.minlp.internal.expression.Operator;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import org.apache.commons.math3.util.FastMath;

/**
 * The value of a function, computed without the solver's code.
 *
 * @param noise how far rounding may move it, that of the point's coordinates included
 */
record Rounded(double value, double noise) {
    private static final double UNIT_ROUNDOFF = 0x1p-53;

    static Rounded of(Formula formula, double[] point) {
        return of(formula.toNode(), point);
    }

    static Rounded of(Node root, double[] point) {
        Map<Node, Rounded> known = new IdentityHashMap<>();
        for (Node node : root.postOrder()) {
            double[] values = new double[node.arity()];
            double[] noises = new double[node.arity()];
            for (int k = 0; k < values.length; k++) {
                Rounded child = known.get(node.child(k));
                values[k] = child.value;
                noises[k] = child.noise;
            }
            double value = node.operator() == Operator.VARIABLE ? point[node.column()] : apply(node, values);
            known.put(
                    node, new Rounded(value, UNIT_ROUNDOFF * Math.abs(value) + inherited(node, value, values, noises)));
        }
        return known.get(root);
    }

    /** Moves each argument by its noise, which unlike a derivative also works at kinks and at a domain's edge. */
    private static double inherited(Node node, double value, double[] values, double[] noises) {
        double noise = 0;
        for (int k = 0; k < values.length; k++) {
            if (node.operator() == Operator.SUM) {
                noise += Math.abs(node.weight(k)) * (noises[k] + UNIT_ROUNDOFF * Math.abs(values[k]));
                continue;
            }
            double centre = values[k];
            double largest = 0;
            for (int sign = -1; sign <= 1; sign += 2) {
                values[k] = centre + 2 * sign * noises[k];
                double change = Math.abs(apply(node, values) - value) / 2;
                largest = change > largest ? change : largest;
            }
            values[k] = centre;
            noise += largest;
        }
        return noise;
    }

    private static double apply(Node node, double[] x) {
        return switch (node.operator()) {
            case CONSTANT -> node.number();
            case SUM -> sum(node, x);
            case PRODUCT -> x[0] * x[1];
            case QUOTIENT -> x[0] / x[1];
            case POWER -> Math.pow(x[0], node.number());
            case MONOMIAL -> monomial(node, x);
            case EXP -> Math.exp(x[0]);
            case LOG -> Math.log(x[0]);
            case X_LOG_X -> x[0] == 0 ? 0 : x[0] * Math.log(x[0]);
            case SIN -> Math.sin(x[0]);
            case COS -> Math.cos(x[0]);
            case ODD -> odd(node.odd(), x[0]);
            case IF -> x[0] <= 0 ? x[1] : x[0] > 0 ? x[2] : Double.NaN;
            case ABS -> Math.abs(x[0]);
            case MAX -> Arrays.stream(x).max().orElseThrow();
            case MIN -> Arrays.stream(x).min().orElseThrow();
            case NORM -> Arrays.stream(x).reduce(0, Math::hypot);
            case LOG_SUM_EXP -> Arrays.stream(x).reduce(Terms::logSumExp).orElseThrow();
            case CODED -> node.code().function().evaluate(x.clone(), new double[x.length]);
            default -> throw new IllegalArgumentException("No rule for " + node.operator());
        };
    }

    private static double odd(OddFunction function, double x) {
        return switch (function) {
            case ATAN -> Math.atan(x);
            case TANH -> Math.tanh(x);
            case ASINH -> FastMath.asinh(x);
            case SINH -> Math.sinh(x);
            case ASIN -> Math.asin(x);
            case ATANH -> FastMath.atanh(x);
            case TAN -> Math.tan(x);
        };
    }

    private static double sum(Node node, double[] x) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += node.weight(k) * x[k];
        }
        return sum + node.number();
    }

    private static double monomial(Node node, double[] x) {
        double product = 1;
        for (int k = 0; k < x.length; k++) {
            product *= x[k] < 0 ? Double.NaN : Math.pow(x[k], node.weight(k));
        }
        return product;
    }
}
