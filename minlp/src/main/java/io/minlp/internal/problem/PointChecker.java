package io.minlp.internal.problem;

/** Judges points on the model as its author gave it. One thread uses it at a time. */
public final class PointChecker {
    /** The largest violation in a reported point. */
    public static final double TOLERANCE = 1e-6;

    public PointChecker(Problem problem) {}

    /** The worst breach of a bound, a row, integrality or a set; infinite outside a function's domain. */
    public double violation(double[] point) {
        throw new UnsupportedOperationException();
    }

    /** In the model's own sense. */
    public double objective(double[] point) {
        throw new UnsupportedOperationException();
    }
}
