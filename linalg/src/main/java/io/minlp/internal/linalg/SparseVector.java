package io.minlp.internal.linalg;

import java.util.Arrays;

/** An immutable sparse vector. Indices ascend and values are nonzero; nobody writes to the arrays. */
public record SparseVector(int[] indices, double[] values) {
    public static final SparseVector EMPTY = new SparseVector(new int[0], new double[0]);

    public SparseVector {
        assert isWellFormed(indices, values);
    }

    private static boolean isWellFormed(int[] indices, double[] values) {
        boolean wellFormed = indices.length == values.length;
        for (int k = 0; wellFormed && k < indices.length; k++) {
            wellFormed = indices[k] > (k == 0 ? -1 : indices[k - 1]);
        }
        return wellFormed;
    }

    public static SparseVector of(int index, double value) {
        return value == 0 ? EMPTY : new SparseVector(new int[] {index}, new double[] {value});
    }

    public static SparseVector ofDense(double[] dense) {
        SparseAccumulator sum = new SparseAccumulator(dense.length);
        for (int i = 0; i < dense.length; i++) {
            sum.add(i, dense[i]);
        }
        return sum.drain();
    }

    public int size() {
        return indices.length;
    }

    /** Whether every index is below the dimension. */
    public boolean fitsIn(int dimension) {
        return indices.length == 0 || indices[indices.length - 1] < dimension;
    }

    /** The entry at {@code index}, found by binary search. */
    public double get(int index) {
        int position = Arrays.binarySearch(indices, index);
        return position < 0 ? 0 : values[position];
    }

    /** Adds a multiple of it to a dense vector. */
    public void addTo(double[] dense, double factor) {
        for (int k = 0; k < indices.length; k++) {
            dense[indices[k]] += factor * values[k];
        }
    }

    /** The sum of the magnitudes of a dot product's terms. */
    public double absoluteDot(double[] dense) {
        double sum = 0;
        for (int k = 0; k < indices.length; k++) {
            sum += Math.abs(values[k] * dense[indices[k]]);
        }
        return sum;
    }

    public double dot(double[] dense) {
        double sum = 0;
        for (int k = 0; k < indices.length; k++) {
            sum += values[k] * dense[indices[k]];
        }
        return sum;
    }

    public double norm() {
        double sum = 0;
        for (double value : values) {
            sum += value * value;
        }
        return Math.sqrt(sum);
    }

    public double maxMagnitude() {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    public SparseVector times(double factor) {
        if (factor == 0) {
            return EMPTY;
        }
        double[] scaled = new double[values.length];
        for (int k = 0; k < scaled.length; k++) {
            scaled[k] = factor * values[k];
        }
        return new SparseVector(indices, scaled);
    }
}
