package io.minlp.internal.presolve;

/**
 * How an objective is scaled, and how large it is thought to be as it was written.
 *
 * @param factor the power of two by which it is multiplied
 * @param typicalTerm the estimated size of one of its terms
 * @param leastTerm that of the least of them
 */
public record ObjectiveScale(double factor, double typicalTerm, double leastTerm) {}
