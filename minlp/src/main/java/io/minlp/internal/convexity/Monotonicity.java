package io.minlp.internal.convexity;

import io.minlp.internal.convexity.term.Sum;
import io.minlp.internal.convexity.term.Term;
import io.minlp.internal.convexity.term.Terms;
import io.minlp.internal.linalg.IntList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the directions in which the columns of a function may raise it. */
final class Monotonicity {
    /** Sets of directions, as bits. */
    private static final int DOWN = 1;

    private static final int UP = 2;

    private Monotonicity() {}

    /** Each move, as 2 · column for down and one more for up, that may raise the function. Every column has one. */
    static int[] raisingMoves(Sum function) {
        Map<Term, Integer> raising = new LinkedHashMap<>();
        spread(function, UP, raising);
        List<Term> order = Terms.below(List.of(function));
        for (int next = order.size() - 1; next >= 0; next--) {
            Term term = order.get(next);
            int directions = raising.getOrDefault(term, 0);
            for (int k = 0; k < term.arity(); k++) {
                spread(term.argument(k), through(directions, term.direction(k)), raising);
            }
        }
        IntList moves = new IntList();
        for (Map.Entry<Term, Integer> entry : raising.entrySet()) {
            if (entry.getKey().isVariable() && (entry.getValue() & DOWN) != 0) {
                moves.add(2 * entry.getKey().onlyColumn());
            }
            if (entry.getKey().isVariable() && (entry.getValue() & UP) != 0) {
                moves.add(2 * entry.getKey().onlyColumn() + 1);
            }
        }
        return moves.toArray();
    }

    private static void spread(Sum sum, int directions, Map<Term, Integer> raising) {
        for (int k = 0; k < sum.size(); k++) {
            raising.put(sum.term(k), raising.getOrDefault(sum.term(k), 0) | through(directions, sum.weight(k)));
        }
    }

    /** The directions of an input, given those of the output and the sign of the slope, which is 0 if unknown. */
    private static int through(int directions, double slope) {
        if (slope == 0 || directions == (DOWN | UP)) {
            return DOWN | UP;
        }
        return slope > 0 ? directions : directions ^ (DOWN | UP);
    }
}
