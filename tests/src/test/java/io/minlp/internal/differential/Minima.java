package io.minlp.internal.differential;

import java.util.function.DoubleUnaryOperator;

/** The oracles' searches in one variable. Each returns the place of the minimum. */
final class Minima {
    /** These leave 1e-13 of the interval. */
    private static final int STEPS = 62;

    private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

    private Minima() {}

    /** Golden-section search on a convex function. */
    static double within(double lower, double upper, DoubleUnaryOperator function) {
        double near = lower;
        double far = upper;
        double inner = near + GOLDEN * (far - near);
        double least = function.applyAsDouble(inner);
        for (int step = 0; step < STEPS; step++) {
            double trial = inner + GOLDEN * (far - inner);
            double value = function.applyAsDouble(trial);
            if (value < least) {
                near = inner;
                inner = trial;
                least = value;
            } else {
                far = near;
                near = trial;
            }
        }
        return inner;
    }

    /** Tries every integer. */
    static double among(double lower, double upper, DoubleUnaryOperator function) {
        double best = lower;
        double least = Double.POSITIVE_INFINITY;
        for (double trial = lower; trial <= upper; trial++) {
            double value = function.applyAsDouble(trial);
            if (value < least) {
                best = trial;
                least = value;
            }
        }
        return best;
    }
}
