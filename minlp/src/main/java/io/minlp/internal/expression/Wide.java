package io.minlp.internal.expression;

/** The number {@code mantissa · 2^exponent}: a double whose exponent does not overflow or underflow. */
record Wide(double mantissa, double exponent) {
    static final Wide ZERO = of(0);

    private static final double LOG_2 = Math.log(2);

    /** Scaling by a larger power of 2 gives 0 or infinity all the same. */
    private static final int SATURATED = 4096;

    static Wide of(double value) {
        return scaled(value, 0);
    }

    static Wide scaled(double mantissa, double exponent) {
        if (mantissa == 0 || !Double.isFinite(mantissa)) {
            return new Wide(mantissa, 0);
        }
        int shift = Math.getExponent(mantissa);
        return new Wide(Math.scalb(mantissa, -shift), exponent + shift);
    }

    private static Wide powerOfTwo(double exponent) {
        return Double.isFinite(exponent)
                ? scaled(Math.pow(2, exponent - Math.rint(exponent)), Math.rint(exponent))
                : of(Math.exp(exponent));
    }

    double toDouble() {
        return mantissaAt(0);
    }

    private double mantissaAt(double scale) {
        return Math.scalb(mantissa, (int) Math.max(-SATURATED, Math.min(exponent - scale, SATURATED)));
    }

    boolean isZero() {
        return mantissa == 0;
    }

    Wide plus(Wide other) {
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        double scale = Math.max(exponent, other.exponent);
        return scaled(mantissaAt(scale) + other.mantissaAt(scale), scale);
    }

    Wide times(double factor) {
        return times(of(factor));
    }

    Wide times(Wide other) {
        return scaled(mantissa * other.mantissa, exponent + other.exponent);
    }

    Wide over(Wide other) {
        return scaled(mantissa / other.mantissa, exponent - other.exponent);
    }

    Wide abs() {
        return new Wide(Math.abs(mantissa), exponent);
    }

    Wide max(Wide other) {
        return plus(other.times(-1)).mantissa >= 0 || Double.isNaN(mantissa) ? this : other;
    }

    Wide power(double power) {
        return isOrdinary(Math.pow(toDouble(), power))
                ? of(Math.pow(toDouble(), power))
                : of(Math.pow(mantissa, power)).times(powerOfTwo(exponent * power));
    }

    Wide exp() {
        return isOrdinary(Math.exp(toDouble())) ? of(Math.exp(toDouble())) : powerOfTwo(toDouble() / LOG_2);
    }

    Wide log() {
        return of(isOrdinary(toDouble()) ? Math.log(toDouble()) : Math.log(mantissa) + exponent * LOG_2);
    }

    /** Whether a double holds this with all its digits. */
    static boolean isOrdinary(double value) {
        return Math.abs(value) >= Double.MIN_NORMAL && Double.isFinite(value);
    }
}
