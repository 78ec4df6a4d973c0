package io.minlp.internal.convexity;

/**
 * The rising function that gives a problem's minimised objective from that of its convex model. Where the problem
 * maximises a product, the model maximises a root of it or its logarithm.
 *
 * @param offset the problem's minimised objective where the product is 0
 * @param degree the product is the model's maximised objective to this power, or its exponential for {@link #LOGARITHM}
 * @param partial whether the model leaves out points at which the product is at most 0
 */
public record ObjectiveTransform(double offset, double degree, boolean partial) {
    public static final ObjectiveTransform NONE = new ObjectiveTransform(0, 1, false);

    static final double LOGARITHM = Double.POSITIVE_INFINITY;

    /** For values and for lower bounds. */
    public double toProblem(double value) {
        if (value == Double.POSITIVE_INFINITY || (partial && value > 0 && degree != LOGARITHM)) {
            return partial ? offset : value;
        }
        return offset + (degree == LOGARITHM ? -Math.exp(-value) : signedPower(value, degree));
    }

    /** Infinite for a value that the model cannot have. */
    public double toModel(double value) {
        if (degree == LOGARITHM) {
            return -Math.log(Math.max(0, offset - value));
        }
        return partial && value > offset ? Double.POSITIVE_INFINITY : signedPower(value - offset, 1 / degree);
    }

    /** The derivative of {@link #toProblem}, which carries multipliers over. */
    public double slope(double value) {
        return degree == LOGARITHM ? Math.exp(-value) : degree * Math.pow(Math.abs(value), degree - 1);
    }

    /** A relative gap in the model that keeps the problem's within this one. A positive offset may cancel the product. */
    public double relativeGap(double relative) {
        return offset > 0 ? 0 : Math.expm1(Math.log1p(relative) / degree);
    }

    /** An absolute gap in the model that keeps the problem's within one of these. */
    public double absoluteGap(double relative, double absolute) {
        return degree == LOGARITHM && offset <= 0
                ? Math.log1p(relative)
                : relativeGap(Math.min(relative, 1)) * Math.pow(absolute, 1 / degree);
    }

    /** Whether the model's objective is the problem's. */
    public boolean isNone() {
        return offset == 0 && degree == 1 && !partial;
    }

    private static double signedPower(double value, double exponent) {
        return exponent == 1 ? value : Math.copySign(Math.pow(Math.abs(value), exponent), value);
    }
}
