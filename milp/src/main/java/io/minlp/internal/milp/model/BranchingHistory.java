package io.minlp.internal.milp.model;

import java.util.Arrays;

/** Pseudocosts on the caller's columns, which outlast a search. They only change preferences. */
public final class BranchingHistory {
    /** For each bound of each column, the gain for a unit of distance; NaN where there is none. */
    private double[] gains = {};

    /** The live array for a program of so many columns. What was known of a program of another size is forgotten. */
    public double[] gains(int columnCount) {
        if (gains.length != 2 * columnCount) {
            gains = new double[2 * columnCount];
            Arrays.fill(gains, Double.NaN);
        }
        return gains;
    }
}
