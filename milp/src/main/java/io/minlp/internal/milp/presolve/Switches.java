package io.minlp.internal.milp.presolve;

import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.Switch;
import io.minlp.internal.milp.model.Tolerances;
import java.util.ArrayList;
import java.util.List;

/** Applies a switch whose binary is fixed or whose column cannot be 0, and turns one with modest bounds into rows. */
final class Switches implements Rule<Workspace> {
    /** With a larger big-M, a binary within the integrality tolerance of 0 would let the column move too far. */
    private static final double LARGEST_BIG_M = 1e4;

    @Override
    public String name() {
        return "switches";
    }

    @Override
    public int apply(Workspace target, Workspace workspace) {
        List<Switch> links = new ArrayList<>(workspace.switches);
        workspace.switches.clear();
        workspace.effort.spend(links.size());
        for (Switch link : links) {
            if (!resolve(workspace.columns[link.binary()], workspace.columns[link.column()], workspace)) {
                workspace.switches.add(link);
            }
        }
        return links.size() - workspace.switches.size();
    }

    private static boolean resolve(Column binary, Column column, Workspace workspace) {
        if (binary.upper == 0) {
            workspace.restrict(column, 1, 0);
            workspace.restrict(column, -1, 0);
            return true;
        }
        if (column.lower > 0 || column.upper < 0) {
            // A bound that misses 0 by noise alone is met by 0, and says nothing about the binary.
            if (Math.max(column.lower, -column.upper) > Tolerances.EPSILON) {
                workspace.restrict(binary, -1, -1);
            } else if (!column.removed) {
                workspace.setBounds(column, Math.min(column.lower, 0), Math.max(column.upper, 0));
            }
        }
        if (binary.lower == 1 || column.lower == column.upper || binary == column) {
            return true;
        }
        if (Math.max(column.upper, -column.lower) > LARGEST_BIG_M) {
            return false;
        }
        for (int direction = -1; direction <= 1; direction += 2) {
            if (column.reach(direction) > 0) {
                Row row = workspace.addRow(LinearRow.atMost(SparseVector.of(column.index, direction), 0));
                workspace.insert(row, binary, -column.reach(direction));
            }
        }
        return true;
    }
}
