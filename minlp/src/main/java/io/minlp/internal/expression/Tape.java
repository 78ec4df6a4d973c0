package io.minlp.internal.expression;

import io.minlp.internal.nlp.Oracle;

/** A formula compiled for repeated evaluation and sparse reverse-mode derivatives. One thread uses it at a time. */
public final class Tape implements Oracle {
    public Tape(Formula formula) {}

    @Override
    public int[] columns() {
        throw new UnsupportedOperationException();
    }

    /** NaN or infinite outside the domain. */
    public double value(double[] point) {
        throw new UnsupportedOperationException();
    }

    @Override
    public double evaluate(double[] point, double[] subgradient) {
        throw new UnsupportedOperationException();
    }
}
