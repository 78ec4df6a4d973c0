package io.minlp.internal.report;

import io.minlp.internal.linalg.SparseVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Turns sets in the plane of a plot into SVG paths. */
final class Geometry {
    /** Sets are sampled on a grid of this many cells each way: about two pixels a cell. */
    private static final int CELLS = 220;

    /** Halvings that place the edge of a set well within a pixel. */
    private static final int HALVINGS = 6;

    private final Plot plot;

    Geometry(Plot plot) {
        this.plot = plot;
    }

    /** The set, as the parts of closely spaced vertical lines that lie in it. */
    String area(Predicate<double[]> set) {
        StringBuilder path = new StringBuilder();
        for (int k = 0; k <= CELLS; k++) {
            path.append(slice(set, 0, plot.across((double) k / CELLS)));
        }
        return path.toString();
    }

    /** The parts within the set of the line on which one coordinate has a value. */
    String slice(Predicate<double[]> set, int axis, double value) {
        StringBuilder path = new StringBuilder();
        boolean wasInside = false;
        for (int k = 0; k <= CELLS + 1; k++) {
            boolean inside = k <= CELLS && set.test(along(axis, value, k));
            if (inside != wasInside) {
                double in = inside ? k : k - 1;
                double out = inside ? k - 1 : k;
                for (int halving = 0; halving < HALVINGS; halving++) {
                    double middle = (in + out) / 2;
                    if (set.test(along(axis, value, middle))) {
                        in = middle;
                    } else {
                        out = middle;
                    }
                }
                path.append(inside ? "M" : "L").append(at(along(axis, value, in)));
            }
            wasInside = inside;
        }
        return path.toString();
    }

    /** The curve on which a function has a value, by marching squares: one segment for each cell that it crosses. */
    String contour(ToDoubleFunction<double[]> function, double level) {
        double[][] excess = new double[CELLS + 1][CELLS + 1];
        for (int i = 0; i <= CELLS; i++) {
            for (int j = 0; j <= CELLS; j++) {
                excess[i][j] = function.applyAsDouble(gridPoint(i, j)) - level;
            }
        }
        StringBuilder path = new StringBuilder();
        for (int i = 0; i < CELLS; i++) {
            for (int j = 0; j < CELLS; j++) {
                double[] values = {excess[i][j], excess[i + 1][j], excess[i + 1][j + 1], excess[i][j + 1]};
                path.append(crossing(corners(i, j, 1), values));
            }
        }
        return path.toString();
    }

    /** The line {@code a · x = side} across the plot. */
    String line(SparseVector a, double side) {
        double[][] corners = corners(0, 0, CELLS);
        return crossing(corners, excess(corners, a, side));
    }

    /** The part of the plot where {@code a · x > side}. */
    String beyond(SparseVector a, double side) {
        double[][] corners = corners(0, 0, CELLS);
        double[] values = excess(corners, a, side);
        List<String> outline = new ArrayList<>();
        for (int k = 0; k < 4; k++) {
            if (values[k] > 0) {
                outline.add(at(corners[k]));
            }
            if (changesSign(values, k)) {
                outline.add(zero(corners, values, k));
            }
        }
        return outline.isEmpty() ? "" : "M" + String.join("L", outline) + "Z";
    }

    private static double[] excess(double[][] corners, SparseVector a, double side) {
        return Arrays.stream(corners)
                .mapToDouble(corner -> a.dot(corner) - side)
                .toArray();
    }

    /** Joins, in pairs, the zeros on a rectangle's edges. */
    private String crossing(double[][] corners, double[] values) {
        if (!Double.isFinite(values[0] + values[1] + values[2] + values[3])) {
            return "";
        }
        StringBuilder path = new StringBuilder();
        int zeros = 0;
        for (int k = 0; k < 4; k++) {
            if (changesSign(values, k)) {
                path.append(zeros++ % 2 == 0 ? "M" : "L").append(zero(corners, values, k));
            }
        }
        return path.toString();
    }

    private static boolean changesSign(double[] values, int edge) {
        return (values[edge] > 0) != (values[(edge + 1) % 4] > 0);
    }

    private String zero(double[][] corners, double[] values, int edge) {
        double[] from = corners[edge];
        double[] to = corners[(edge + 1) % 4];
        double share = values[edge] / (values[edge] - values[(edge + 1) % 4]);
        return plot.at(from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1]));
    }

    private double[][] corners(int i, int j, int size) {
        return new double[][] {
            gridPoint(i, j), gridPoint(i + size, j), gridPoint(i + size, j + size), gridPoint(i, j + size)
        };
    }

    private double[] gridPoint(double i, double j) {
        return new double[] {plot.across(i / CELLS), plot.up(j / CELLS)};
    }

    private double[] along(int axis, double value, double position) {
        double[] point = gridPoint(position, position);
        point[axis] = value;
        return point;
    }

    private String at(double[] point) {
        return plot.at(point[0], point[1]);
    }
}
