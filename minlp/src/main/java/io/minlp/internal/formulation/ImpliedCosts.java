package io.minlp.internal.formulation;

import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import java.util.List;

/**
 * Sees through an objective that is written as a constraint. In "minimise z subject to 3·t ≤ z", a unit of t costs 3.
 * These costs only steer the cuts, so no answer rests on them.
 */
final class ImpliedCosts {
    /** A total may be made of subtotals, to this depth. */
    private static final int MAX_DEPTH = 3;

    private ImpliedCosts() {}

    /** The costs once each continuous column that a single row holds up has passed its cost on to that row's others. */
    static double[] of(MixedIntegerProgram program) {
        LinearProgram relaxation = program.relaxation();
        List<LinearRow> rows = relaxation.rows();
        double[] cost = relaxation.cost().clone();
        int[] rowsLeft = new int[cost.length];
        for (LinearRow row : rows) {
            for (int column : row.coefficients().indices()) {
                rowsLeft[column]++;
            }
        }
        boolean[] spent = new boolean[rows.size()];
        boolean changed = true;
        for (int depth = 0; depth < MAX_DEPTH && changed; depth++) {
            changed = false;
            for (int i = 0; i < spent.length; i++) {
                double price = spent[i] ? 0 : price(rows.get(i), cost, rowsLeft, program.integer());
                if (price != 0) {
                    passOn(rows.get(i).coefficients(), price, cost, rowsLeft);
                    spent[i] = true;
                    changed = true;
                }
            }
        }
        return cost;
    }

    /** The row's multiplier if it is all that holds up a column with a cost; otherwise 0. */
    private static double price(LinearRow row, double[] cost, int[] rowsLeft, boolean[] integer) {
        int[] columns = row.coefficients().indices();
        for (int k = 0; k < columns.length; k++) {
            if (cost[columns[k]] != 0 && rowsLeft[columns[k]] == 1 && !integer[columns[k]]) {
                double price = cost[columns[k]] / row.coefficients().values()[k];
                if (Double.isFinite(price) && Double.isFinite(price > 0 ? row.lower() : row.upper())) {
                    return price;
                }
            }
        }
        return 0;
    }

    private static void passOn(SparseVector row, double price, double[] cost, int[] rowsLeft) {
        for (int k = 0; k < row.size(); k++) {
            cost[row.indices()[k]] -= price * row.values()[k];
            rowsLeft[row.indices()[k]]--;
        }
    }
}
