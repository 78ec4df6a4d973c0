package io.minlp.internal.format.source;

import java.util.Arrays;

/** Numbers the names in a file as they are added, and finds them again without making a string. */
public final class NameTable {
    /** The odd number nearest to 2^64 over the golden ratio, whose multiples spread evenly. */
    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

    private final byte[] bytes;
    private int[] starts = new int[64];
    private int[] ends = new int[64];
    private int size;

    /** Open addressing, at most half full. A slot holds a name's number plus one. */
    private int[] slots = new int[128];

    public NameTable(byte[] bytes) {
        this.bytes = bytes;
    }

    /** The number of the name in a stretch of the file, or -1. */
    public int find(int start, int end) {
        return slots[slotOf(start, end)] - 1;
    }

    /** Adds a name that is not yet there, and returns its number. */
    public int add(int start, int end) {
        if (size == starts.length) {
            starts = Arrays.copyOf(starts, 2 * size);
            ends = Arrays.copyOf(ends, 2 * size);
            slots = new int[4 * size];
            for (int k = 0; k < size; k++) {
                slots[slotOf(starts[k], ends[k])] = k + 1;
            }
        }
        starts[size] = start;
        ends[size] = end;
        slots[slotOf(start, end)] = size + 1;
        return size++;
    }

    private int slotOf(int start, int end) {
        long hash = 0;
        for (int i = start; i < end; i++) {
            hash = (hash ^ (hash >>> 32) ^ bytes[i]) * MULTIPLIER;
        }
        int mask = slots.length - 1;
        int slot = (int) (hash >>> 32) & mask;
        while (slots[slot] != 0 && !isNamed(slots[slot] - 1, start, end)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private boolean isNamed(int number, int start, int end) {
        int other = starts[number];
        if (ends[number] - other != end - start) {
            return false;
        }
        for (int i = start; i < end; i++) {
            if (bytes[i] != bytes[other++]) {
                return false;
            }
        }
        return true;
    }
}
