package io.minlp.internal.limit;

import java.util.function.BooleanSupplier;

/** Unwinds a long set-up, which has no partial result to give, once the stop signal has said yes. */
public final class StopException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** A loop over cheap items polls once for so many. */
    private static final int ITEMS_PER_POLL = 256;

    private StopException() {
        super(null, null, false, false);
    }

    public static void check(BooleanSupplier stop) {
        if (stop.getAsBoolean()) {
            throw new StopException();
        }
    }

    /** The same for a loop, which asks only now and then. */
    public static void checkAt(int item, BooleanSupplier stop) {
        if (isPollDue(item)) {
            check(stop);
        }
    }

    /** Never in a short loop. */
    public static boolean isPollDue(int item) {
        return item % ITEMS_PER_POLL == ITEMS_PER_POLL - 1;
    }
}
