package io.minlp.internal.convexity;

import io.minlp.Convexity;
import io.minlp.internal.problem.Problem;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on a problem's convexity.
 *
 * @param model null where convexity is disproved
 * @param assumed the names of the constraints, or of the objective, that are neither proven nor refuted
 * @param message for the user: the counterexample, or what was assumed; empty where convexity is proven
 */
public record ConvexityAnalysis(Convexity outcome, @Nullable ConvexModel model, List<String> assumed, String message) {
    /** With {@code assumeConvex} no counterexample is looked for, and what is not proven is assumed. */
    public static ConvexityAnalysis of(Problem problem, boolean assumeConvex, BooleanSupplier stop) {
        throw new UnsupportedOperationException();
    }
}
