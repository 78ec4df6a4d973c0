package io.minlp.internal.milp.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The time, calls and yield of each component of a solve. */
public final class Statistics {
    private final Map<String, Counter> counters = new LinkedHashMap<>();

    /** The counter of this name, made on first use. Callers keep it rather than look it up in a loop. */
    public synchronized Counter counter(String name) {
        Counter counter = counters.get(name);
        if (counter == null) {
            counter = new Counter(name);
            counters.put(name, counter);
        }
        return counter;
    }

    public synchronized List<Counter> counters() {
        return List.copyOf(counters.values());
    }

    /** One component's totals. Its yield is what it exists to produce: pivots, cuts, reductions or points. */
    public static final class Counter {
        private final String name;
        private long calls;
        private long nanos;
        private long produced;

        private Counter(String name) {
            this.name = name;
        }

        /** Counts a call that began at {@code startNanos} on {@link System#nanoTime}. */
        public synchronized void record(long startNanos, long yield) {
            calls++;
            nanos += System.nanoTime() - startNanos;
            produced += yield;
        }

        public String name() {
            return name;
        }

        public synchronized long calls() {
            return calls;
        }

        public synchronized double seconds() {
            return nanos * 1e-9;
        }

        public synchronized long produced() {
            return produced;
        }
    }
}
