package io.minlp.internal.milp.presolve;

import io.minlp.internal.milp.model.Tolerances;

/** Drops a side that the bounds cannot pass, and finds a side that they cannot meet. */
final class RedundantRows implements Rule<Row> {
    private static final double CLEAR_MISS = 100 * Tolerances.FEASIBILITY;

    @Override
    public String name() {
        return "redundant rows";
    }

    @Override
    public int apply(Row row, Workspace workspace) {
        int found = 0;
        workspace.infeasible |= row.lower > row.upper + Tolerances.FEASIBILITY;
        for (int sign = -1; sign <= 1; sign += 2) {
            double tolerance = Tolerances.FEASIBILITY + Numbers.NOISE * Math.abs(row.side(sign));
            if (row.side(sign) == Double.NEGATIVE_INFINITY || row.slack(sign) < -tolerance) {
                workspace.infeasible = true;
                workspace.doubtful = row.slack(sign) > -CLEAR_MISS;
                return 0;
            }
        }
        boolean lowerIdle = !row.hasSide(-1) || row.excess(-1) <= Tolerances.EPSILON;
        boolean upperIdle = !row.hasSide(1) || row.excess(1) <= Tolerances.EPSILON;
        if (row.size == 0 || (lowerIdle && upperIdle)) {
            workspace.removeRow(row);
            found++;
        } else if (row.lower > row.upper) {
            workspace.setSides(row, row.upper, row.upper);
        } else if (row.onlySide() == 0 && !row.isEquation() && (lowerIdle || upperIdle)) {
            workspace.setSide(row, lowerIdle ? -1 : 1, Double.POSITIVE_INFINITY);
            found++;
        }
        return found;
    }
}
