package io.minlp.internal.lp;

import io.minlp.internal.limit.StopSignal;
import org.jspecify.annotations.Nullable;

/** What ends a solve early: the caller's limits, and a guard against cycling. */
final class SimplexLimits implements StopSignal {
    /** Pivots between two questions to the stop signal. */
    private static final int STOP_INTERVAL = 16;

    /** Where pivots are dear, it is asked after this many operations instead. */
    private static final long STOP_WORK = 1_000_000;

    /** No sound run takes this many steps for each variable. */
    private static final long STEPS_PER_VARIABLE = 40;

    private static final long LEAST_STEPS = 2000;

    double cutoff = Double.POSITIVE_INFINITY;

    @Nullable
    StopSignal stop;

    /** Once the operations exceed {@link #reviewWork}, it is asked whether the run is to be given up. */
    @Nullable
    SimplexStrategy reviewer;

    long reviewWork = Long.MAX_VALUE;

    private long lastPivot;
    private long stepsLeft;
    private int untilAsking;
    private long workAtAsking;

    /** Starts a solve that may pivot until the count reaches {@code lastAllowedPivot}. */
    void beginSolve(long lastAllowedPivot) {
        lastPivot = lastAllowedPivot;
        untilAsking = 0;
    }

    void beginAttempt(int variables) {
        stepsLeft = LEAST_STEPS + STEPS_PER_VARIABLE * variables;
    }

    /** Why the next step may not be made, or null if it may. */
    @Nullable
    LpStatus reached(long pivots, long work) {
        if (pivots >= lastPivot || (work > reviewWork && reviewer != null && reviewer.review())) {
            return LpStatus.ITERATION_LIMIT;
        }
        if (--untilAsking < 0 || work - workAtAsking > STOP_WORK) {
            untilAsking = STOP_INTERVAL;
            workAtAsking = work;
            if (shouldStop()) {
                return LpStatus.STOPPED;
            }
        }
        return --stepsLeft < 0 ? LpStatus.NUMERICAL_TROUBLE : null;
    }

    /** Whether the caller asks to stop. */
    @Override
    public boolean shouldStop() {
        return stop != null && stop.shouldStop();
    }

    @Override
    public boolean hasRoomFor(long bytes) {
        return stop == null || stop.hasRoomFor(bytes);
    }
}
