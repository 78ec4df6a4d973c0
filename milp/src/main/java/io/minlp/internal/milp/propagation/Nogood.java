package io.minlp.internal.milp.propagation;

/** Bounds that cannot all hold in a wanted point. The first two are the watched ones. */
public final class Nogood {
    final int[] slots;
    final double[] limits;

    /** When it was last of use, on the store's clock. */
    long lastUse;

    boolean deleted;

    Nogood(int[] slots, double[] limits) {
        this.slots = slots;
        this.limits = limits;
    }

    public Nogood copy() {
        return new Nogood(slots.clone(), limits.clone());
    }

    public int size() {
        return slots.length;
    }

    public int slot(int k) {
        return slots[k];
    }

    public double limit(int k) {
        return limits[k];
    }

    /** Whether the point lies inside all the bounds. */
    public boolean excludes(double[] point) {
        for (int k = 0; k < slots.length; k++) {
            double value = point[Slot.column(slots[k])];
            if ((Slot.isUpper(slots[k]) ? value : -value) > limits[k]) {
                return false;
            }
        }
        return true;
    }

    void swap(int a, int b) {
        int slot = slots[a];
        slots[a] = slots[b];
        slots[b] = slot;
        double limit = limits[a];
        limits[a] = limits[b];
        limits[b] = limit;
    }
}
