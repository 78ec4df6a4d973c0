package io.minlp.internal.milp.cuts;

import io.minlp.internal.linalg.DoubleList;
import io.minlp.internal.linalg.IntList;
import java.util.Arrays;

/** Chosen entries of a matrix, listed by column, the last one added first. Clearing costs only what was added. */
final class ColumnIndex {
    private final int[] first;
    private final IntList usedColumns = new IntList();
    private final IntList next = new IntList();
    private final IntList rows = new IntList();
    private final DoubleList values = new DoubleList();

    ColumnIndex(int columnCount) {
        first = new int[columnCount];
        Arrays.fill(first, -1);
    }

    void clear() {
        while (!usedColumns.isEmpty()) {
            first[usedColumns.removeLast()] = -1;
        }
        next.clear();
        rows.clear();
        values.clear();
    }

    void add(int row, int column, double value) {
        if (first[column] < 0) {
            usedColumns.add(column);
        }
        next.add(first[column]);
        first[column] = rows.size();
        rows.add(row);
        values.add(value);
    }

    /** The column's first entry, or −1. */
    int first(int column) {
        return first[column];
    }

    /** The following entry of the same column, or −1. */
    int next(int entry) {
        return next.get(entry);
    }

    int row(int entry) {
        return rows.get(entry);
    }

    double value(int entry) {
        return values.get(entry);
    }
}
