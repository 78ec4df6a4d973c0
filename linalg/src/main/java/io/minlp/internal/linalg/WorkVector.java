package io.minlp.internal.linalg;

import java.util.Arrays;

/**
 * A reusable vector held both ways: {@code values} is dense, and the first {@code count} of {@code indices} name, once
 * each, every place where it may be nonzero. The fields are open because inner loops read them directly.
 */
public final class WorkVector {
    /** Stands for a sum that cancelled, so that a zero always means "not listed". */
    private static final double CANCELLED = 1e-100;

    public double[] values = new double[0];
    public int[] indices = new int[0];
    public int count;

    /** A running mean of how full this vector's solves come out; it picks the sparse or the dense way of the next. */
    public double density;

    /** 1 if {@code |value| > limit} and otherwise 0, without a branch. */
    public static int exceeds(double value, double limit) {
        return isPositive(Math.abs(value) - limit);
    }

    /** 1 if {@code value > 0} and otherwise 0, without a branch. */
    public static int isPositive(double value) {
        return (int) (Double.doubleToRawLongBits(0 - value) >>> 63);
    }

    /** Makes room for indices below {@code dimension}, keeping the contents. */
    public void reserve(int dimension) {
        if (dimension > values.length) {
            values = Arrays.copyOf(values, dimension + dimension / 4);
            // One more, for loops that write an index before they know whether to keep it.
            indices = Arrays.copyOf(indices, values.length + 1);
        }
    }

    public void clear() {
        for (int k = 0; k < count; k++) {
            values[indices[k]] = 0;
        }
        count = 0;
    }

    /** Sets an entry that is not listed yet. */
    public void append(int index, double value) {
        values[index] = value;
        indices[count++] = index;
    }

    public void add(int index, double value) {
        double old = values[index];
        if (old == 0) {
            indices[count++] = index;
        }
        double sum = old + value;
        values[index] = sum == 0 ? CANCELLED : sum;
    }

    public void copyFrom(WorkVector source) {
        clear();
        for (int k = 0; k < source.count; k++) {
            append(source.indices[k], source.values[source.indices[k]]);
        }
    }

    public double squaredNorm() {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            double value = values[indices[k]];
            sum += value * value;
        }
        return sum;
    }

    public double maxMagnitude() {
        double largest = 0;
        for (int k = 0; k < count; k++) {
            largest = Math.max(largest, Math.abs(values[indices[k]]));
        }
        return largest;
    }
}
