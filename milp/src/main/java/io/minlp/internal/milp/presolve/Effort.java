package io.minlp.internal.milp.presolve;

import java.util.function.BooleanSupplier;

/** Counts the entries visited, so that presolve gives up at the same point on every machine. */
final class Effort {
    /** Visits between two polls of the stop signal, which may read the clock. */
    private static final long POLL_INTERVAL = 20_000;

    private final BooleanSupplier stop;
    private long spent;
    private long nextPoll;
    private boolean stopped;

    Effort(BooleanSupplier stop) {
        this.stop = stop;
    }

    void spend(long visits) {
        spent += visits;
    }

    long spent() {
        return spent;
    }

    /** Polls at once, for steps whose cost the count does not follow. */
    boolean isStopped() {
        stopped = stopped || stop.getAsBoolean();
        return stopped;
    }

    /** Whether the count has passed the limit, or the caller has asked to stop. */
    boolean exceeds(long limit) {
        if (spent >= nextPoll && !stopped) {
            nextPoll = spent + POLL_INTERVAL;
            stopped = stop.getAsBoolean();
        }
        return stopped || spent > limit;
    }
}
