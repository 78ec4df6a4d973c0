package io.minlp.internal.milp.propagation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Propagates nogoods by two watched bounds (Moskewicz et al., Chaff, 2001), and forgets those of no use. */
final class NogoodStore {
    /** When there are this many, the half that was used longest ago goes. */
    private static final int CAPACITY = 4000;

    private static final Nogood[] NONE = {};

    private final Domain domain;
    private final double[] limit;
    private final boolean[] integer;
    private final Nogood[][] watchers;
    private final int[] watcherCount;
    private final List<Nogood> all = new ArrayList<>();

    /** Learned below the node at which the search resumes, where no watched bound may change again. */
    private final List<Nogood> fresh = new ArrayList<>();

    private long clock;
    private long uses;

    NogoodStore(Domain domain, double[] limit, boolean[] integer) {
        this.domain = domain;
        this.limit = limit;
        this.integer = integer;
        watchers = new Nogood[limit.length][];
        watcherCount = new int[limit.length];
        Arrays.fill(watchers, NONE);
    }

    /** How often a nogood has tightened a bound or ended a node. */
    long uses() {
        return uses;
    }

    void add(Nogood nogood) {
        nogood.lastUse = ++clock;
        fresh.add(nogood);
    }

    /** Starts to watch the nogoods that were added since the last call. */
    void adoptFresh() {
        while (!fresh.isEmpty() && !domain.isInfeasible()) {
            if (all.size() == CAPACITY) {
                forgetStale();
            }
            Nogood nogood = fresh.remove(fresh.size() - 1);
            int open = 0;
            for (int k = 0; k < nogood.slots.length && open < 2; k++) {
                if (!holds(nogood, k)) {
                    nogood.swap(open++, k);
                }
            }
            all.add(nogood);
            watch(nogood.slots[0], nogood);
            watch(nogood.slots[1], nogood);
            if (open < 2) {
                refuteFirst(nogood);
            }
        }
    }

    private void forgetStale() {
        long[] times = new long[all.size()];
        for (int k = 0; k < times.length; k++) {
            times[k] = all.get(k).lastUse;
        }
        Arrays.sort(times);
        int kept = 0;
        for (int k = 0; k < times.length; k++) {
            Nogood nogood = all.get(k);
            nogood.deleted = nogood.lastUse <= times[times.length / 2];
            if (!nogood.deleted) {
                all.set(kept++, nogood);
            }
        }
        all.subList(kept, times.length).clear();
    }

    private boolean holds(Nogood nogood, int k) {
        return limit[nogood.slots[k]] <= nogood.limits[k];
    }

    private void watch(int slot, Nogood nogood) {
        if (watcherCount[slot] == watchers[slot].length) {
            watchers[slot] = Arrays.copyOf(watchers[slot], Math.max(4, 2 * watcherCount[slot]));
        }
        watchers[slot][watcherCount[slot]++] = nogood;
    }

    void tightened(int slot) {
        Nogood[] list = watchers[slot];
        int count = watcherCount[slot];
        int kept = 0;
        for (int k = 0; k < count; k++) {
            if (!list[k].deleted && (domain.isInfeasible() || keepsWatching(list[k], slot))) {
                list[kept++] = list[k];
            }
        }
        watcherCount[slot] = kept;
    }

    private boolean keepsWatching(Nogood nogood, int slot) {
        if (nogood.slots[0] == slot) {
            nogood.swap(0, 1);
        }
        boolean satisfied = -limit[Slot.opposite(nogood.slots[0])] > nogood.limits[0];
        if (satisfied || !holds(nogood, 1)) {
            return true;
        }
        for (int k = 2; k < nogood.slots.length; k++) {
            if (!holds(nogood, k)) {
                nogood.swap(1, k);
                watch(nogood.slots[1], nogood);
                return false;
            }
        }
        refuteFirst(nogood);
        return true;
    }

    /** All the other bounds hold, so the first must not. */
    private void refuteFirst(Nogood nogood) {
        int opposite = Slot.opposite(nogood.slots[0]);
        double refutation = -nogood.limits[0] - (integer[Slot.column(opposite)] ? 1 : 0);
        if (holds(nogood, 0)) {
            domain.fail(nogood);
        } else if (refutation < limit[opposite]) {
            domain.apply(opposite, refutation, nogood);
        } else {
            return;
        }
        nogood.lastUse = ++clock;
        uses++;
    }
}
