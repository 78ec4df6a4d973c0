package io.minlp.internal.linalg.lu;

import java.util.Arrays;

/** Rows or columns filed by their number of entries, so that the shortest are found at once. */
final class CountBuckets {
    static final int END = -1;

    private int[] first = new int[0];
    private int[] next = new int[0];
    /** The item before, or for the first of a bucket the complement of its count. */
    private int[] previous = new int[0];

    void reset(int items, int largestCount) {
        if (first.length <= largestCount) {
            first = new int[2 * largestCount + 1];
        }
        if (next.length < items) {
            next = new int[2 * items];
            previous = new int[2 * items];
        }
        Arrays.fill(first, 0, largestCount + 1, END);
    }

    int first(int count) {
        return first[count];
    }

    int next(int item) {
        return next[item];
    }

    void add(int item, int count) {
        int head = first[count];
        next[item] = head;
        previous[item] = ~count;
        first[count] = item;
        if (head != END) {
            previous[head] = item;
        }
    }

    void remove(int item) {
        int before = previous[item];
        int after = next[item];
        if (before < 0) {
            first[~before] = after;
        } else {
            next[before] = after;
        }
        if (after != END) {
            previous[after] = before;
        }
    }
}
