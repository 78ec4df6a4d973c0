package io.minlp.internal.nlp;

import org.jspecify.annotations.Nullable;

/**
 * The end of a convex solve.
 *
 * @param objective at the point, linear cost included
 * @param violation the largest constraint value at the point, or 0
 * @param certificate null where no function was evaluated
 */
public record NlpResult(
        NlpStatus status,
        double[] point,
        double objective,
        double violation,
        @Nullable Certificate certificate,
        int iterations) {
    public NlpResult withStatus(NlpStatus other) {
        return new NlpResult(other, point, objective, violation, certificate, iterations);
    }
}
