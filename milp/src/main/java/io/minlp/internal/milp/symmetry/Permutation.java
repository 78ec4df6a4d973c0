package io.minlp.internal.milp.symmetry;

import io.minlp.internal.linalg.IntList;

/**
 * A permutation of the columns.
 *
 * @param support the columns that it moves, ascending
 */
record Permutation(int[] image, int[] support) {
    static Permutation of(int[] image) {
        IntList support = new IntList();
        for (int column = 0; column < image.length; column++) {
            if (image[column] != column) {
                support.add(column);
            }
        }
        return new Permutation(image, support.toArray());
    }

    boolean moves(int column) {
        return image[column] != column;
    }

    boolean movesAny(int[] columns) {
        for (int column : columns) {
            if (moves(column)) {
                return true;
            }
        }
        return false;
    }

    /** Whether it consists of swaps alone. */
    boolean isInvolution() {
        for (int column : support) {
            if (image[image[column]] != column) {
                return false;
            }
        }
        return true;
    }
}
