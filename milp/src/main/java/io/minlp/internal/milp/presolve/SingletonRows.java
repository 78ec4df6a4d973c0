package io.minlp.internal.milp.presolve;

import io.minlp.internal.milp.model.MilpTolerances;

/** Turns a row with one entry into bounds. */
final class SingletonRows implements PresolveRule<PresolveRow> {
    @Override
    public String name() {
        return "singleton rows";
    }

    @Override
    public int apply(PresolveRow row, PresolveMatrix matrix) {
        if (row.size != 1 || Math.min(row.slack(1), row.slack(-1)) < -MilpTolerances.FEASIBILITY) {
            return 0;
        }
        Entry entry = row.entries[0];
        PresolveColumn column = entry.column;
        for (int direction = -1; direction <= 1; direction += 2) {
            double reach = entry.impliedReach(direction);
            reach = column.integer ? integerReach(reach, Math.abs(entry.value)) : reach;
            // The row is met within its tolerance, however far a small coefficient puts the bound beyond the other.
            matrix.restrict(column, direction, column.integer ? reach : Math.max(reach, -column.reach(-direction)));
        }
        matrix.removeRow(row);
        return 1;
    }

    /** A small step may be all that cancellation has left, so the row's noise must not round a whole value away. */
    private static double integerReach(double reach, double step) {
        return step > 1
                ? Numbers.stepsWithin(reach * step, step)
                : reach + Math.max(0, MilpTolerances.PRESOLVE_MARGIN / step - MilpTolerances.INTEGRALITY);
    }
}
