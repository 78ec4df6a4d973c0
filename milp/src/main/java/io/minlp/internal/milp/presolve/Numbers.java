package io.minlp.internal.milp.presolve;

import io.minlp.internal.milp.model.Tolerances;

/** When presolve takes two numbers for equal. These are far below the feasibility tolerance: they cover noise only. */
final class Numbers {
    /** The relative error that a few dozen operations leave in a coefficient. */
    static final double NOISE = 1e-12;

    /** A derived bound beyond this harms the simplex more than it helps the search. */
    static final double HUGE = 1e9;

    private Numbers() {}

    static boolean isIntegral(double value) {
        return Math.abs(value - Math.rint(value)) <= Tolerances.EPSILON && Math.abs(value) < HUGE;
    }

    /** As strict as a coefficient needs, whose error is multiplied by its column's value. */
    static boolean isIntegralRatio(double ratio) {
        return areClose(ratio, Math.rint(ratio)) && Math.abs(ratio) < HUGE;
    }

    static boolean areClose(double a, double b) {
        return Math.abs(a - b) <= NOISE * Math.abs(a);
    }

    /** The sum, or 0 where the two cancel but for noise. */
    static double cancellingSum(double a, double b) {
        return areClose(a, -b) ? 0 : a + b;
    }

    /** Removes the noise from a value that should be an integer, and leaves a fractional one alone. */
    static double snapped(double value) {
        double nearest = Math.rint(value) + 0.0;
        return Math.abs(value - nearest) <= Tolerances.EPSILON + NOISE * Math.abs(value) ? nearest : value;
    }
}
