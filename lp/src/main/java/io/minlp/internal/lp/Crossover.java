package io.minlp.internal.lp;

import io.minlp.internal.linalg.IndexSort;
import java.util.Arrays;

/**
 * Turns a nearly optimal point into a nearly optimal basis, by Megiddo's dual and primal pushes. Each push keeps the
 * values and the reduced costs complementary. What rounding leaves is for the simplex to clean up.
 *
 * <p>A <em>superbasic</em> variable is nonbasic between its bounds; its direction is {@code EITHER} meanwhile.
 */
final class Crossover {
    private final SimplexComponents components;
    private final Vertex vertex;
    private final Basis basis;
    private final Pivot pivot;
    private final PrimalRatioTest ratioTest;

    /** The point and its reduced costs, apart from the vertex's, which a repair of the basis overwrites. */
    private final double[] value;

    private final double[] reducedCost;

    Crossover(SimplexComponents components, PredictorCorrector.Estimate estimate) {
        this.components = components;
        vertex = components.vertex;
        basis = components.basis;
        pivot = components.pivot;
        ratioTest = new PrimalRatioTest(vertex);
        value = estimate.value();
        reducedCost = estimate.reducedCost();
    }

    /** Leaves a vertex with current factors and values, dual feasible under shifted costs, even after a stop. */
    void run() {
        vertex.restart();
        int[] order = partition();
        guessBasis(order);
        for (int k = order.length - 1; k >= 0 && !components.limits.stopsAt(k); k--) {
            if (vertex.isBasic(order[k]) && reducedCost[order[k]] != 0) {
                pushDual(order[k]);
            }
        }
        for (int k = order.length - 1; k >= 0 && !components.limits.stopsAt(k); k--) {
            if (vertex.direction[order[k]] == Vertex.EITHER) {
                pushPrimal(order[k]);
            }
        }
        finish();
    }

    /**
     * Puts each variable on a bound or zeroes its reduced cost, whichever is the smaller change. Returns the variables,
     * those that most clearly belong in the basis first.
     */
    private int[] partition() {
        int[] order = new int[value.length];
        double[] key = new double[value.length];
        for (int j = 0; j < value.length; j++) {
            double lower = vertex.lower[j];
            double upper = vertex.upper[j];
            value[j] = Math.max(lower, Math.min(upper, value[j]));
            double distance = reducedCost[j] > 0 ? value[j] - lower : upper - value[j];
            if (distance <= Math.abs(reducedCost[j])) {
                value[j] = reducedCost[j] > 0 ? lower : upper;
                key[j] = Math.abs(reducedCost[j]);
            } else {
                key[j] = -Math.min(value[j] - lower, upper - value[j]);
                reducedCost[j] = 0;
            }
            order[j] = j;
        }
        IndexSort.ascending(order, order.length, key);
        vertex.work += 30L * order.length;
        return order;
    }

    /** The factorisation keeps the independent ones among the first candidates, and completes them with logicals. */
    private void guessBasis(int[] order) {
        Arrays.fill(vertex.position, Vertex.NONE);
        vertex.basicCount = 0;
        for (int j : order) {
            if (reducedCost[j] == 0
                    && vertex.lower[j] < vertex.upper[j]
                    && vertex.basicCount < vertex.program.rowCount) {
                vertex.addBasic(j);
            }
        }
        basis.refactorise();
        loadPoint();
    }

    private void loadPoint() {
        for (int j = 0; j < value.length; j++) {
            vertex.value[j] = value[j];
            if (!vertex.isBasic(j)) {
                settle(j);
            }
        }
        vertex.valuesStale = false;
    }

    /** Gives a nonbasic variable the direction that goes with its value. */
    private void settle(int j) {
        if (value[j] > vertex.lower[j] && value[j] < vertex.upper[j]) {
            vertex.direction[j] = Vertex.EITHER;
        } else {
            vertex.place(j, value[j] >= vertex.upper[j]);
            value[j] = vertex.value[j];
        }
    }

