package io.minlp.internal.convexity;

import io.minlp.internal.convexity.term.Sum;
import io.minlp.internal.expression.Formula;
import java.util.ArrayList;
import java.util.List;

/**
 * A function that no rule proved convex.
 *
 * @param function the minimised objective, or what a row requires to be at most 0
 * @param doubtful for each term that failed the rules, its columns
 */
record Suspect(String name, boolean objective, Formula function, List<int[]> doubtful) {
    /** A search has no time for more terms than this. */
    private static final int TERM_LIMIT = 64;

    static Suspect of(Side side, String name) {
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
        return new Suspect(name, side.isObjective(), side.original(), doubtful);
    }
}
