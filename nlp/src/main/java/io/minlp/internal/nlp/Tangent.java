package io.minlp.internal.nlp;

import io.minlp.internal.linalg.SparseVector;

/**
 * An affine function {@code slope · z + constant} that lies below a convex function on the whole space, however
 * inexact the solve was that gave it.
 *
 * @param error how far it lies below the function at the solve's point; the slope is an ε-subgradient for this ε
 */
public record Tangent(SparseVector slope, double constant, double error) {
    public double valueAt(double[] point) {
        return slope.dot(point) + constant;
    }
}
