package io.minlp.internal.milp.presolve;

import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.Locks;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import java.util.ArrayList;
import java.util.List;

/**
 * A program in units that suit the absolute tolerances of presolve, propagation and cuts. Only rows and continuous
 * columns that are far off are rescaled, and by powers of two, which rounds nothing.
 *
 * @param units the original value of each column is its unit times the scaled one
 */
public record Equilibration(MixedIntegerProgram original, MixedIntegerProgram scaled, double[] units) {
    /** A row is left alone if its entries reach to within this factor of 1. */
    private static final double ROW_LEEWAY = 32;

    /** Integer and locked columns keep their units. */
    public static Equilibration of(MixedIntegerProgram program, Locks locks) {
        LinearProgram given = program.relaxation();
        double[] units = ColumnUnits.of(program, locks);
        double[] cost = given.cost().clone();
        double[] lower = given.lower().clone();
        double[] upper = given.upper().clone();
        for (int j = 0; j < units.length; j++) {
            cost[j] *= units[j];
            lower[j] /= units[j];
            upper[j] /= units[j];
        }
        List<LinearRow> rows = new ArrayList<>(given.rows().size());
        for (LinearRow row : given.rows()) {
            rows.add(scaled(row, units, program.integer()));
        }
        return new Equilibration(program, program.withRelaxation(new LinearProgram(cost, lower, upper, rows)), units);
    }

    private static LinearRow scaled(LinearRow row, double[] units, boolean[] integer) {
        int[] columns = row.coefficients().indices();
        double[] values = row.coefficients().values();
        double smallest = Double.POSITIVE_INFINITY;
        double largest = 0;
        boolean sameUnits = true;
        boolean integral = true;
        for (int k = 0; k < columns.length; k++) {
            double size = Math.abs(values[k]) * units[columns[k]];
            smallest = Math.min(smallest, size);
            largest = Math.max(largest, size);
            sameUnits &= units[columns[k]] == 1;
            integral &= integer[columns[k]] && size == Math.rint(size);
        }
        // Sums of whole numbers are exact at any size, and rounding arguments need them whole.
        double factor = integral ? 1 : factor(smallest, largest);
        if (factor == 1 && sameUnits) {
            return row;
        }
        double[] scaled = new double[values.length];
        for (int k = 0; k < columns.length; k++) {
            scaled[k] = factor * values[k] * units[columns[k]];
        }
        return new LinearRow(new SparseVector(columns, scaled), factor * row.lower(), factor * row.upper());
    }

    /** Brings the nearer end of the range to 1. So the tolerance of a big-M row stays that of its small entries. */
    private static double factor(double smallest, double largest) {
        double nearest = largest < 1 / ROW_LEEWAY ? largest : smallest > ROW_LEEWAY ? smallest : 1;
        return Math.scalb(1.0, -Math.getExponent(nearest));
    }

    public double[] toOriginal(double[] scaledPoint) {
        double[] point = new double[units.length];
        for (int j = 0; j < point.length; j++) {
            point[j] = scaledPoint[j] * units[j];
        }
        return point;
    }

    public double[] toScaled(double[] originalPoint) {
        double[] point = new double[units.length];
        for (int j = 0; j < point.length; j++) {
            point[j] = originalPoint[j] / units[j];
        }
        return point;
    }
}
