package io.minlp.internal.lp;

import io.minlp.internal.linalg.SparseVector;
import java.util.Arrays;
import java.util.List;

/** Scale factors that bring the matrix entries near 1. They are powers of two, so scaling rounds nothing. */
enum Scaling {
    /** One pass stays near the modeller's units, in which steepest edge takes fewer pivots than after more. */
    LIGHT(1, 1e-8, 16),

    /** After numerical trouble an even matrix matters more. Further passes gain little. */
    THOROUGH(4, 1e-8, 16),

    /** The last resort takes tiny entries at their word, as those of a column that counts in very small units. */
    UNRESTRAINED(4, 1e-16, 50);

    private static final int LARGEST_EXPONENT = 200;

    /** Costs whose geometric mean is above this are scaled down, so that their noise stays below the tolerance. */
    private static final int LARGEST_COST_EXPONENT = 6;

    private final int passes;

    /** An entry this much smaller than its line's largest is likely noise, and pulls the scale no further. */
    private final double widestRange;

    /** Far beyond this a column's tolerances, scaled and unscaled, would have nothing in common. */
    private final int largestColumnExponent;

    Scaling(int passes, double widestRange, int largestColumnExponent) {
        this.passes = passes;
        this.widestRange = widestRange;
        this.largestColumnExponent = largestColumnExponent;
    }

    /** Alternately divides rows and columns by the geometric mean of their smallest and largest entries. */
    double[] ofColumns(List<LinearRow> rows, int columns) {
        double[] scale = new double[columns];
        Arrays.fill(scale, 1);
        double[] smallest = new double[columns];
        double[] largest = new double[columns];
        for (int pass = 0; pass < passes; pass++) {
            Arrays.fill(smallest, Double.POSITIVE_INFINITY);
            Arrays.fill(largest, 0);
            for (LinearRow row : rows) {
                measure(row.coefficients(), scale, smallest, largest);
            }
            for (int column = 0; column < columns; column++) {
                scale[column] = 1 / middle(smallest[column], largest[column]);
            }
        }
        for (int column = 0; column < columns; column++) {
            scale[column] = powerOfTwo(scale[column], largestColumnExponent);
        }
        return scale;
    }

    /** Widens each column's range by its entry in this row, once the row is scaled. */
    private void measure(SparseVector row, double[] scale, double[] smallest, double[] largest) {
        int[] columns = row.indices();
        double[] values = row.values();
        double low = Double.POSITIVE_INFINITY;
        double high = 0;
        for (int k = 0; k < columns.length; k++) {
            double magnitude = Math.abs(values[k]) * scale[columns[k]];
            low = magnitude < low ? magnitude : low;
            high = magnitude > high ? magnitude : high;
        }
        double rowScale = 1 / middle(low, high);
        for (int k = 0; k < columns.length; k++) {
            int column = columns[k];
            double magnitude = Math.abs(values[k]) * rowScale;
            smallest[column] = magnitude < smallest[column] ? magnitude : smallest[column];
            largest[column] = magnitude > largest[column] ? magnitude : largest[column];
        }
    }

    private double middle(double smallest, double largest) {
        return largest == 0 ? 1 : Math.sqrt(Math.max(smallest, widestRange * largest)) * Math.sqrt(largest);
    }

    /** The factor that brings the row's largest entry near 1, once the columns are scaled. */
    static double ofRow(SparseVector row, double[] columnScale) {
        double largest = 0;
        for (int k = 0; k < row.size(); k++) {
            largest = Math.max(largest, Math.abs(row.values()[k]) * columnScale[row.indices()[k]]);
        }
        return largest == 0 ? 1 : powerOfTwo(1 / largest, LARGEST_EXPONENT);
    }

    /** The factor that lifts costs that are all small, and lowers costs that are mostly large. */
    static double ofCosts(double[] cost, double[] columnScale) {
        double largest = 0;
        long exponents = 0;
        int count = 0;
        for (int column = 0; column < cost.length; column++) {
            if (cost[column] != 0) {
                double magnitude = Math.abs(cost[column]) * columnScale[column];
                largest = Math.max(largest, magnitude);
                exponents += Math.getExponent(magnitude);
                count++;
            }
        }
        if (largest < 1) {
            return count == 0 ? 1 : powerOfTwo(1 / largest, LARGEST_EXPONENT);
        }
        return Math.scalb(1.0, Math.min(0, LARGEST_COST_EXPONENT - (int) (exponents / count)));
    }

    private static double powerOfTwo(double value, int largestExponent) {
        int nearest = Math.getExponent(value * Math.sqrt(2));
        return Math.scalb(1.0, Math.max(-largestExponent, Math.min(largestExponent, nearest)));
    }
}
