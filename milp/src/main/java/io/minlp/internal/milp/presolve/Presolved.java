package io.minlp.internal.milp.presolve;

import io.minlp.internal.milp.model.Implications;
import io.minlp.internal.milp.model.Locks;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import org.jspecify.annotations.Nullable;

/**
 * A reduced program with the same optimum, and the maps between it and the original. A locked column is never lost:
 * it stays, or is fixed, or becomes an affine function of one reduced column. Immutable.
 */
public final class Presolved {
    /** An original column as {@code scale * reduced[column] + offset}; a fixed one has column −1 and scale 0. */
    public record Image(int column, double scale, double offset) {}

    public MixedIntegerProgram program() {
        throw new UnsupportedOperationException();
    }

    /** The caller's locks, on the reduced columns. */
    public Locks locks() {
        throw new UnsupportedOperationException();
    }

    /** Cliques and implied bounds of the reduced program. */
    public Implications implications() {
        throw new UnsupportedOperationException();
    }

    /** Null for a column that only {@link #toOriginal} can recover; never null for a locked or an integer-fixed one. */
    public @Nullable Image image(int originalColumn) {
        throw new UnsupportedOperationException();
    }

    /** The original point, of the same objective value; feasible where the reduced point is. */
    public double[] toOriginal(double[] reducedPoint) {
        throw new UnsupportedOperationException();
    }

    /** The point on the surviving columns. Dual reductions may have made it infeasible there. */
    public double[] toReduced(double[] originalPoint) {
        throw new UnsupportedOperationException();
    }
}
