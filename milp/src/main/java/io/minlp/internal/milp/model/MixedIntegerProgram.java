package io.minlp.internal.milp.model;

import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import java.util.Arrays;
import java.util.List;

/**
 * Minimise {@code cost · x + offset} with some columns integer. Immutable: nobody writes to the arrays.
 *
 * @param priority columns of higher priority are branched on first
 */
public record MixedIntegerProgram(
        LinearProgram relaxation, double offset, boolean[] integer, int[] priority, List<Indicator> indicators) {

    public MixedIntegerProgram {
        assert integer.length == relaxation.columnCount() && priority.length == integer.length;
    }

    public static MixedIntegerProgram of(LinearProgram relaxation, boolean[] integer) {
        return new MixedIntegerProgram(relaxation, 0, integer, new int[integer.length], List.of());
    }

    public int columnCount() {
        return integer.length;
    }

    public boolean isBinary(int column) {
        return integer[column] && relaxation.lower()[column] == 0 && relaxation.upper()[column] == 1;
    }

    /** For each column, whether it {@link #isBinary}. */
    public boolean[] binaries() {
        boolean[] binary = new boolean[integer.length];
        for (int j = 0; j < binary.length; j++) {
            binary[j] = isBinary(j);
        }
        return binary;
    }

    public boolean hasIntegers() {
        for (boolean flag : integer) {
            if (flag) {
                return true;
            }
        }
        return false;
    }

    public double objective(double[] point) {
        double[] cost = relaxation.cost();
        double sum = offset;
        for (int j = 0; j < cost.length; j++) {
            sum += cost[j] * point[j];
        }
        return sum;
    }

    /** The point with its integers rounded, within its bounds, and zero where an indicator is off. */
    public double[] rounded(double[] point) {
        double[] rounded = new double[integer.length];
        for (int j = 0; j < rounded.length; j++) {
            double clipped = Math.max(relaxation.lower()[j], Math.min(relaxation.upper()[j], point[j]));
            // Adding 0 turns −0 into 0.
            rounded[j] = (integer[j] ? Math.rint(clipped) : clipped) + 0.0;
        }
        for (Indicator indicator : indicators) {
            if (rounded[indicator.binary()] == 0) {
                rounded[indicator.column()] = 0;
            }
        }
        return rounded;
    }

    public boolean satisfiesRows(double[] point) {
        for (LinearRow row : relaxation.rows()) {
            if (!(row.violation(point) <= MilpTolerances.FEASIBILITY)) {
                return false;
            }
        }
        return true;
    }

    /** For a tree that only propagates these rows. Its cost is that of a last, free column. */
    public MixedIntegerProgram withObjectiveColumn(List<LinearRow> rows) {
        int count = columnCount();
        double[] cost = new double[count + 1];
        double[] lower = Arrays.copyOf(relaxation.lower(), count + 1);
        double[] upper = Arrays.copyOf(relaxation.upper(), count + 1);
        for (int j = 0; j < count; j++) {
            lower[j] = integer[j] ? Math.ceil(lower[j] - MilpTolerances.INTEGRALITY) : lower[j];
            upper[j] = integer[j] ? Math.floor(upper[j] + MilpTolerances.INTEGRALITY) : upper[j];
        }
        cost[count] = 1;
        lower[count] = Double.NEGATIVE_INFINITY;
        upper[count] = Double.POSITIVE_INFINITY;
        return of(new LinearProgram(cost, lower, upper, rows), Arrays.copyOf(integer, count + 1));
    }

    /** The same columns under other costs, bounds or rows. */
    public MixedIntegerProgram withRelaxation(LinearProgram other) {
        return new MixedIntegerProgram(other, offset, integer, priority, indicators);
    }
}