    /** Moves the duals until a basic variable's reduced cost is zero, or another's is, which then takes its place. */
    private void pushDual(int leaving) {
        pivot.computeInverseRow(leaving);
        PivotRow row = pivot.row;
        row.compute(pivot.inverseRow);
        double step = reducedCost[leaving];
        int blocking = blockingEntry(step);
        if (blocking != Vertex.NONE) {
            double room = Math.max(0, dualRoom(row.variables[blocking], step * row.entries[blocking]));
            step = Math.copySign(Math.min(Math.abs(step), room / Math.abs(row.entries[blocking])), step);
        }
        for (int k = 0; step != 0 && k < row.count; k++) {
            reducedCost[row.variables[k]] -= step * row.entries[k];
        }
        reducedCost[leaving] -= step;
        vertex.work += 4L * row.count;
        if (blocking != Vertex.NONE) {
            int entering = row.variables[blocking];
            reducedCost[entering] = 0;
            pivot.computeColumn(entering);
            if (pivot.disagreement(leaving, row.entries[blocking]) <= LpTolerances.HOPELESS_DISAGREEMENT) {
                exchange(leaving, entering);
            }
        }
    }

    /** Harris's two passes over the pivot row. Returns a place in it, or {@code NONE} if the whole step can be made. */
    private int blockingEntry(double step) {
        PivotRow row = pivot.row;
        double longest = Math.abs(step);
        for (int k = 0; k < row.count; k++) {
            double size = Math.abs(row.entries[k]);
            double room =
                    Math.max(0, dualRoom(row.variables[k], step * row.entries[k]) + LpTolerances.DUAL_FEASIBILITY);
            if (size > LpTolerances.SMALLEST_PUSH_PIVOT && room < longest * size) {
                longest = room / size;
            }
        }
        int best = Vertex.NONE;
        double largest = LpTolerances.SMALLEST_PUSH_PIVOT;
        for (int k = 0; longest < Math.abs(step) && k < row.count; k++) {
            double size = Math.abs(row.entries[k]);
            if (size > largest && dualRoom(row.variables[k], step * row.entries[k]) / size <= longest) {
                largest = size;
                best = k;
            }
        }
        return best;
    }

    /** How far a nonbasic reduced cost may fall, or rise if {@code fall} is negative, before its sign is wrong. */
    private double dualRoom(int j, double fall) {
        int way = vertex.direction[j];
        if (way == Vertex.EITHER) {
            return 0;
        }
        return way * fall > 0 ? way * reducedCost[j] : Double.POSITIVE_INFINITY;
    }

    /** Moves a superbasic variable to its nearer bound, or into the basis if a basic one meets its bound first. */
    private void pushPrimal(int entering) {
        double below = value[entering] - vertex.lower[entering];
        double above = vertex.upper[entering] - value[entering];
        double target = below < above ? vertex.lower[entering] : vertex.upper[entering];
        target = Double.isFinite(target) ? target : 0;
        double way = target > value[entering] ? 1 : -1;
        double step = Math.abs(target - value[entering]);
        pivot.computeColumn(entering);
        int leaving = ratioTest.choose(pivot.column, way, LpTolerances.SMALLEST_PUSH_PIVOT);
        if (leaving == Vertex.NONE || step <= ratioTest.longestStep) {
            move(entering, way * step);
            value[entering] = target;
            settle(entering);
            return;
        }
        double fall = way * pivot.column.values[leaving];
        move(entering, way * Math.max(0, ratioTest.room(leaving, fall)) / Math.abs(fall));
        value[leaving] = fall > 0 ? vertex.lower[leaving] : vertex.upper[leaving];
        pivot.computeInverseRow(leaving);
        exchange(leaving, entering);
    }

    private void move(int entering, double step) {
        for (int k = 0; k < pivot.column.count; k++) {
            int j = pivot.column.indices[k];
            value[j] -= step * pivot.column.values[j];
            vertex.value[j] = value[j];
        }
        value[entering] += step;
        vertex.value[entering] = value[entering];
        vertex.work += 2L * pivot.column.count;
    }

    private void exchange(int leaving, int entering) {
        basis.lu.exchange(leaving, entering, pivot.column.values[leaving]);
        vertex.exchange(leaving, entering);
        settle(leaving);
        pivot.count++;
        if (basis.isWorn(1)) {
            basis.refactorise();
            if (vertex.valuesStale) {
                loadPoint();
            }
        }
    }

    private void finish() {
        basis.refactorise();
        for (int j = 0; j < value.length; j++) {
            if (!vertex.isBasic(j)) {
                vertex.placeNearest(j);
            }
        }
        Arrays.fill(vertex.edgeWeight, 1);
        Arrays.fill(vertex.edgeWeightDoubtful, true);
        basis.computeReducedCosts();
        basis.computeValues();
        // Flipping a bound for a sign that is barely wrong would throw the point far from feasibility.
        components.perturbation.shiftWrongSigns();
        vertex.dualFeasible = true;
    }
}
