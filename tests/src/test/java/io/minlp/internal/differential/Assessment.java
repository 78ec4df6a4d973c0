package io.minlp.internal.differential;

import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.OrderedSet;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;

/**
 * A point measured on a problem, without the solver's code. Outside a function's domain some part is NaN or infinite.
 *
 * @param objective negated if it is maximised
 * @param violation the largest, less what rounding explains; at most 0 if the point is feasible beyond doubt
 * @param rowNoise the largest rounding error of a row that is nearly active
 */
record Assessment(double objective, double objectiveNoise, double violation, double rowNoise) {
    static Assessment of(Problem problem, double[] point) {
        double violation = 0;
        double rowNoise = 0;
        for (int j = 0; j < point.length; j++) {
            violation = Math.max(violation, violation(problem.columns().get(j), point[j]));
        }
        for (OrderedSet set : problem.orderedSets()) {
            violation = Math.max(violation, violation(set, point));
        }
        for (Row row : problem.rows()) {
            Row.Condition condition = row.condition();
            if (condition == null || (point[condition.binary()] == 1) == condition.value()) {
                Rounded body = Rounded.of(row.body(), point);
                double excess = Math.max(row.lower() - body.value(), body.value() - row.upper());
                violation = Math.max(violation, excess - 2 * body.noise());
                rowNoise = excess < -1e3 * body.noise() ? rowNoise : Math.max(rowNoise, body.noise());
            }
        }
        Rounded objective = Rounded.of(problem.objective().body(), point);
        return new Assessment(sense(problem) * objective.value(), objective.noise(), violation, rowNoise);
    }

    /** The factor that turns the problem's objective into one that is minimised. */
    static double sense(Problem problem) {
        return problem.objective().maximize() ? -1 : 1;
    }

    private static double violation(Column column, double value) {
        if (column.integer() && value != Math.rint(value)) {
            return Double.POSITIVE_INFINITY;
        }
        double outside = Math.max(column.lower() - value, value - column.upper());
        return column.semiContinuous() ? Math.min(outside, Math.abs(value)) : outside;
    }

    private static double violation(OrderedSet set, double[] point) {
        double least = Double.POSITIVE_INFINITY;
        for (int first = 0; first < set.columns().length; first++) {
            double outside = 0;
            for (int k = 0; k < set.columns().length; k++) {
                if (k < first || k >= first + set.width()) {
                    outside = Math.max(outside, Math.abs(point[set.columns()[k]]));
                }
            }
            least = Math.min(least, outside);
        }
        return least;
    }
}
