package io.minlp.internal.convexity.term;

import io.minlp.internal.linalg.SparseVector;

/**
 * The function {@code weight · (leg · x)²}, over the positions of a {@link QuadraticForm}.
 *
 * @param pivot a position at which this leg is 1 and all later legs of its factorisation are 0
 */
public record Square(double weight, SparseVector leg, int pivot) {}
