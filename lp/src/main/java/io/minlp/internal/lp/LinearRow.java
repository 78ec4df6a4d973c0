package io.minlp.internal.lp;

import io.minlp.internal.linalg.SparseVector;

/** The constraint {@code lower ≤ coefficients · x ≤ upper}; a missing side is infinite. */
public record LinearRow(SparseVector coefficients, double lower, double upper) {
    public static LinearRow atMost(SparseVector coefficients, double upper) {
        return new LinearRow(coefficients, Double.NEGATIVE_INFINITY, upper);
    }

    public static LinearRow atLeast(SparseVector coefficients, double lower) {
        return new LinearRow(coefficients, lower, Double.POSITIVE_INFINITY);
    }

    /** How far the point lies beyond the nearer side; negative where it has slack. */
    public double violation(double[] point) {
        double activity = coefficients.dot(point);
        return Math.max(lower - activity, activity - upper);
    }
}
