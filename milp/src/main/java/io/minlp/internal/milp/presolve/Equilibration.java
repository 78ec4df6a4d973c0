package io.minlp.internal.milp.presolve;

import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import java.util.ArrayList;
import java.util.List;

/**
 * Scales the rows that are far from 1 to suit the absolute tolerances of presolve, propagation and cuts. The factors
 * are powers of two, which round nothing. The columns' units are the caller's to choose.
 */
public final class Equilibration {
    /** A row is left alone if its entries reach to within this factor of 1. */
    private static final double LEEWAY = 32;

    private Equilibration() {}

    public static MixedIntegerProgram of(MixedIntegerProgram program) {
        List<LinearRow> rows = new ArrayList<>(program.relaxation().rows().size());
        for (LinearRow row : program.relaxation().rows()) {
            double factor = factor(row.coefficients(), program.integer());
            rows.add(
                    factor == 1
                            ? row
                            : new LinearRow(
                                    row.coefficients().times(factor), factor * row.lower(), factor * row.upper()));
        }
        return program.withRelaxation(program.relaxation().withRows(rows));
    }

    /** Brings the nearer end of the range to 1. So the tolerance of a big-M row stays that of its small entries. */
    private static double factor(SparseVector row, boolean[] integer) {
        double smallest = Double.POSITIVE_INFINITY;
        double largest = 0;
        boolean integral = true;
        for (int k = 0; k < row.size(); k++) {
            double size = Math.abs(row.values()[k]);
            smallest = Math.min(smallest, size);
            largest = Math.max(largest, size);
            integral &= integer[row.indices()[k]] && size == Math.rint(size);
        }
        double nearest = largest < 1 / LEEWAY ? largest : smallest > LEEWAY ? smallest : 1;
        // Sums of whole numbers are exact at any size, and rounding arguments need them whole.
        return integral ? 1 : Math.scalb(1.0, -Math.getExponent(nearest));
    }
}
