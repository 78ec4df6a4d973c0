package io.minlp.internal.milp.search;

import io.minlp.internal.limit.Lockstep;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The threads that join a search. */
final class SearchThreads {
    /** A thread that waits for another looks again after this many nanoseconds. */
    static final long WAIT_NANOS = 100_000;

    private final List<Helper> helpers = new ArrayList<>();
    private final Runnable onFailure;

    /** That is run by a thread whose work has thrown, to end the others'. */
    SearchThreads(Runnable onFailure) {
        this.onFailure = onFailure;
    }

    /** Starts one for each task, in lockstep with this thread if there is one. */
    void start(List<Runnable> tasks, @Nullable Lockstep lockstep) {
        assert helpers.isEmpty();
        for (Runnable task : tasks) {
            helpers.add(new Helper(task));
        }
        if (lockstep != null) {
            List<Thread> all = new ArrayList<>(helpers);
            all.add(0, Thread.currentThread());
            lockstep.begin(all);
        }
        for (Helper helper : helpers) {
            helper.start();
        }
    }

    /** Waits for them to end, and passes on what one of them threw. */
    void join() {
        for (Helper helper : helpers) {
            while (helper.isAlive()) {
                // Unlike Thread.join, this leaves the caller's interrupt flag alone.
                LockSupport.parkNanos(WAIT_NANOS);
            }
        }
        for (Helper helper : helpers) {
            if (helper.failure instanceof Error error) {
                throw error;
            }
            if (helper.failure instanceof RuntimeException exception) {
                throw exception;
            }
        }
    }

    private final class Helper extends Thread {
        private final Runnable task;
        private volatile @Nullable Throwable failure;

        Helper(Runnable task) {
            super("minlp-search");
            this.task = task;
            setDaemon(true);
        }

        @Override
        public void run() {
            try {
                task.run();
            } catch (RuntimeException | Error e) {
                failure = e;
                onFailure.run();
            }
        }
    }
}
