package io.minlp.internal.limit;

/**
 * Unwinds work that would run out of memory if it went on. Whatever handles a full heap handles this too; but the JVM
 * has not thrown it, so {@code -XX:+ExitOnOutOfMemoryError} and its like do not act.
 */
public final class MemoryLimitError extends OutOfMemoryError {
    private static final long serialVersionUID = 1;

    public MemoryLimitError() {
        super("too little memory is left");
    }
}
