package io.minlp.internal.milp.state;

import io.minlp.internal.limit.Lockstep;
import io.minlp.internal.linalg.DoubleList;
import io.minlp.internal.linalg.IntList;
import io.minlp.internal.milp.propagation.Domain;
import org.jspecify.annotations.Nullable;

/** A log of bounds that hold in the whole tree. Each thread catches up with it when it is next at the root. */
public final class GlobalBounds {
    private final @Nullable Lockstep lockstep;
    private final IntList slots = new IntList();
    private final DoubleList limits = new DoubleList();

    GlobalBounds(@Nullable Lockstep lockstep) {
        this.lockstep = lockstep;
    }

    public synchronized void add(int slot, double limit) {
        if (lockstep != null && lockstep.isApart()) {
            lockstep.defer(() -> add(slot, limit));
            return;
        }
        slots.add(slot);
        limits.add(limit);
    }

    public synchronized int size() {
        return slots.size();
    }

    /** Applies the entries from {@code from} on, and returns the log's size. */
    synchronized int apply(int from, Domain domain) {
        for (int k = from; k < slots.size(); k++) {
            domain.tighten(slots.get(k), limits.get(k));
        }
        return slots.size();
    }
}
