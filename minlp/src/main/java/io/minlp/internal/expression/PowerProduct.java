package io.minlp.internal.expression;

import io.minlp.internal.linalg.DoubleList;
import java.util.ArrayList;
import java.util.List;

/**
 * A node as {@code coefficient · Π baseₖ ^ exponentₖ}, where no base is itself a product, a quotient, a power or a
 * multiple. The two are equal where every base is nonnegative. The coefficient is NaN where a root may hold a negative
 * factor.
 *
 * @param hidesSigns whether the exponents fail to tell which bases may be negative, as for √(a · b) or (√a)²
 */
public record PowerProduct(double coefficient, List<Node> bases, double[] exponents, boolean hidesSigns) {
    /** Shared factors are opened at each use, so the rest stays closed after this many. */
    private static final int OPENING_LIMIT = 100_000;

    public static PowerProduct of(Node root) {
        List<Node> chain = new ArrayList<>();
        DoubleList powers = new DoubleList();
        List<Node> bases = new ArrayList<>();
        DoubleList exponents = new DoubleList();
        double coefficient = 1;
        boolean hidesSigns = false;
        boolean negates = false;
        chain.add(root);
        powers.add(1);
        for (int next = 0; next < chain.size(); next++) {
            Node node = chain.get(next);
            double power = powers.get(next);
            negates |= node.isConstant()
                    ? node.number() < 0
                    : node.operator() == Operator.SUM && opens(node) && node.weight(0) < 0;
            if (node.isConstant()) {
                coefficient *= Math.pow(node.number(), power);
            } else if (next < OPENING_LIMIT && opens(node)) {
                boolean confines = node.operator() == Operator.POWER && node.number() % 1 != 0 && power != 1;
                hidesSigns |= confines
                        || node.operator() == Operator.MONOMIAL
                        || (power % 1 != 0 && node.operator() != Operator.SUM);
                coefficient *= node.operator() == Operator.SUM ? Math.pow(node.weight(0), power) : 1;
                for (int k = 0; k < node.arity(); k++) {
                    chain.add(node.child(k));
                    powers.add(power * exponent(node, k));
                }
            } else {
                bases.add(node);
                exponents.add(power);
            }
        }
        return new PowerProduct(
                hidesSigns && negates ? Double.NaN : coefficient, bases, exponents.toArray(), hidesSigns);
    }

    private static boolean opens(Node node) {
        return switch (node.operator()) {
            case PRODUCT, QUOTIENT, POWER, MONOMIAL -> true;
            case SUM -> node.arity() == 1 && node.number() == 0;
            default -> false;
        };
    }

    private static double exponent(Node node, int k) {
        return switch (node.operator()) {
            case POWER -> node.number();
            case MONOMIAL -> node.weight(k);
            case QUOTIENT -> k == 0 ? 1 : -1;
            default -> 1;
        };
    }
}
