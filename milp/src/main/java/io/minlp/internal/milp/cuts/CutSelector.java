package io.minlp.internal.milp.cuts;

import io.minlp.internal.linalg.IndexSort;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import java.util.Arrays;
import java.util.List;

/** Chooses cuts that are deep and not parallel to each other. */
public final class CutSelector {
    /** A cut whose cosine with a chosen one is above this adds too little to it. */
    private static final double MAX_PARALLELISM = 0.8;

    /** The score falls with this power of the length, since each entry slows every later pivot. */
    private static final double LENGTH_EXPONENT = 0.75;

    /** A cut parallel to the objective raises the bound at once, and scores this much more. */
    private static final double OBJECTIVE_BONUS = 0.5;

    private final double[] cost;
    private final double costNorm;

    /** The chosen cuts' normalised entries by column, which make all of a candidate's cosines one sparse pass. */
    private final ColumnIndex index;

    public CutSelector(MixedIntegerProgram program) {
        cost = program.relaxation().cost();
        costNorm = SparseVector.ofDense(cost).norm();
        index = new ColumnIndex(program.columnCount());
    }

    /** Returns the positions of at most {@code limit} of the {@code ≤} rows, best first. */
    public int[] select(List<LinearRow> candidates, double[] point, int limit) {
        int[] order = new int[candidates.size()];
        double[] key = new double[order.length];
        int count = 0;
        for (int c = 0; c < order.length; c++) {
            key[c] = -score(candidates.get(c), point);
            if (key[c] < 0) {
                order[count++] = c;
            }
        }
        IndexSort.ascending(order, count, key);
        double[] products = new double[Math.max(0, Math.min(count, limit))];
        int chosen = 0;
        for (int p = 0; p < count && chosen < limit; p++) {
            SparseVector entries = candidates.get(order[p]).coefficients();
            double norm = entries.norm();
            if (largestProduct(entries, products, chosen) <= MAX_PARALLELISM * norm) {
                remember(entries, norm, chosen);
                order[chosen++] = order[p];
            }
        }
        index.clear();
        return Arrays.copyOf(order, chosen);
    }

    /** Positive only for a violated cut. */
    private double score(LinearRow cut, double[] point) {
        SparseVector entries = cut.coefficients();
        double violation = cut.violation(point);
        if (violation <= 0 || entries.size() == 0) {
            return violation;
        }
        double norm = entries.norm();
        double alignment = costNorm == 0 ? 0 : Math.abs(entries.dot(cost)) / (norm * costNorm);
        return violation / norm * (1 + OBJECTIVE_BONUS * alignment) / Math.pow(entries.size(), LENGTH_EXPONENT);
    }

    private double largestProduct(SparseVector entries, double[] products, int chosen) {
        int[] indices = entries.indices();
        double[] values = entries.values();
        for (int k = 0; k < indices.length; k++) {
            for (int entry = index.first(indices[k]); entry >= 0; entry = index.next(entry)) {
                products[index.row(entry)] += values[k] * index.value(entry);
            }
        }
        double largest = 0;
        for (int c = 0; c < chosen; c++) {
            largest = Math.max(largest, products[c]);
            products[c] = 0;
        }
        return largest;
    }

    private void remember(SparseVector entries, double norm, int cut) {
        for (int k = 0; k < entries.size(); k++) {
            index.add(cut, entries.indices()[k], entries.values()[k] / norm);
        }
    }
}
