package io.minlp.internal.limit;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;

/** The heap of this JVM, and the allocations of the thread that made this object. */
final class JvmHeap implements Heap {
    private final Runtime runtime = Runtime.getRuntime();
    private final long thread = Thread.currentThread().getId();

    @Override
    public long capacity() {
        return runtime.maxMemory();
    }

    @Override
    public long used() {
        return runtime.totalMemory() - runtime.freeMemory();
    }

    @Override
    public boolean collect() {
        WeakReference<Object> witness = new WeakReference<>(new Object());
        System.gc();
        return witness.refersTo(null);
    }

    @Override
    public long allocatedByThread() {
        try {
            return Management.allocatedBy(thread);
        } catch (LinkageError | UnsupportedOperationException absent) {
            return -1;
        }
    }

    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    /** A class of its own, since the management modules are slow to load and a runtime may lack them. */
    private static final class Management {
        private Management() {}

        static long allocatedBy(long thread) {
            return ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
                    ? threads.getThreadAllocatedBytes(thread)
                    : -1;
        }
    }
}
