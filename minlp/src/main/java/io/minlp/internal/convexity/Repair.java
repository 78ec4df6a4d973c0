package io.minlp.internal.convexity;

import io.minlp.internal.convexity.term.Sum;
import io.minlp.internal.convexity.term.Term;
import io.minlp.internal.convexity.term.Terms;
import io.minlp.internal.convexity.term.Values;
import java.util.List;

/**
 * Makes {@code function ≤ 0} hold by moving one column, which appears in it only linearly.
 *
 * @param terms the function's nonlinear terms, as {@link Terms#below} lists them
 */
record Repair(Sum function, List<Term> terms, int column, double coefficient) {
    /** The values must read this same point. */
    void apply(double[] point, Values values) {
        values.compute(terms);
        double excess = values.of(function);
        if (excess > 0 && Double.isFinite(excess)) {
            point[column] -= excess / coefficient;
        }
    }
}
