package io.minlp.internal.solve;

import io.minlp.internal.lp.LinearRow;
import org.jspecify.annotations.Nullable;

/**
 * The caller's side of a solve. Calls come one at a time, though not always from the same thread. Values are in the
 * model's sense.
 */
public interface Monitor {
    /** Asked often, and from any thread; yes ends the solve as interrupted. */
    default boolean isCancelled() {
        return false;
    }

    /** A line for the log. */
    default void note(String text) {}

    /** Told of each better point, and of the bound a few times a second. What is still unknown is infinite. */
    default void progress(double seconds, long iterations, long nodes, double bound, double best) {}

    /** Told of each new incumbent, before the next progress. Nobody writes to the point, which may be too long. */
    default void incumbent(double[] point) {}

    /** The rows that a solution must satisfy beside the problem's. */
    default @Nullable LazyRows lazyRows() {
        return null;
    }

    /** What earlier solves of similar problems have left, and what this one is to leave. */
    default @Nullable Carryover carryover() {
        return null;
    }

    /** Whether to call {@link #visited} and {@link #cut}, which cost time. */
    default boolean wantsTrace() {
        return false;
    }

    /** A subproblem ended at this point of the problem. */
    default void visited(double[] point, boolean feasible) {}

    /** A cut over the problem's own columns was made at the last visited point. */
    default void cut(LinearRow cut) {}
}
