package io.minlp.internal.milp.cuts;

import io.minlp.internal.milp.model.Technique;
import java.util.Set;

/** Derives cuts from one valid row by the rules that all row-based families share. */
final class RowCutter {
    /** The row, which a separator fills before it asks for cuts. */
    final Aggregation row;

    private final BoundSubstitution substitution;
    private final MixedIntegerRounding rounding;
    private final KnapsackCover knapsackCover;
    private final FlowCover flowCover;
    private final boolean knapsackCovers;
    private final boolean flowCovers;

    RowCutter(LpView view, VariableBounds bounds, CutCollector collector, Set<Technique> enabled) {
        MixedKnapsack knapsack = new MixedKnapsack(view, collector);
        row = new Aggregation(view);
        substitution = new BoundSubstitution(view, bounds, knapsack);
        rounding = new MixedIntegerRounding(knapsack, view.budget);
        knapsackCover = new KnapsackCover(knapsack, view.budget);
        flowCover = new FlowCover(view, bounds, knapsack);
        knapsackCovers = enabled.contains(Technique.KNAPSACK_COVER);
        flowCovers = enabled.contains(Technique.FLOW_COVER);
    }

    /**
     * Rounds the equation {@code row = 0}, read as an inequality either way. Returns whether a cut was found.
     *
     * @param withCovers also try the enabled covers, and keep those that are deeper than the rounding
     */
    boolean cutEquation(boolean withCovers) {
        boolean found = false;
        for (int sign = 1; sign >= -1; sign -= 2) {
            double best = 0;
            if (substitution.load(row, sign)) {
                // Over the same bounds, both directions round to the same cut.
                if (sign > 0 || substitution.signMattered()) {
                    best = rounding.separate(0);
                }
                if (withCovers && knapsackCovers) {
                    best = Math.max(best, knapsackCover.separate(best));
                }
                if (withCovers && flowCovers) {
                    best = Math.max(best, flowCover.separate(row, sign, best));
                }
            }
            found |= best > 0;
            if (!substitution.signMattered() && !withCovers) {
                break;
            }
        }
        return found;
    }

    /** Rounds {@code row ≤ 0}, and returns whether a cut was found. */
    boolean cutInequality() {
        return substitution.load(row, 1) && rounding.separate(0) > 0;
    }

    /** Looks for a lifted knapsack cover of {@code sign · row ≤ 0}. */
    void cutByKnapsackCover(double sign) {
        if (substitution.load(row, sign)) {
            knapsackCover.separate(0);
        }
    }

    /** Looks for a lifted flow cover of {@code sign · row ≤ 0}. */
    void cutByFlowCover(double sign) {
        flowCover.separate(row, sign, 0);
    }
}
