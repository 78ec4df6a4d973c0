package io.minlp.internal.convexity;

import io.minlp.internal.convexity.term.Bisection;
import io.minlp.internal.convexity.term.Sum;
import io.minlp.internal.convexity.term.Term;
import io.minlp.internal.convexity.term.Values;
import java.util.List;

/** Makes {@code function ≤ 0} hold by moving one column no further than it must. */
sealed interface Repair {
    /** The values must read this same point. */
    void apply(double[] point, Values values);

    /**
     * For a column that appears only linearly.
     *
     * @param terms the function's nonlinear terms, as {@link Terms#below} lists them
     */
    record Linear(Sum function, List<Term> terms, int column, double coefficient, boolean integer) implements Repair {
        @Override
        public void apply(double[] point, Values values) {
            values.compute(terms);
            double excess = values.of(function);
            if (excess > 0 && Double.isFinite(excess)) {
                point[column] -= integer ? Math.rint(excess / coefficient) : excess / coefficient;
            }
        }
    }

    /** For a column that lowers the function on its way to a bound, at which the function is at most 0. */
    record Monotone(Sum function, List<Term> terms, int column, double bound) implements Repair {
        @Override
        public void apply(double[] point, Values values) {
            double start = point[column];
            if (!holdsAt(start, point, values)) {
                Bisection holds = new Bisection() {
                    @Override
                    protected boolean holds(double r) {
                        return holdsAt(r, point, values);
                    }
                };
                point[column] = holds.last(bound, start) + 0.0;
            }
        }

        private boolean holdsAt(double value, double[] point, Values values) {
            point[column] = value;
            values.compute(terms);
            return values.of(function) <= 0;
        }
    }
}
