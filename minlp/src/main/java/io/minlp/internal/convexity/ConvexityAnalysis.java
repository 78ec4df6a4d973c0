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
    /** The message lists this many names. */
    private static final int NAMES_SHOWN = 10;

    /** With {@code assumeConvex} no counterexample is looked for, and what is not proven is assumed. */
    public static ConvexityAnalysis of(Problem problem, boolean assumeConvex, BooleanSupplier stop) {
        LinearPart linear = new LinearPart(problem, stop);
        if (linear.isEverything()) {
            return new ConvexityAnalysis(
                    Convexity.PROVEN, new ConvexModel(linear, ConvexFunctions.NONE), List.of(), "");
        }
        Prover prover = new Prover(linear, stop);
        ConvexModel model = new ConvexModel(linear, prover.run());
        List<String> assumed = prover.assumed();
        if (assumed.isEmpty()) {
            return new ConvexityAnalysis(Convexity.PROVEN, model, assumed, "");
        }
        if (!assumeConvex && !prover.suspects().isEmpty()) {
            String counterexample = Refuter.search(model, prover.suspects(), stop);
            if (counterexample != null) {
                return new ConvexityAnalysis(Convexity.DISPROVED, null, List.of(), counterexample);
            }
        }
        String names = String.join(", ", assumed.subList(0, Math.min(assumed.size(), NAMES_SHOWN)));
        String more = assumed.size() > NAMES_SHOWN ? " and " + (assumed.size() - NAMES_SHOWN) + " more" : "";
        String message = "Convexity is assumed, not proven, for " + names + more + ". The answer rests on it.";
        return new ConvexityAnalysis(Convexity.ASSUMED, model, assumed, message);
    }
}
