package io.minlp.internal.milp.search;

import io.minlp.internal.milp.cuts.CutGenerator;
import io.minlp.internal.milp.model.Technique;
import io.minlp.internal.milp.state.Goal;
import io.minlp.internal.milp.state.Workspace;
import org.jspecify.annotations.Nullable;

/** Linear cuts below the root: from the pool, and fresh ones where they have been raising bounds. */
final class TreeCuts {
    private static final int MAX_CUTS = 20;

    /** The pool is scanned, and the separators are run, at one node in so many at least and at most. */
    private static final int MIN_INTERVAL = 4;

    private static final int MAX_INTERVAL = 2048;

    /** A round pays if it closes this share of the node's gap. */
    private static final double PAYING_GAIN = 0.1;

    private final Workspace workspace;
    private final boolean enabled;
    private @Nullable CutGenerator generator;
    private int interval = MIN_INTERVAL;
    private int wait = MIN_INTERVAL;
    private double objectiveBefore = Double.NaN;

    TreeCuts(Workspace workspace) {
        this.workspace = workspace;
        Goal goal = workspace.space().goal();
        enabled = goal.uses(Technique.TREE_CUTS);
    }

    void startNode() {
        if (!Double.isNaN(objectiveBefore)) {
            // The cuts ended the last node.
            adapt(true);
        }
        wait--;
    }

    /** Returns whether cuts were added to the solved LP. */
    boolean separate(Node node) {
        double objective = workspace.lp().objective();
        if (!Double.isNaN(objectiveBefore)) {
            double gap = Math.min(workspace.space().cutoff() - objectiveBefore, 1 + Math.abs(objective));
            adapt(objective - objectiveBefore > PAYING_GAIN * gap);
        }
        if (!enabled || wait > 0 || node.depth == 0) {
            return false;
        }
        if (generator == null) {
            generator = RootSolver.newGenerator(workspace);
        }
        if (workspace.pool().addBest(generator.separate(false), MAX_CUTS) == 0) {
            adapt(false);
            return false;
        }
        objectiveBefore = objective;
        return true;
    }

    private void adapt(boolean paid) {
        interval = paid ? Math.max(MIN_INTERVAL, interval / 2) : Math.min(MAX_INTERVAL, interval + 1 + interval / 4);
        wait = interval;
        objectiveBefore = Double.NaN;
    }
}
