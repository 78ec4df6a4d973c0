package io.minlp.internal.milp.cuts;

/** Makes an attempt that has failed k times in a row sit out 2^k − 1 turns. */
final class Backoff {
    private final int maxFailures;
    private int failures;
    private int pause;

    Backoff(int maxFailures) {
        this.maxFailures = maxFailures;
    }

    /** Takes a turn, and returns whether to make the attempt. */
    boolean isDue() {
        pause = Math.max(-1, pause - 1);
        return pause < 0;
    }

    void record(boolean success) {
        failures = success ? 0 : Math.min(maxFailures, failures + 1);
        pause = (1 << failures) - 1;
    }
}
