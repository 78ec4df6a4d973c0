package io.minlp.internal.milp.presolve;

import io.minlp.internal.linalg.IntList;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.Implications;
import io.minlp.internal.milp.model.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Grows a row that allows at most one of its literals by literals that conflict with all of them, and drops the rows
 * that the larger clique implies. Fewer rows then give a tighter relaxation.
 */
final class CliqueMerging implements Rule<Workspace> {
    private static final long EFFORT_PER_NONZERO = 10;
    private static final long LEAST_EFFORT = 200_000;

    @Override
    public String name() {
        return "clique merging";
    }

    @Override
    public int apply(Workspace target, Workspace workspace) {
        List<Row> packings = new ArrayList<>();
        for (Row row : workspace.rows) {
            if (row.size > 1 && row.onlySide() != 0 && isPacking(row)) {
                packings.add(row);
            }
        }
        if (packings.isEmpty()) {
            return 0;
        }
        long limit = workspace.effort.spent() + LEAST_EFFORT + EFFORT_PER_NONZERO * workspace.nonzeros;
        Snapshot snapshot = Snapshot.of(workspace);
        ConflictGraph graph = new ConflictGraph(
                ImplicationTable.of(workspace, snapshot), snapshot.columns().length, workspace.effort);
        // For each packing row: how many of its literals the clique at hand lacks. Other rows never reach 0.
        int[] missing = new int[workspace.rows.size()];
        Arrays.fill(missing, Integer.MAX_VALUE);
        for (Row row : packings) {
            missing[row.index] = row.size;
        }
        int found = 0;
        for (Row row : packings) {
            if (!row.removed && !workspace.effort.exceeds(limit)) {
                IntList clique = new IntList();
                for (int k = 0; k < row.size; k++) {
                    clique.add(RowImplications.heavyLiteral(row.entries[k], row.onlySide(), snapshot.positions()));
                }
                graph.extend(clique, limit);
                List<Row> implied = impliedRows(clique, snapshot, missing, workspace);
                if (implied.size() > 1 || row.maxMagnitude() != 1 || row.slack(row.onlySide()) != 1) {
                    replace(implied, clique, snapshot, workspace);
                    found += Math.max(1, implied.size() - 1);
                }
            }
        }
        return found;
    }

    /** All columns are binary, each fits alone and no two fit together. */
    private static boolean isPacking(Row row) {
        double lightest = Double.POSITIVE_INFINITY;
        double second = Double.POSITIVE_INFINITY;
        for (int k = 0; k < row.size; k++) {
            if (!row.entries[k].column.isBinary()) {
                return false;
            }
            double weight = Math.abs(row.entries[k].value);
            second = Math.min(second, Math.max(lightest, weight));
            lightest = Math.min(lightest, weight);
        }
        double capacity = row.slack(row.onlySide());
        return row.maxMagnitude() <= capacity && lightest + second > capacity + Tolerances.FEASIBILITY;
    }

    private static List<Row> impliedRows(IntList clique, Snapshot snapshot, int[] missing, Workspace workspace) {
        List<Row> touched = new ArrayList<>();
        List<Row> implied = new ArrayList<>();
        for (int position = 0; position < clique.size(); position++) {
            int literal = clique.get(position);
            Column column = snapshot.columns()[Implications.column(literal)];
            workspace.effort.spend(column.size);
            for (int k = 0; k < column.size; k++) {
                Row row = column.entries[k].row;
                if (row.index < missing.length
                        && RowImplications.heavyLiteral(column.entries[k], row.onlySide(), snapshot.positions())
                                == literal) {
                    touched.add(row);
                    if (--missing[row.index] == 0) {
                        implied.add(row);
                    }
                }
            }
        }
        for (Row row : touched) {
            missing[row.index]++;
        }
        return implied;
    }

    private static void replace(List<Row> implied, IntList clique, Snapshot snapshot, Workspace workspace) {
        for (Row row : implied) {
            workspace.removeRow(row);
        }
        Row merged = workspace.addRow(LinearRow.atMost(SparseVector.EMPTY, 1));
        for (int k = 0; k < clique.size(); k++) {
            boolean value = Implications.value(clique.get(k));
            workspace.insert(merged, snapshot.columns()[Implications.column(clique.get(k))], value ? 1 : -1);
            workspace.shiftSides(merged, value ? 0 : -1);
        }
    }
}
