package io.minlp.internal.milp.presolve;

import io.minlp.internal.milp.model.Tolerances;
import java.util.List;

/** Merges rows that are multiples of each other into the largest, so that no breach is magnified in the others. */
final class ParallelRows implements Rule<Workspace> {
    @Override
    public String name() {
        return "parallel rows";
    }

    @Override
    public int apply(Workspace target, Workspace workspace) {
        int found = 0;
        for (List<Row> group : ParallelLines.groups(workspace.rows, workspace.columns.length, workspace.effort)) {
            Row kept = group.get(0);
            for (int k = 1; k < group.size(); k++) {
                Row other = group.get(k);
                kept = other.maxMagnitude() > kept.maxMagnitude()
                        ? merge(other, kept, workspace)
                        : merge(kept, other, workspace);
                found++;
            }
        }
        return found;
    }

    private static Row merge(Row kept, Row gone, Workspace workspace) {
        double factor = ParallelLines.leadingValue(kept) / ParallelLines.leadingValue(gone);
        double lower = Math.max(kept.lower, factor * (factor > 0 ? gone.lower : gone.upper));
        double upper = Math.min(kept.upper, factor * (factor > 0 ? gone.upper : gone.lower));
        double tolerance = Math.abs(factor) * Tolerances.FEASIBILITY + Numbers.NOISE * Math.abs(lower);
        workspace.infeasible |= lower - upper > tolerance;
        if (upper - lower <= Tolerances.EPSILON) {
            // Sides that meet or just cross: the kept row has the finer tolerance, so its own side wins.
            lower = Math.max(kept.lower, Math.min(kept.upper, lower));
            upper = lower;
        }
        workspace.removeRow(gone);
        workspace.setSides(kept, lower, upper);
        return kept;
    }
}
