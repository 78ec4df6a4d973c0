package io.minlp.internal.formulation;

import io.minlp.internal.convexity.term.Sum;
import io.minlp.internal.convexity.term.SumBuilder;
import io.minlp.internal.convexity.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds squares (u + c)² that differ only in the constant, as those of balls around several centres do. With d the
 * difference of two constants, (u + c + d)² = (u + c)² + 2d · (u + c) + d², so one atom serves them all, and so does
 * each of its tangents.
 */
final class ShiftedSquares {
    /** Sharing gives up each square's own bound propagation, which a smaller family does not repay. */
    private static final int LEAST_FAMILY = 3;

    /** The identity gives a small square as the difference of numbers of this size at most, weight included. */
    private static final double LARGEST_CANCELLED = 1e5;

    /** For each linear part u that has a family, the square whose constant is the median. */
    private final Map<Sum, Term> middles = new HashMap<>();

    ShiftedSquares(List<Term> terms) {
        Map<Sum, TreeMap<Double, Term>> families = new HashMap<>();
        for (Term term : terms) {
            if (isSquareOfAffine(term)) {
                Sum key = linearPart(term);
                families.putIfAbsent(key, new TreeMap<>());
                families.get(key).put(term.argument(0).constant(), term);
            }
        }
        for (Map.Entry<Sum, TreeMap<Double, Term>> family : families.entrySet()) {
            List<Term> members = new ArrayList<>(family.getValue().values());
            if (members.size() >= LEAST_FAMILY) {
                middles.put(family.getKey(), members.get(members.size() / 2));
            }
        }
    }

    /** The term as its family's middle square plus an affine function; null where it should have its own atom. */
    @Nullable
    Sum rewrite(Term term, double weight) {
        Term middle = middles.isEmpty() || !isSquareOfAffine(term) ? null : middles.get(linearPart(term));
        if (middle == null || middle.equals(term)) {
            return null;
        }
        double shift = term.argument(0).constant() - middle.argument(0).constant();
        if (weight * shift * shift > LARGEST_CANCELLED) {
            return null;
        }
        SumBuilder sum = new SumBuilder();
        sum.add(Sum.of(middle), 1);
        sum.add(middle.argument(0), 2 * shift);
        return sum.build().plus(shift * shift);
    }

    private static boolean isSquareOfAffine(Term term) {
        return term.isSquare() && term.depth() == 1;
    }

    private static Sum linearPart(Term square) {
        return square.argument(0).plus(-square.argument(0).constant());
    }
}
