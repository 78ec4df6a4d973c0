package io.minlp.internal.limit;

/**
 * Says whether the heap, and the budget of one piece of work, have room. The heap's use is cheap to read but counts
 * garbage, so it can only say yes; a no rests on a collection. Thread-safe.
 */
public final class MemoryWatch {
    public static final long NO_BUDGET = Long.MAX_VALUE;

    /**
     * The heap keeps free half of what the work holds, within these shares of its capacity: for what is allocated between
     * two looks, and because collectors crawl in a full heap.
     */
    private static final double LEAST_MARGIN = 1.0 / 32;

    private static final double LARGEST_MARGIN = 1.0 / 8;

    /** Less than this share of the budget is not worth a collection to measure. */
    private static final double BUDGET_RESOLUTION = 1.0 / 16;

    /** After a collection for the budget's sake, the work goes on for this many times as long before the next. */
    private static final int WORK_PER_COLLECTION = 20;

    private final Heap heap;
    private final long budget;
    private final int threads;

    /** The least use seen, which stands for what others hold. */
    private long baseline;

    private boolean baselineCollected;
    private long used;

    /** An upper bound on what the work holds: it grows by no more than the heap, nor than the work allocates. */
    private long held;

    private long largestStep;
    private long allocated;
    private long nextCollection;

    /** Starts to watch work of the present thread, and of others like it up to this number in all. */
    public MemoryWatch(long budget, int threads) {
        this(new JvmHeap(), budget, threads);
    }

    MemoryWatch(Heap heap, long budget, int threads) {
        this.heap = heap;
        this.budget = budget;
        this.threads = threads;
        allocated = budget == NO_BUDGET ? -1 : heap.allocatedByThread();
        used = heap.used();
        baseline = used;
        nextCollection = heap.nanoTime();
    }

    /** From now on the heap must also have room for a step of this size, which may come unannounced. */
    public synchronized void expectStep(long bytes) {
        largestStep = Math.max(largestStep, bytes);
    }

    /** Whether this many more bytes fit; with 0, whether the work may go on. */
    public synchronized boolean hasRoomFor(long bytes) {
        long before = used;
        measure();
        boolean collected = used < before;
        if (spare(bytes) >= 0 && !isBudgetInDoubt(bytes, collected)) {
            return true;
        }
        // Where the JVM ignores the request, the verdict waits for a collection of its own.
        boolean exact = collect() || collected;
        // Asking for more after a collection than before keeps a heap near its limit from being collected for ever.
        return !exact || (spare(bytes) >= margin(bytes) && bytes <= budget - held);
    }

    private boolean isBudgetInDoubt(long bytes, boolean collected) {
        if (budget == NO_BUDGET) {
            return false;
        }
        if (!baselineCollected) {
            // Until then the baseline may be mostly garbage, in whose place the work could grow unseen.
            return held + bytes > BUDGET_RESOLUTION * budget;
        }
        return bytes > budget - held
                && (collected || bytes > BUDGET_RESOLUTION * budget || heap.nanoTime() - nextCollection >= 0);
    }

    private boolean collect() {
        long start = heap.nanoTime();
        boolean done = heap.collect();
        long end = heap.nanoTime();
        nextCollection = end + WORK_PER_COLLECTION * (end - start);
        baselineCollected = true;
        measure();
        return done;
    }

    private void measure() {
        used = heap.used();
        baseline = Math.min(baseline, used);
        long growth = used - baseline;
        if (allocated < 0) {
            held = growth;
            return;
        }
        long total = Math.max(allocated, heap.allocatedByThread());
        held += threads * (total - allocated);
        allocated = total;
        if (baselineCollected) {
            held = Math.min(held, growth);
        }
    }

    /** What would be left over, beyond what has to stay free. */
    private double spare(long bytes) {
        return heap.capacity() - used - bytes - Math.max(margin(bytes), (double) largestStep);
    }

    private double margin(long bytes) {
        double capacity = (double) heap.capacity();
        return Math.min(LARGEST_MARGIN * capacity, Math.max(LEAST_MARGIN * capacity, (used - baseline + bytes) / 2.0));
    }
}
