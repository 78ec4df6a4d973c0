package io.minlp.internal.milp.presolve;

import io.minlp.internal.lp.LinearRow;
import java.util.ArrayList;
import java.util.List;

/**
 * Moves a column in a direction that costs nothing and that no lock forbids. If no row objects it goes to its bound;
 * otherwise it never needs to stay beyond the value at which every objecting row is idle.
 */
final class DualFixing implements Rule<Column> {
    @Override
    public String name() {
        return "dual fixing";
    }

    @Override
    public int apply(Column column, Workspace workspace) {
        if (!workspace.dualReductions) {
            return 0;
        }
        if (column.size == 0 && column.cost == 0 && !column.isLocked()) {
            workspace.fix(column, Math.max(column.lower, Math.min(column.upper, 0)));
            return 1;
        }
        for (int direction = -1; direction <= 1; direction += 2) {
            if (direction * column.cost <= 0 && !column.isLocked(direction) && push(column, direction, workspace)) {
                return 1;
            }
        }
        return 0;
    }

    private static boolean push(Column column, int direction, Workspace workspace) {
        double safe = safeReach(column, direction, workspace);
        double reach = column.reach(direction);
        if (safe >= reach && reach < Double.POSITIVE_INFINITY) {
            if (Math.abs(reach) > Numbers.HUGE && column.size > 0) {
                return false;
            }
            workspace.fix(column, column.bound(direction));
            return true;
        }
        if (safe == Double.POSITIVE_INFINITY) {
            // With a cost this is an unbounded direction, which the search reports once it has a feasible point.
            return column.cost == 0 && !column.isLocked() && absorbRows(column, workspace);
        }
        return (column.integer || workspace.tightensContinuous)
                && safe > -column.reach(-direction)
                && BoundTightening.tighten(column, -direction, -safe, workspace);
    }

    /** The greatest {@code direction * x} that breaks no row, wherever the other columns are. */
    private static double safeReach(Column column, int direction, Workspace workspace) {
        double safe = Double.POSITIVE_INFINITY;
        for (int k = 0; k < column.size && safe > -column.reach(-direction); k++) {
            Entry entry = column.entries[k];
            workspace.effort.spend(1);
            if (entry.blocks(direction)) {
                Row row = entry.row;
                if (row.stale || row.isEquation()) {
                    return Double.NEGATIVE_INFINITY;
                }
                int sign = direction * entry.sign();
                double magnitude = Math.abs(entry.value);
                double room = -row.least(-sign).roomWithout(-row.side(sign), -magnitude * column.reach(direction));
                safe = Math.min(safe, room / magnitude);
            }
        }
        return column.integer ? Math.floor(safe + Numbers.NOISE) : safe;
    }

    /** The column can go as far as its rows need at no cost, so they constrain nothing else. */
    private static boolean absorbRows(Column column, Workspace workspace) {
        List<LinearRow> rows = new ArrayList<>();
        while (column.size > 0) {
            Row row = column.entries[0].row;
            rows.add(workspace.copyOf(row));
            workspace.removeRow(row);
        }
        workspace.removeColumn(column, new Step.Solve(column.index, rows, column.lower, column.upper, column.integer));
        return true;
    }
}
