package io.minlp.internal.milp.search;

import io.minlp.internal.linalg.DoubleList;
import io.minlp.internal.milp.state.ThreadState;

/** Follows the bound through the patient rounds of cuts that a long search deserves, and says when to end them. */
final class DeepRounds {
    /** A round may add this many cuts, and one more for every two rows. */
    static final int MIN_CUTS = 200;

    private static final int MAX_ROUNDS = 200;

    /** The rounds may take this multiple of all the work before them. */
    private static final long WORK_FACTOR = 10;

    /** A degenerate LP may take several rounds to move at all, so they are judged this many at a time. */
    private static final int WINDOW = 6;

    /** Those stall if they gain less than the first two shares together, unless they gain the third. */
    private static final double SHARE_OF_GAINED = 0.06;

    private static final double LEAST_SHARE_OF_LEFT = 1e-3;
    private static final double AMPLE_SHARE_OF_LEFT = 0.02;

    /** The rounds have paid if they pass the tree's bound, and close this share of the gap. */
    private static final double PAYING_SHARE = 0.03;

    private final ThreadState state;
    private final long workLimit;
    private final double first;
    private final double firstGap;
    private final DoubleList bounds = new DoubleList();

    /** The thread's LP is that of the solved root. */
    DeepRounds(ThreadState state) {
        this.state = state;
        workLimit = (1 + WORK_FACTOR) * state.work();
        first = state.lp().objective();
        firstGap = Math.min(state.space().cutoff() - first, Math.abs(first));
    }

    /** Asked before each round. */
    boolean goesOn() {
        double bound = state.lp().objective();
        int done = bounds.size();
        bounds.add(bound);
        if (done >= MAX_ROUNDS || state.work() > workLimit) {
            return false;
        }
        double before = bounds.get(Math.max(0, done - WINDOW));
        double left = Math.min(state.space().cutoff() - before, Math.abs(before) + bound - first);
        double needed =
                Math.min(SHARE_OF_GAINED * (bound - first) + LEAST_SHARE_OF_LEFT * left, AMPLE_SHARE_OF_LEFT * left);
        return done < WINDOW || bound - before > needed;
    }

    boolean havePaid(double treeBound) {
        return state.lp().objective() > Math.max(treeBound, first + PAYING_SHARE * firstGap);
    }
}
