package io.minlp.internal.milp.cuts;

import java.util.function.BooleanSupplier;

/** Counts the entries that separation touches, so that a budget does not depend on the clock. */
final class Effort {
    private final BooleanSupplier stop;
    private long spent;
    private long limit;

    Effort(BooleanSupplier stop) {
        this.stop = stop;
    }

    /** Starts a new budget of this many entries. */
    void allow(long entries) {
        limit = spent + entries;
    }

    void spend(long entries) {
        spent += entries;
    }

    /** Whether the budget is used up, or the solve is to end. */
    boolean isSpent() {
        return spent >= limit || stop.getAsBoolean();
    }

    long remaining() {
        return limit - spent;
    }

    long total() {
        return spent;
    }
}
