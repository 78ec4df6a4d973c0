package io.minlp.internal.tree;

import io.minlp.internal.formulation.Affine;
import io.minlp.internal.formulation.Curve;
import io.minlp.internal.milp.side.SideHandler;

/** Interval facts about affine forms and curves. */
final class Ranges {
    private Ranges() {}

    static double least(Affine form, SideHandler.Bounds bounds) {
        return extreme(form, bounds, false);
    }

    static double greatest(Affine form, SideHandler.Bounds bounds) {
        return extreme(form, bounds, true);
    }

    private static double extreme(Affine form, SideHandler.Bounds bounds, boolean greatest) {
        int[] columns = form.terms().indices();
        double[] weights = form.terms().values();
        double sum = form.constant();
        for (int k = 0; k < columns.length; k++) {
            sum += weights[k] * ((weights[k] > 0) == greatest ? bounds.upper(columns[k]) : bounds.lower(columns[k]));
        }
        return sum;
    }

    /** Returns 1 for a curve that rises everywhere, −1 for one that falls, and 0 for one that turns. */
    static int trend(Curve curve) {
        return switch (curve.shape()) {
            case EXP -> 1;
            case RECIPROCAL_POWER, NEGATED_ROOT, NEGATED_LOG -> -1;
            case ABS_POWER, X_LOG_X -> 0;
        };
    }

    /** The curve's least value on an interval. */
    static double minimum(Curve curve, double from, double to) {
        double turn = switch (curve.shape()) {
            case ABS_POWER -> 0;
            case X_LOG_X -> 1 / Math.E;
            case EXP -> Double.NEGATIVE_INFINITY;
            case RECIPROCAL_POWER, NEGATED_ROOT, NEGATED_LOG -> Double.POSITIVE_INFINITY;
        };
        return curve.value(Math.max(from, Math.min(to, turn)));
    }

    /** A lower bound on the r at which the curve is at most this level. */
    static double firstBelow(Curve curve, double level) {
        return switch (curve.shape()) {
            case ABS_POWER -> -lastBelow(curve, level);
            case RECIPROCAL_POWER -> level > 0 ? Math.pow(level, 1 / curve.exponent()) : 0;
            case NEGATED_ROOT -> level < 0 ? Math.pow(-level, 1 / curve.exponent()) : 0;
            case NEGATED_LOG -> Math.exp(-level);
            case X_LOG_X -> 0;
            case EXP -> Double.NEGATIVE_INFINITY;
        };
    }

    /** An upper bound on the r at which the curve is at most this level. */
    static double lastBelow(Curve curve, double level) {
        return switch (curve.shape()) {
            case ABS_POWER ->
                curve.exponent() == 2
                        ? Math.sqrt(Math.max(0, level))
                        : Math.pow(Math.max(0, level), 1 / curve.exponent());
            case EXP -> level > 0 ? Math.log(level) : Double.POSITIVE_INFINITY;
            // r log r ≥ r − 1.
            case X_LOG_X -> Math.max(0, level + 1);
            case RECIPROCAL_POWER, NEGATED_ROOT, NEGATED_LOG -> Double.POSITIVE_INFINITY;
        };
    }
}
