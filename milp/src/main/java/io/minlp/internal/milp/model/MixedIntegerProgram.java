package io.minlp.internal.milp.model;

import io.minlp.internal.lp.LinearProgram;
import java.util.List;

/**
 * Minimise {@code cost · x + offset} with some columns integer. Immutable: nobody writes to the arrays.
 *
 * @param priority columns of higher priority are branched on first
 */
public record MixedIntegerProgram(
        LinearProgram relaxation, double offset, boolean[] integer, int[] priority, List<Switch> switches) {

    public static MixedIntegerProgram of(LinearProgram relaxation, boolean[] integer) {
        return new MixedIntegerProgram(relaxation, 0, integer, new int[integer.length], List.of());
    }

    public int columnCount() {
        return integer.length;
    }

    public boolean isBinary(int column) {
        return integer[column] && relaxation.lower()[column] == 0 && relaxation.upper()[column] == 1;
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

    /** The same columns under other costs, bounds or rows. */
    public MixedIntegerProgram withRelaxation(LinearProgram other) {
        return new MixedIntegerProgram(other, offset, integer, priority, switches);
    }
}
