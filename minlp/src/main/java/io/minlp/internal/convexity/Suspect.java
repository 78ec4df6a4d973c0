package io.minlp.internal.convexity;

import io.minlp.internal.convexity.term.Sum;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.problem.Problem;
import java.util.ArrayList;
import java.util.List;

/**
 * A function that no rule proved convex.
 *
 * @param origin its row, or {@link Side#OBJECTIVE}
 * @param function the minimised objective, or what a row or a domain requires to be at most 0
 * @param doubtful for each term that failed the rules, its columns
 * @param mayJump whether it holds a conditional that no rule could read
 */
record Suspect(String name, int origin, Formula function, List<int[]> doubtful, boolean mayJump) {
    /** A search has no time for more terms than this. */
    private static final int TERM_LIMIT = 64;

    boolean objective() {
        return origin == Side.OBJECTIVE;
    }

    static Suspect of(Side side, String name, Problem problem) {
        List<int[]> doubtful = new ArrayList<>();
        Sum sum = side.gathered();
        for (int k = 0; sum != null && k < sum.size() && doubtful.size() < TERM_LIMIT; k++) {
            if (!sum.term(k).curvature().times(sum.weight(k)).isConvex()) {
                int[] columns = Monotonicity.raisingMoves(Sum.of(sum.term(k)));
                for (int i = 0; i < columns.length; i++) {
                    columns[i] /= 2;
                }
                doubtful.add(columns);
            }
        }
        // The objective's domain is judged by the objective, which is undefined in a hole of it.
        Formula function = side.origin() == Side.OBJECTIVE
                ? new Side(
                                Side.OBJECTIVE,
                                problem.objective().maximize() ? -1 : 1,
                                0,
                                problem.objective().body(),
                                false)
                        .original()
                : side.original();
        return new Suspect(
                name,
                side.origin(),
                function,
                doubtful,
                sum == null && side.body().tree().contains(Operator.IF));
    }
}
