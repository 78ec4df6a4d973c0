package io.minlp.internal.lp;

import io.minlp.internal.linalg.SparseVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Small programs with integer data, so that ties, degenerate vertices and dependent rows are common. */
final class RandomPrograms {
    static final double INFINITY = Double.POSITIVE_INFINITY;

    private RandomPrograms() {}

    /** Most are feasible, with many rows tight at one point; some are infeasible and some unbounded. */
    static LinearProgram next(Random random, int size) {
        int columns = random.nextInt(size + 1);
        double[] cost = new double[columns];
        double[] lower = new double[columns];
        double[] upper = new double[columns];
        double[] point = new double[columns];
        double costShare = random.nextDouble();
        double openShare = random.nextDouble() / 2;
        for (int column = 0; column < columns; column++) {
            cost[column] = random.nextDouble() < costShare ? random.nextInt(11) - 5 : 0;
            point[column] = random.nextInt(7) - 3;
            lower[column] = random.nextDouble() < openShare ? -INFINITY : point[column] - random.nextInt(3);
            upper[column] = random.nextDouble() < openShare ? INFINITY : point[column] + random.nextInt(4);
        }
        List<LinearRow> rows = new ArrayList<>();
        boolean feasible = random.nextInt(4) > 0;
        for (int row = random.nextInt(size + 1); row > 0; row--) {
            rows.add(row(random, point, feasible ? 0 : random.nextInt(3)));
        }
        return new LinearProgram(cost, lower, upper, rows);
    }

    /** A row that holds at the point, often with equality, before its sides are lowered by {@code depth}. */
    static LinearRow row(Random random, double[] point, int depth) {
        double[] dense = new double[point.length];
        for (int entry = random.nextInt(8); entry > 0 && dense.length > 0; entry--) {
            dense[random.nextInt(dense.length)] = random.nextInt(9) - 4;
        }
        SparseVector coefficients = SparseVector.ofDense(dense);
        double side = Math.rint(coefficients.dot(point)) - depth;
        return new LinearRow(
                coefficients,
                random.nextBoolean() ? -INFINITY : side - random.nextInt(2) * random.nextInt(4),
                random.nextInt(3) == 0 ? INFINITY : side + random.nextInt(2) * random.nextInt(4));
    }

    /** The same program with each row and column in other units, up to {@code 2^exponent} times larger or smaller. */
    static LinearProgram inOtherUnits(LinearProgram program, Random random, int exponent) {
        int columns = program.columnCount();
        double[] unit = new double[columns];
        double[] cost = new double[columns];
        double[] lower = new double[columns];
        double[] upper = new double[columns];
        for (int column = 0; column < columns; column++) {
            unit[column] = Math.scalb(1.0, random.nextInt(2 * exponent + 1) - exponent);
            cost[column] = program.cost()[column] * unit[column];
            lower[column] = program.lower()[column] / unit[column];
            upper[column] = program.upper()[column] / unit[column];
        }
        List<LinearRow> rows = new ArrayList<>();
        for (LinearRow row : program.rows()) {
            double factor = Math.scalb(1.0 + random.nextInt(4), random.nextInt(2 * exponent + 1) - exponent);
            int[] indices = row.coefficients().indices();
            double[] values = new double[indices.length];
            for (int k = 0; k < indices.length; k++) {
                values[k] = row.coefficients().values()[k] * factor * unit[indices[k]];
            }
            rows.add(new LinearRow(new SparseVector(indices, values), factor * row.lower(), factor * row.upper()));
        }
        return new LinearProgram(cost, lower, upper, rows);
    }

    /** What the simplex holds now. */
    static LinearProgram snapshot(Simplex simplex, double[] cost) {
        double[] lower = new double[cost.length];
        double[] upper = new double[cost.length];
        Arrays.setAll(lower, simplex::lower);
        Arrays.setAll(upper, simplex::upper);
        List<LinearRow> rows = new ArrayList<>();
        for (int row = 0; row < simplex.rowCount(); row++) {
            rows.add(simplex.row(row));
        }
        return new LinearProgram(cost.clone(), lower, upper, rows);
    }
}
