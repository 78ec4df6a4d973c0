package io.minlp.internal.solve;

import io.minlp.Convexity;
import io.minlp.Status;
import io.minlp.internal.milp.model.Statistics;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the pipeline found, in the model's own sense.
 *
 * @param point the incumbent, checked on the problem
 * @param objective NaN without a point
 * @param bound proven; NaN where there is none
 * @param gap relative; infinite unless both values are known
 * @param assumed the names of the functions whose convexity was assumed
 * @param message what the user should know beyond the status; may be empty
 * @param evaluations calls of functions given as code
 */
public record Outcome(
        Status status,
        double @Nullable [] point,
        double objective,
        double bound,
        double gap,
        Convexity convexity,
        List<String> assumed,
        String message,
        long iterations,
        long nodes,
        long evaluations,
        double seconds,
        @Nullable Multipliers multipliers,
        Statistics statistics) {
    /** The outcome on the first columns and rows, where the others are all integers and rows of integers. */
    public Outcome within(int columns, int rows) {
        Multipliers kept = multipliers == null
                ? null
                : new Multipliers(
                        Arrays.copyOf(multipliers.rows(), rows),
                        Arrays.copyOf(multipliers.bounds(), columns),
                        multipliers.objectiveSubgradient(),
                        multipliers.subgradients().subList(0, rows),
                        multipliers.residual());
        return new Outcome(
                status,
                point == null ? null : Arrays.copyOf(point, columns),
                objective,
                bound,
                gap,
                convexity,
                assumed,
                message,
                iterations,
                nodes,
                evaluations,
                seconds,
                kept,
                statistics);
    }

    /** False where the solve stopped before its check of convexity had ended. */
    public boolean isConvexityChecked() {
        return convexity != Convexity.ASSUMED || !assumed.isEmpty();
    }
}
