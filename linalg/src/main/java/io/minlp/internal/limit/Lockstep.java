package io.minlp.internal.limit;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Makes several threads repeat exactly. They alternate between working apart, when nothing shared is written, and
 * taking turns in a fixed order. A turn begins only once all have asked for one, each at a point that its own work
 * decides. Until {@link #begin}, and for any other thread, every call returns at once.
 */
public final class Lockstep {
    /** Most waits last less than a node, so a thread yields this often before it sleeps. */
    private static final int SPINS = 2000;

    private static final long SLEEP_NANOS = 50_000;

    private static final class Member {
        private final Thread thread;
        private final int position;
        private final List<Runnable> deferred = new ArrayList<>();
        private int depth;
        private long round;

        Member(Thread thread, int position) {
            this.thread = thread;
            this.position = position;
        }
    }

    /** Each round counts every member twice: as it asks for its turn, and as it ends it. */
    private final AtomicLong count = new AtomicLong();

    private volatile Member @Nullable [] members;

    /** Call it before any of the other threads has started. */
    public void begin(List<? extends Thread> threads) {
        Member[] all = new Member[threads.size()];
        for (int k = 0; k < all.length; k++) {
            all[k] = new Member(threads.get(k), k);
        }
        count.set(0);
        members = all;
    }

    /** Lets all threads go. What they had deferred is dropped. */
    public void end() {
        members = null;
    }

    /** Whether this thread must not write to anything shared now. */
    public boolean isApart() {
        Member member = member();
        return member != null && member.depth == 0;
    }

    /** For a thread that is {@linkplain #isApart apart}: has a write done at its next turn. */
    public void defer(Runnable write) {
        Member member = member();
        if (member != null) {
            member.deferred.add(write);
        }
    }

    /** Waits for this thread's turn. Calls may nest, and the thread must hold no lock. */
    public void enter() {
        Member[] all = members;
        Member member = member();
        if (all != null && member != null && member.depth++ == 0) {
            count.incrementAndGet();
            await((2 * member.round + 1) * all.length + member.position);
            for (Runnable write : member.deferred) {
                write.run();
            }
            member.deferred.clear();
        }
    }

    /** Ends the turn, and waits until the others have had theirs. */
    public void leave() {
        Member[] all = members;
        Member member = member();
        if (all != null && member != null && member.depth > 0 && --member.depth == 0) {
            count.incrementAndGet();
            await(2 * ++member.round * all.length);
        }
    }

    @SuppressWarnings("ThreadPriorityCheck") // With more threads than cores, the awaited one needs this core.
    private void await(long target) {
        for (int spins = 0; count.get() < target && members != null; spins++) {
            if (spins < SPINS) {
                Thread.yield();
            } else {
                LockSupport.parkNanos(SLEEP_NANOS);
            }
        }
    }

    private @Nullable Member member() {
        Member[] all = members;
        for (int k = 0; all != null && k < all.length; k++) {
            if (all[k].thread.equals(Thread.currentThread())) {
                return all[k];
            }
        }
        return null;
    }
}
