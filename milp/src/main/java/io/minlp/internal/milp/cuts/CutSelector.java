package io.minlp.internal.milp.cuts;

import io.minlp.internal.linalg.DoubleList;
import io.minlp.internal.linalg.IndexSort;
import io.minlp.internal.linalg.IntList;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import java.util.Arrays;
import java.util.List;

/** Chooses cuts that are deep and not parallel to each other. */
public final class CutSelector {
    /** A cut whose cosine with a chosen one is above this adds too little to it. */
    private static final double MAX_PARALLELISM = 0.7;

    /** The score falls with this power of the length, since each entry slows every later pivot. */
    private static final double LENGTH_EXPONENT = 0.5;

    /** A cut parallel to the objective raises the bound at once, and scores this much more. */
    private static final double OBJECTIVE_BONUS = 0.5;

    private final double[] cost;
    private final double costNorm;

    /** Linked lists of the chosen cuts' normalised entries in each column, which make all cosines one sparse pass. */
    private final int[] firstEntry;

    private final IntList nextEntry = new IntList();
    private final IntList entryCut = new IntList();
    private final DoubleList entryValue = new DoubleList();

    public CutSelector(MixedIntegerProgram program) {
        cost = program.relaxation().cost();
        costNorm = new SparseVector(new int[0], cost).norm();
        firstEntry = new int[program.columnCount()];
        Arrays.fill(firstEntry, -1);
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
        for (int p = 0; p < chosen; p++) {
            for (int column : candidates.get(order[p]).coefficients().indices()) {
                firstEntry[column] = -1;
            }
        }
        nextEntry.clear();
        entryCut.clear();
        entryValue.clear();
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
            for (int entry = firstEntry[indices[k]]; entry >= 0; entry = nextEntry.get(entry)) {
                products[entryCut.get(entry)] += values[k] * entryValue.get(entry);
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
            int column = entries.indices()[k];
            nextEntry.add(firstEntry[column]);
            firstEntry[column] = entryCut.size();
            entryCut.add(cut);
            entryValue.add(entries.values()[k] / norm);
        }
    }
}
