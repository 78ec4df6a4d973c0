package io.minlp.internal.milp.state;

import io.minlp.internal.lp.LinearRow;

/** A {@code ≤} row that holds in the whole tree. Threads share it, but each keeps its own place for it. */
public final class Cut {
    final LinearRow row;
    final double norm;

    /** For each thread, one more than the cut's position among its LP's cuts; 0 where it is not in that LP. */
    final int[] place;

    Cut(LinearRow row, int threads) {
        this.row = row;
        norm = row.coefficients().norm();
        place = new int[threads];
    }
}
