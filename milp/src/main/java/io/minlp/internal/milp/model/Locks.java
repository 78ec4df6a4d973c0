package io.minlp.internal.milp.model;

/**
 * What constraints that only the caller knows need of each column.
 *
 * @param down lowering the column may break such a constraint
 * @param up raising it may
 */
public record Locks(boolean[] down, boolean[] up) {
    public static Locks none(int columnCount) {
        return new Locks(new boolean[columnCount], new boolean[columnCount]);
    }

    public boolean isLocked(int column) {
        return down[column] || up[column];
    }
}
