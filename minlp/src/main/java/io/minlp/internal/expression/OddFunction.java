package io.minlp.internal.expression;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Smooth functions with f(−r) = −f(r) that rise, and are convex on one side of 0 and concave on the other. */
public enum OddFunction {
    ATAN,
    TANH,
    ASINH,
    SINH,
    ASIN,
    ATANH,
    TAN;

    /** Beyond this r² + 1 is r² to the last digit, and may overflow. */
    private static final double LARGE = 1e8;

    /** The one that AMPL calls by this name, or null. */
    public static @Nullable OddFunction named(String name) {
        for (OddFunction function : values()) {
            if (function.label().equals(name)) {
                return function;
            }
        }
        return null;
    }

    /** The one that a {@link Node} holds as this number. */
    @SuppressWarnings("EnumOrdinal")
    static OddFunction numbered(double number) {
        return values()[(int) number];
    }

    /** AMPL's name for it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** What is said above holds for |r| up to this. Beyond it the tangent repeats, and the others are undefined. */
    public double reach() {
        return switch (this) {
            case ASIN, ATANH -> 1;
            case TAN -> Math.PI / 2;
            case ATAN, TANH, ASINH, SINH -> Double.POSITIVE_INFINITY;
        };
    }

    /** Whether its domain is no more than −1 ≤ r ≤ 1. */
    public boolean isConfined() {
        return this == ASIN || this == ATANH;
    }

    /** Whether it is the concave side that lies above 0. */
    public boolean flattens() {
        return this == ATAN || this == TANH || this == ASINH;
    }

    /** The r within its reach at which it has this value; not finite where there is none. */
    public double inverse(double value) {
        return switch (this) {
            case ATAN -> Math.abs(value) < Math.PI / 2 ? Math.tan(value) : Double.NaN;
            case TANH -> ATANH.value(value);
            case ASINH -> Math.sinh(value);
            case SINH -> ASINH.value(value);
            case ASIN -> Math.abs(value) <= Math.PI / 2 ? Math.sin(value) : Double.NaN;
            case ATANH -> Math.tanh(value);
            case TAN -> Math.atan(value);
        };
    }

    public double value(double r) {
        return switch (this) {
            case ATAN -> Math.atan(r);
            case TANH -> Math.tanh(r);
            case ASINH -> Math.copySign(asinh(Math.abs(r)), r);
            case SINH -> Math.sinh(r);
            case ASIN -> Math.asin(r);
            case ATANH -> (Math.log1p(r) - Math.log1p(-r)) / 2;
            case TAN -> Math.tan(r);
        };
    }

    private static double asinh(double r) {
        return r > LARGE ? Math.log(r) + Math.log(2) : Math.log1p(r + r * r / (1 + Math.sqrt(1 + r * r)));
    }

    public double slope(double r) {
        return switch (this) {
            case ATAN -> 1 / (1 + r * r);
            case TANH -> Math.pow(Math.cosh(r), -2);
            case ASINH -> 1 / Math.hypot(1, r);
            case SINH -> Math.cosh(r);
            case ASIN -> 1 / Math.sqrt((1 - r) * (1 + r));
            case ATANH -> 1 / ((1 - r) * (1 + r));
            case TAN -> Math.pow(Math.cos(r), -2);
        };
    }

    /** The second derivative is this times the {@link #slope} to the power {@link #bendPower}. It is monotone. */
    public double bendFactor(double r) {
        return switch (this) {
            case ATAN -> -2 * r;
            case TANH -> -2 * Math.tanh(r);
            case ASINH -> -r;
            case SINH -> Math.sinh(r);
            case ASIN -> r;
            case ATANH -> 2 * r;
            case TAN -> 2 * Math.tan(r);
        };
    }

    public int bendPower() {
        return switch (this) {
            case SINH -> 0;
            case TANH, TAN -> 1;
            case ATAN, ATANH -> 2;
            case ASINH, ASIN -> 3;
        };
    }

    /** The second derivative. */
    double bend(double r) {
        return bendFactor(r) * Math.pow(slope(r), bendPower());
    }
}
