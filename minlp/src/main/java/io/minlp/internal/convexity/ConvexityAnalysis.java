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
            String objection = Refuter.search(model, prover.suspects(), stop);
            objection = objection == null && !stop.getAsBoolean() ? unprovenConditional(prover.suspects()) : objection;
            if (objection != null) {
                return new ConvexityAnalysis(Convexity.DISPROVED, null, List.of(), objection);
            }
        }
        String names = String.join(", ", assumed.subList(0, Math.min(assumed.size(), NAMES_SHOWN)));
        String more = assumed.size() > NAMES_SHOWN ? " and " + (assumed.size() - NAMES_SHOWN) + " more" : "";
        String message = "Convexity is assumed, not proven, for " + names + more + ". The answer rests on it.";
        return new ConvexityAnalysis(Convexity.ASSUMED, model, assumed, message);
    }

    /** No search by sampling finds a jump at a single point, so a conditional is never assumed convex unasked. */
    private static @Nullable String unprovenConditional(List<Suspect> suspects) {
        for (Suspect suspect : suspects) {
            if (suspect.mayJump()) {
                return "The " + (suspect.objective() ? "objective " : "constraint ") + suspect.name()
                        + " has an 'if' that is not shown to be continuous and convex. Write it with min, max or abs,"
                        + " or with a binary variable." + Counterexample.ADVICE;
            }
        }
        return null;
    }
}
