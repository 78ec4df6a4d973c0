package io.minlp.internal.milp.search;

import io.minlp.internal.milp.cuts.CutEffort;
import io.minlp.internal.milp.model.Technique;
import io.minlp.internal.milp.state.ThreadState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Linear cuts below the root: from the pool, and fresh ones where they have been raising bounds. */
final class TreeCuts {
    private static final int MAX_CUTS = 20;

    /** The pool is scanned, and the separators are run, at one node in so many at least and at most. */
    private static final int MIN_INTERVAL = 8;

    private static final int MAX_INTERVAL = 2048;

    private static final int FIRST_INTERVAL = 64;

    /** A round pays if it closes this share of the node's gap. */
    private static final double PAYING_GAIN = 0.1;

    /** The same two where the search {@linkplain SearchSpace#favoursCuts favours cuts}, and scans its pool at each node. */
    private static final int FAVOURED_INTERVAL = 2;

    private static final double FAVOURED_GAIN = 0.02;

    private final ThreadState state;
    private final boolean enabled;
    private @Nullable CutRounds rounds;
    private int interval = FIRST_INTERVAL;
    private boolean scanned;
    private int wait = interval;
    private double objectiveBefore = Double.NaN;

    TreeCuts(ThreadState state) {
        this.state = state;
        enabled = state.space().progress().uses(Technique.TREE_CUTS)
                && !state.space().skipsCuts();
    }

    void startNode() {
        if (!Double.isNaN(objectiveBefore)) {
            // The cuts ended the last node.
            adapt(true);
        }
        wait--;
        scanned = false;
    }

    /** Returns whether cuts were added to the solved LP. */
    boolean separate(TreeNode node) {
        double objective = state.lp().objective();
        if (!Double.isNaN(objectiveBefore)) {
            double gap = Math.min(state.space().cutoff() - objectiveBefore, 1 + Math.abs(objective));
            adapt(objective - objectiveBefore > (state.space().favoursCuts() ? FAVOURED_GAIN : PAYING_GAIN) * gap);
        }
        if (enabled && wait > 0 && !scanned && state.space().favoursCuts()) {
            scanned = true;
            return state.pool().addBest(List.of(), MAX_CUTS) > 0;
        }
        if (!enabled || wait > 0 || node.depth == 0 || state.lp().hasLocalCuts()) {
            return false;
        }
        if (rounds == null) {
            rounds = new CutRounds(state, CutEffort.NODE);
        }
        if (!rounds.addCuts(MAX_CUTS)) {
            adapt(false);
            return false;
        }
        objectiveBefore = objective;
        return true;
    }

    private void adapt(boolean paid) {
        interval = paid
                ? Math.max(state.space().favoursCuts() ? FAVOURED_INTERVAL : MIN_INTERVAL, interval / 2)
                : Math.min(MAX_INTERVAL, 2 * interval);
        wait = interval;
        objectiveBefore = Double.NaN;
    }
}
