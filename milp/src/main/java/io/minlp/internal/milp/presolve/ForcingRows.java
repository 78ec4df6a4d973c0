package io.minlp.internal.milp.presolve;

import io.minlp.internal.milp.model.Tolerances;

/** Where a row can only just be met, fixes each column at the bound that meets it. */
final class ForcingRows implements Rule<Row> {
    @Override
    public String name() {
        return "forcing rows";
    }

    @Override
    public int apply(Row row, Workspace workspace) {
        for (int sign = -1; sign <= 1; sign += 2) {
            double slack = row.slack(sign);
            if (slack <= Tolerances.EPSILON && slack >= -Tolerances.FEASIBILITY && pinsEveryColumn(row, slack)) {
                while (row.size > 0) {
                    Entry entry = row.entries[row.size - 1];
                    workspace.fix(entry.column, entry.column.bound(-sign * entry.sign()));
                }
                workspace.removeRow(row);
                return 1;
            }
        }
        return 0;
    }

    /** Even a slack within the noise lets a column with a tiny coefficient move. */
    private static boolean pinsEveryColumn(Row row, double slack) {
        for (int k = 0; k < row.size; k++) {
            double magnitude = Math.abs(row.entries[k].value);
            if (slack > Tolerances.EPSILON * magnitude || magnitude < Tolerances.FEASIBILITY) {
                return false;
            }
        }
        return true;
    }
}
