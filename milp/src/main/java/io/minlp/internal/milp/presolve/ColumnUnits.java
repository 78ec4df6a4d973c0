package io.minlp.internal.milp.presolve;

import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.Locks;
import io.minlp.internal.milp.model.MixedIntegerProgram;

/**
 * Finds the continuous columns whose units are far off. It fits an exponent to each row and column so that the scaled
 * entries are near 1 in the sense of least squares (Curtis and Reid, 1972), with sides and bounds as further entries.
 */
final class ColumnUnits {
    /** Alternating averages settle well enough in so many passes, since only large exponents are used. */
    private static final int PASSES = 8;

    /** A column whose values seem smaller than two to the minus this is magnified, to values near 1. */
    private static final int SMALL_EXPONENT = 4;

    /**
     * One whose values seem larger than two to this is reduced, and only to that size: a big M overstates the values,
     * and too large a unit would hide them in the tolerance.
     */
    private static final int LARGE_EXPONENT = 14;

    /** A smaller side is what rounding left of 0, as in a tangent at a minimum, and says nothing of units. */
    private static final double NOISE = 1e-15;

    private ColumnUnits() {}

    static double[] of(MixedIntegerProgram program, Locks locks) {
        int count = program.columnCount();
        boolean[] free = new boolean[count];
        boolean any = false;
        for (int j = 0; j < count; j++) {
            free[j] = !program.integer()[j] && !locks.isLocked(j);
            any |= free[j];
        }
        double[] exponents = new double[count];
        for (int pass = 0; any && pass < PASSES; pass++) {
            refit(program, free, exponents);
        }
        double[] units = new double[count];
        for (int j = 0; j < count; j++) {
            int exponent = (int) Math.round(exponents[j]);
            units[j] = Math.scalb(1.0, exponent < -SMALL_EXPONENT ? exponent : Math.max(0, exponent - LARGE_EXPONENT));
        }
        return units;
    }

    private static void refit(MixedIntegerProgram program, boolean[] free, double[] exponents) {
        double[] sums = new double[free.length];
        int[] counts = new int[free.length];
        for (LinearRow row : program.relaxation().rows()) {
            measure(row, exponents, sums, counts);
        }
        for (int j = 0; j < free.length; j++) {
            double bound =
                    size(program.relaxation().lower()[j], program.relaxation().upper()[j]);
            if (bound > 0) {
                sums[j] += Math.getExponent(bound);
                counts[j]++;
            }
            exponents[j] = free[j] && counts[j] > 0 ? sums[j] / counts[j] : 0;
        }
    }

    /** Adds, for each column of the row, the exponent at which its term would be as large as the average one. */
    private static void measure(LinearRow row, double[] exponents, double[] sums, int[] counts) {
        int[] columns = row.coefficients().indices();
        double[] values = row.coefficients().values();
        double side = size(row.lower(), row.upper());
        double total = side > 0 ? Math.getExponent(side) : 0;
        for (int k = 0; k < columns.length; k++) {
            total += Math.getExponent(values[k]) + exponents[columns[k]];
        }
        double average = total / (columns.length + (side > 0 ? 1 : 0));
        for (int k = 0; k < columns.length; k++) {
            sums[columns[k]] += average - Math.getExponent(values[k]);
            counts[columns[k]]++;
        }
    }

    /** The larger magnitude of the finite ends, or 0. */
    private static double size(double lower, double upper) {
        double size =
                Math.max(Double.isFinite(lower) ? Math.abs(lower) : 0, Double.isFinite(upper) ? Math.abs(upper) : 0);
        return size < NOISE ? 0 : size;
    }
}
