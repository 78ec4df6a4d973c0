package io.minlp.internal.tree;

import io.minlp.internal.linalg.SparseAccumulator;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.Tolerances;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A choice of exactly one binary, each of which confines the same columns x to its ellipsoids. If σₖ(a) bounds
 * {@code a · x} under binary bₖ, then {@code a · x ≤ Σ σₖ(a) bₖ} for any direction a (Kronqvist and Misener, A
 * disjunctive cut strengthening technique, 2021). These cuts give the strength of the hull without its columns.
 */
record Disjunction(int[] columns, int[] binaries, List<List<Ellipsoid>> ellipsoids) {
    /** Supports are raised by this, since a point may miss its ellipsoid by the tolerance. */
    private static final double MARGIN = 1e-9;

    /** Appends the cuts along the axes, which propagation can use too. */
    void addAxisCuts(SparseAccumulator sum, List<LinearRow> cutsOut) {
        for (int k = 0; k < 2 * columns.length; k++) {
            double[] direction = new double[columns.length];
            direction[k / 2] = k % 2 == 0 ? 1 : -1;
            cutsOut.add(cut(direction, sum));
        }
    }

    /**
     * Cuts along the direction from the chosen mix of centres to the point, which for balls gives the deepest cut.
     *
     * @param family where binaries have several ellipsoids, the position of the one whose centre is used
     */
    @Nullable
    LinearRow cutTowards(double[] point, int family, SparseAccumulator sum) {
        double[] direction = new double[columns.length];
        for (int b = 0; b < binaries.length; b++) {
            Ellipsoid ellipsoid =
                    ellipsoids.get(b).get(family % ellipsoids.get(b).size());
            for (int k = 0; k < columns.length && point[binaries[b]] > 0; k++) {
                direction[k] += point[binaries[b]]
                        * ellipsoid.weights()[k]
                        * (point[columns[k]] - ellipsoid.centre()[k]);
            }
        }
        double length = SparseVector.ofDense(direction).norm();
        for (int k = 0; k < columns.length; k++) {
            direction[k] = Math.abs(direction[k]) > 1e-4 * length ? direction[k] / length : 0;
        }
        return length > 0 ? cut(direction, sum) : null;
    }

    int families() {
        return ellipsoids.get(0).size();
    }

    private LinearRow cut(double[] direction, SparseAccumulator sum) {
        double[] supports = new double[binaries.length];
        double largest = Double.NEGATIVE_INFINITY;
        for (int b = 0; b < binaries.length; b++) {
            supports[b] = Double.POSITIVE_INFINITY;
            for (Ellipsoid ellipsoid : ellipsoids.get(b)) {
                supports[b] = Math.min(supports[b], ellipsoid.support(direction));
            }
            largest = Math.max(largest, supports[b]);
        }
        // As the binaries sum to 1, the largest support can move to the side. That leaves a row that propagates.

        for (int k = 0; k < columns.length; k++) {
            sum.add(columns[k], direction[k]);
        }
        for (int b = 0; b < binaries.length; b++) {
            sum.add(binaries[b], largest - supports[b] > Tolerances.FEASIBILITY ? largest - supports[b] : 0);
        }
        return LinearRow.atMost(sum.drain(), largest + MARGIN * (1 + Math.abs(largest)));
    }
}
