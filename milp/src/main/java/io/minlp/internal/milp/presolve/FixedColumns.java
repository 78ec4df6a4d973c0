package io.minlp.internal.milp.presolve;

import io.minlp.internal.milp.model.Tolerances;

/** Removes a column whose bounds meet. */
final class FixedColumns implements Rule<Column> {
    @Override
    public String name() {
        return "fixed columns";
    }

    @Override
    public int apply(Column column, Workspace workspace) {
        double range = column.upper - column.lower;
        // What the caller's constraints make of even a tiny range is unknown.
        boolean negligible = range <= Tolerances.EPSILON
                && !column.isLocked()
                && range * Math.max(column.maxMagnitude(), Math.abs(column.cost)) <= Tolerances.EPSILON;
        if (range != 0 && !negligible) {
            return 0;
        }
        workspace.fix(column, column.lower);
        return 1;
    }
}
