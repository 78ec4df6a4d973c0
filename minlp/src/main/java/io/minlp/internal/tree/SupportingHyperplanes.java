package io.minlp.internal.tree;

import io.minlp.internal.driver.Tangents;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.Tolerances;
import org.jspecify.annotations.Nullable;

/**
 * Moves the cut of a whole function from a violating point to the boundary of its feasible set, by a line search
 * towards a point inside it (Veinott, 1967; Kronqvist, Lundell and Westerlund, 2016). Each atom has its own inner
 * point: the deepest of those that the search has come across.
 */
final class SupportingHyperplanes {
    /** Any point of the segment gives a valid cut, so a few halvings are enough. */
    private static final int HALVINGS = 8;

    private final Tangents tangents;
    private final double[] @Nullable [] innerPoints;
    private final double[] innerValues;

    SupportingHyperplanes(Tangents tangents, int atomCount) {
        this.tangents = tangents;
        innerPoints = new double[atomCount][];
        innerValues = new double[atomCount];
    }

    /** Notes an atom's violation at a point, whose array it may keep. */
    void observe(int atom, double[] point, double violation) {
        if (violation < innerValues[atom] - Tolerances.FEASIBILITY) {
            innerPoints[atom] = point;
            innerValues[atom] = violation;
        }
    }

    /** A cut from just outside the boundary, which by convexity cuts the point off; null without an inner point. */
    @Nullable
    LinearRow cut(int atom, double[] point) {
        double[] inner = innerPoints[atom];
        if (inner == null) {
            return null;
        }
        double[] trial = new double[point.length];
        double inside = 0;
        double outside = 1;
        for (int step = 0; step < HALVINGS; step++) {
            double middle = (inside + outside) / 2;
            if (tangents.violation(atom, between(inner, point, middle, trial)) <= 0) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return tangents.cut(atom, between(inner, point, outside, trial));
    }

    private static double[] between(double[] from, double[] to, double share, double[] result) {
        for (int j = 0; j < result.length; j++) {
            result[j] = from[j] + share * (to[j] - from[j]);
        }
        return result;
    }
}
