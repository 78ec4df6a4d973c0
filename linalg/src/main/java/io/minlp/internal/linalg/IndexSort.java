package io.minlp.internal.linalg;

/** Sorts indices by a key without boxing them. */
public final class IndexSort {
    private static final int INSERTION_LIMIT = 12;

    private IndexSort() {}

    /** Stably orders the first {@code count} items so that {@code key[item]} ascends. */
    public static void ascending(int[] items, int count, double[] key) {
        sort(items, new int[count > INSERTION_LIMIT ? count : 0], 0, count, key);
    }

    private static void sort(int[] items, int[] buffer, int from, int to, double[] key) {
        if (to - from <= INSERTION_LIMIT) {
            for (int i = from + 1; i < to; i++) {
                int item = items[i];
                int slot = i;
                for (; slot > from && key[items[slot - 1]] > key[item]; slot--) {
                    items[slot] = items[slot - 1];
                }
                items[slot] = item;
            }
            return;
        }
        int middle = (from + to) >>> 1;
        sort(items, buffer, from, middle, key);
        sort(items, buffer, middle, to, key);
        System.arraycopy(items, from, buffer, from, middle - from);
        int right = middle;
        int slot = from;
        for (int left = from; left < middle; slot++) {
            items[slot] = right < to && key[items[right]] < key[buffer[left]] ? items[right++] : buffer[left++];
        }
    }
}
