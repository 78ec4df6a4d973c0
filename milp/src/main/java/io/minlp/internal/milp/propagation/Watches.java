package io.minlp.internal.milp.propagation;

import java.util.Arrays;

/**
 * The nogoods that watch one slot. Each comes with a <em>blocker</em>, one of its other bounds: while that is
 * excluded, the nogood is satisfied and need not be read (Sörensson and Eén, MiniSat 2.1, 2008).
 */
final class Watches {
    private static final int FIRST_CAPACITY = 4;

    private Nogood[] nogoods = new Nogood[FIRST_CAPACITY];

    /** A blocker is excluded once this slot's limit is below this value. */
    private int[] blockerSlots = new int[FIRST_CAPACITY];

    private double[] blockerLimits = new double[FIRST_CAPACITY];
    private int size;

    int size() {
        return size;
    }

    Nogood get(int position) {
        return nogoods[position];
    }

    void add(Nogood nogood, int blocker) {
        if (size == nogoods.length) {
            nogoods = Arrays.copyOf(nogoods, 2 * size);
            blockerSlots = Arrays.copyOf(blockerSlots, 2 * size);
            blockerLimits = Arrays.copyOf(blockerLimits, 2 * size);
        }
        nogoods[size] = nogood;
        block(size++, blocker);
    }

    /** Makes the nogood's bound of this index the blocker. */
    void block(int position, int blocker) {
        blockerSlots[position] = Slot.opposite(nogoods[position].slots[blocker]);
        blockerLimits[position] = -nogoods[position].limits[blocker];
    }

    /** The last position below {@code end} whose blocker is not excluded by these limits, or −1. */
    int lastUnblocked(int end, double[] limit) {
        int position = end - 1;
        while (position >= 0 && limit[blockerSlots[position]] < blockerLimits[position]) {
            position--;
        }
        return position;
    }

    /** The last entry takes the place of this one. */
    void remove(int position) {
        size--;
        nogoods[position] = nogoods[size];
        blockerSlots[position] = blockerSlots[size];
        blockerLimits[position] = blockerLimits[size];
    }

    void removeDeleted() {
        for (int position = size - 1; position >= 0; position--) {
            if (nogoods[position].deleted) {
                remove(position);
            }
        }
    }
}
