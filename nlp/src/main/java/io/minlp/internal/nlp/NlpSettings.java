package io.minlp.internal.nlp;

import java.util.function.BooleanSupplier;

/**
 * The settings of one convex solve.
 *
 * @param optimality the accuracy of the objective, relative to {@code 1 + |objective|}
 * @param feasibility the largest absolute violation of a constraint or a row in an optimal point
 * @param secondOrder whether to try the interior-point method first where every oracle is smooth
 */
public record NlpSettings(
        double optimality, double feasibility, int iterationLimit, boolean secondOrder, BooleanSupplier stop) {}
