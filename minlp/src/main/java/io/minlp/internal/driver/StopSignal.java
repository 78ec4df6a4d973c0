package io.minlp.internal.driver;

import io.minlp.Status;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Says when a solve must end, and remembers the first reason. Thread-safe. */
public final class StopSignal implements BooleanSupplier {
    private final long startNanos = System.nanoTime();
    private final Thread caller = Thread.currentThread();
    private final double limitSeconds;
    private final Monitor monitor;
    private volatile @Nullable Status reason;
    private volatile String message = "";

    /** Starts the clock. An interrupt of the present thread stops the solve, and stays set for the caller to see. */
    public StopSignal(double limitSeconds, Monitor monitor) {
        this.limitSeconds = limitSeconds;
        this.monitor = monitor;
    }

    @Override
    public boolean getAsBoolean() {
        if (reason == null) {
            if (caller.isInterrupted() || monitor.isCancelled()) {
                halt(Status.INTERRUPTED);
            } else if (limitSeconds < Double.POSITIVE_INFINITY && seconds() >= limitSeconds) {
                halt(Status.TIME_LIMIT);
            }
        }
        return reason != null;
    }

    /** Ends the solve for this reason, unless it has one already. */
    public synchronized void halt(Status status) {
        if (reason == null) {
            reason = status;
        }
    }

    /** Ends the solve as nonconvex. This overrides any other reason, because it voids the bound. */
    public synchronized void refute(String counterexample) {
        if (reason != Status.NONCONVEX) {
            message = counterexample;
            reason = Status.NONCONVEX;
        }
    }

    /** Null until the signal has said yes. */
    public @Nullable Status reason() {
        return reason;
    }

    /** The counterexample to convexity, or nothing. */
    public String message() {
        return message;
    }

    public double seconds() {
        return (System.nanoTime() - startNanos) * 1e-9;
    }
}
