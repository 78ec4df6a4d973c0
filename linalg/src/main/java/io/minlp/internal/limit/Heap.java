package io.minlp.internal.limit;

/** What can be told of the Java heap, in bytes. */
interface Heap {
    long capacity();

    /** Live data and garbage. */
    long used();

    /** Asks for a full collection, and says whether one took place. */
    boolean collect();

    /** All that the watched thread has ever allocated, or a negative number if the JVM does not tell. */
    long allocatedByThread();

    long nanoTime();
}
