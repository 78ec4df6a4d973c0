package io.minlp.internal.milp.propagation;

import io.minlp.internal.linalg.SparseVector;

/** The constraint {@code Σ weights[k] · (signed column of slots[k]) ≤ side}, with every weight positive. */
public final class Inequality {
    final int[] slots;
    final double[] weights;
    double side;

    /** The least activity over the finite bounds. It drifts, so it only decides whether the row is worth a look. */
    double activity;

    int infiniteTerms;

    /** With more slack than this, no bound can tighten. */
    double threshold;

    boolean queued;

    /** How often in a row it was due for a look that found nothing. */
    int misses;

    /** Makes {@code sign · coefficients · x ≤ side}. */
    public Inequality(SparseVector coefficients, double sign, double side) {
        int[] columns = coefficients.indices();
        slots = new int[columns.length];
        weights = new double[columns.length];
        for (int k = 0; k < columns.length; k++) {
            double value = sign * coefficients.values()[k];
            slots[k] = value > 0 ? Slot.upper(columns[k]) : Slot.lower(columns[k]);
            weights[k] = Math.abs(value);
        }
        this.side = side;
    }

    public int size() {
        return slots.length;
    }
}
