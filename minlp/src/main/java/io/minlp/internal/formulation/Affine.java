package io.minlp.internal.formulation;

import io.minlp.internal.linalg.SparseVector;

/** The function {@code terms · z + constant}. */
public record Affine(SparseVector terms, double constant) {
    public static final Affine ONE = new Affine(SparseVector.EMPTY, 1);
    public static final Affine ZERO = new Affine(SparseVector.EMPTY, 0);

    public static Affine ofColumn(int column) {
        return new Affine(SparseVector.of(column, 1), 0);
    }

    public boolean isConstant() {
        return terms.size() == 0;
    }

    public double valueAt(double[] point) {
        return terms.dot(point) + constant;
    }

    public Affine times(double factor) {
        return factor == 1 ? this : new Affine(terms.times(factor), factor * constant + 0.0);
    }

    public Affine plus(double addend) {
        return new Affine(terms, constant + addend);
    }
}
