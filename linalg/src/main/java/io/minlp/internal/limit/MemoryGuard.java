package io.minlp.internal.limit;

import java.util.function.BooleanSupplier;

/**
 * A stop signal that also watches memory. Its polls see gradual growth, and may throw {@link MemoryLimitError}; what is
 * large and comes between two polls must be announced to it. Under any other signal, memory is unlimited.
 */
public interface MemoryGuard extends BooleanSupplier {
    /** Whether about this many more bytes may be taken. */
    boolean hasRoomFor(long bytes);

    static boolean hasRoom(BooleanSupplier stop, long bytes) {
        return !(stop instanceof MemoryGuard guard) || guard.hasRoomFor(bytes);
    }

    /** Announces memory that the work cannot do without. */
    static void require(BooleanSupplier stop, long bytes) {
        if (!hasRoom(stop, bytes)) {
            throw new MemoryLimitError();
        }
    }
}
