package io.minlp.internal.linalg;

import java.util.Arrays;

/** The factor L of a dense positive definite matrix LLᵀ whose rows come and go one at a time. */
public final class DenseCholesky {
    /** Row i has entries up to its diagonal. */
    private final double[][] rows;

    private final double[] cosines;
    private final double[] sines;
    private int size;

    /** Rows take memory only once they are used. */
    public DenseCholesky(int capacity) {
        rows = new double[capacity][];
        cosines = new double[capacity];
        sines = new double[capacity];
    }

    public int size() {
        return size;
    }

    public void clear() {
        size = 0;
    }

    /**
     * Appends a row of the matrix, whose last entry is its diagonal.
     *
     * @return false if the pivot had to be raised to the least allowed
     */
    public boolean append(double[] entries, double leastPivot) {
        assert leastPivot > 0;
        if (rows[size] == null) {
            rows[size] = new double[rows.length];
        }
        double[] row = rows[size];
        System.arraycopy(entries, 0, row, 0, size);
        solveLower(row, 0);
        double pivot = entries[size] - DenseVectors.dot(row, row, 0, size);
        row[size++] = Math.sqrt(pivot > leastPivot ? pivot : leastPivot);
        return pivot > leastPivot;
    }

    /** The same, but a row whose pivot is too small is left out. */
    public boolean tryAppend(double[] entries, double leastPivot) {
        boolean appended = append(entries, Math.max(leastPivot, Double.MIN_NORMAL));
        size -= appended ? 0 : 1;
        return appended;
    }

    /** Removes a row and its column. The later rows move up, and Givens rotations make them triangular again. */
    public void remove(int position) {
        double[] spare = rows[position];
        size--;
        for (int i = position; i < size; i++) {
            double[] row = rows[i + 1];
            rows[i] = row;
            for (int k = position; k < i; k++) {
                double left = row[k];
                row[k] = cosines[k] * left + sines[k] * row[k + 1];
                row[k + 1] = cosines[k] * row[k + 1] - sines[k] * left;
            }
            double length = Math.sqrt(row[i] * row[i] + row[i + 1] * row[i + 1]);
            cosines[i] = row[i] / length;
            sines[i] = row[i + 1] / length;
            row[i] = length;
        }
        rows[size] = spare;
    }

    /** Overwrites a right-hand side with the solution. */
    public void solve(double[] vector) {
        solveLower(vector, 0);
        for (int i = size - 1; i >= 0; i--) {
            vector[i] /= rows[i][i];
            DenseVectors.addMultiple(vector, -vector[i], rows[i], i);
        }
    }

    /** A diagonal entry of the inverse. The array is work space. */
    public double inverseDiagonal(int position, double[] work) {
        Arrays.fill(work, position, size, 0);
        work[position] = 1;
        solveLower(work, position);
        return DenseVectors.dot(work, work, position, size);
    }

    /** For a right-hand side that is 0 before this position. */
    private void solveLower(double[] vector, int from) {
        for (int i = from; i < size; i++) {
            vector[i] = (vector[i] - DenseVectors.dot(rows[i], vector, from, i)) / rows[i][i];
        }
    }
}
