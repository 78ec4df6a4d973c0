package io.minlp.internal.formulation;

/** A convex function of one variable r. */
public record Curve(Shape shape, double exponent) {
    public static final Curve SQUARE = new Curve(Shape.ABS_POWER, 2);
    public static final Curve EXP = new Curve(Shape.EXP, 0);
    public static final Curve NEGATED_LOG = new Curve(Shape.NEGATED_LOG, 0);
    public static final Curve X_LOG_X = new Curve(Shape.X_LOG_X, 0);

    /** The families of curves; p is the exponent. */
    public enum Shape {
        /** |r|^p for p > 1. */
        ABS_POWER,
        /** r^p for p < 0 and r > 0. */
        RECIPROCAL_POWER,
        /** −r^p for 0 < p < 1 and r ≥ 0. */
        NEGATED_ROOT,
        EXP,
        NEGATED_LOG,
        X_LOG_X
    }

    /** Whether the domain is the whole line; otherwise it begins at 0. */
    public boolean isEntire() {
        return shape == Shape.ABS_POWER || shape == Shape.EXP;
    }

    /** Infinite outside the domain. */
    public double value(double r) {
        if (r < 0 && !isEntire()) {
            return Double.POSITIVE_INFINITY;
        }
        return switch (shape) {
            case ABS_POWER -> exponent == 2 ? r * r : Math.pow(Math.abs(r), exponent);
            case RECIPROCAL_POWER -> exponent == -1 ? 1 / Math.abs(r) : Math.pow(Math.abs(r), exponent);
            case NEGATED_ROOT -> -Math.pow(r, exponent);
            case EXP -> Math.exp(r);
            case NEGATED_LOG -> -Math.log(r);
            case X_LOG_X -> r == 0 ? 0 : r * Math.log(r);
        };
    }

    /** The derivative inside the domain. */
    public double slope(double r) {
        return switch (shape) {
            case ABS_POWER -> exponent == 2 ? 2 * r : exponent * Math.copySign(Math.pow(Math.abs(r), exponent - 1), r);
            case RECIPROCAL_POWER -> exponent == -1 ? -1 / (r * r) : exponent * Math.pow(r, exponent - 1);
            case NEGATED_ROOT -> -exponent * Math.pow(r, exponent - 1);
            case EXP -> Math.exp(r);
            case NEGATED_LOG -> -1 / r;
            case X_LOG_X -> 1 + Math.log(r);
        };
    }
}
