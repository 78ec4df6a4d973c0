package io.minlp.internal.convexity;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.problem.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A problem as: minimise a linear cost plus a convex function, over linear rows and convex rows. Its columns are the
 * problem's, followed by helpers for products of binaries, ordered sets, indicators and semi-continuous variables.
 * Immutable.
 */
public final class ConvexModel {
    public Problem problem() {
        throw new UnsupportedOperationException();
    }

    /** Bounds, linear rows and the linear part of the minimised objective. The functions' domains are among them. */
    public MixedIntegerProgram linear() {
        throw new UnsupportedOperationException();
    }

    /** The problem's row behind a linear row, with the same sign and scale; −1 for one that the solver added. */
    public int origin(int linearRow) {
        throw new UnsupportedOperationException();
    }

    /** The convex rest of the minimised objective. */
    public @Nullable Formula objective() {
        throw new UnsupportedOperationException();
    }

    public List<ConvexRow> rows() {
        throw new UnsupportedOperationException();
    }

    /** The problem's point for a point of this model, with every relaxed equality made to hold again. Thread-safe. */
    public double[] toOriginal(double[] point) {
        throw new UnsupportedOperationException();
    }

    /** The point of this model for one of the problem, with the helper columns filled in. Thread-safe. */
    public double[] fromOriginal(double[] point) {
        throw new UnsupportedOperationException();
    }
}
