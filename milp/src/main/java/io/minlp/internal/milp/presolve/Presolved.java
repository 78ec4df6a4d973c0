package io.minlp.internal.milp.presolve;

import io.minlp.internal.milp.model.Implications;
import io.minlp.internal.milp.model.Locks;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A reduced program with the same optimum, and the maps between it and the original. A locked column is never lost:
 * it stays, or is fixed, or becomes an affine function of one reduced column. Immutable.
 */
public final class Presolved {
    private final MixedIntegerProgram program;
    private final Locks locks;
    private final Implications implications;
    private final List<PostsolveStep> postsolveStack;
    private final int[] originalColumns;
    private final @Nullable Image[] images;

    /** An original column as {@code scale * reduced[column] + offset}; a fixed one has column −1 and scale 0. */
    public record Image(int column, double scale, double offset) {}

    Presolved(Snapshot snapshot, List<PostsolveStep> postsolveStack, Implications implications) {
        this.postsolveStack = postsolveStack;
        this.implications = implications;
        program = snapshot.program();
        locks = Locks.none(program.columnCount());
        originalColumns = new int[program.columnCount()];
        for (int j = 0; j < originalColumns.length; j++) {
            PresolveColumn column = snapshot.columns()[j];
            originalColumns[j] = column.index;
            locks.down()[j] = column.lockedDown;
            locks.up()[j] = column.lockedUp;
        }
        images = images(snapshot, postsolveStack);
        assert postsolveStack.size() == images.length - originalColumns.length : "one step for each removed column";
    }

    /** The image of each original column in the snapshot that these steps led to. */
    static @Nullable Image[] images(Snapshot snapshot, List<PostsolveStep> postsolveStack) {
        @Nullable Image[] images = new Image[snapshot.positions().length];
        for (int j = 0; j < snapshot.columns().length; j++) {
            images[snapshot.columns()[j].index] = new Image(j, 1, 0);
        }
        for (int k = postsolveStack.size() - 1; k >= 0; k--) {
            if (postsolveStack.get(k) instanceof PostsolveStep.Affine affine) {
                Image source = affine.source() < 0 ? new Image(-1, 0, 0) : images[affine.source()];
                if (source != null) {
                    double offset = affine.scale() * source.offset() + affine.offset();
                    images[affine.column()] = new Image(
                            source.column(),
                            affine.scale() * source.scale() + 0.0,
                            affine.integer() ? Numbers.snapped(offset) : offset);
                }
            } else if (postsolveStack.get(k) instanceof PostsolveStep.Merge merge) {
                images[merge.kept()] = null;
            }
        }
        return images;
    }

    public MixedIntegerProgram program() {
        return program;
    }

    /** The caller's locks, on the reduced columns. */
    public Locks locks() {
        return locks;
    }

    /** Cliques and implied bounds of the reduced program. */
    public Implications implications() {
        return implications;
    }

    /** Null for a column that only {@link #toOriginal} can recover; never null for a locked or an integer-fixed one. */
    public @Nullable Image image(int originalColumn) {
        return images[originalColumn];
    }

    /** The original column that has stayed as this one. */
    public int originalColumn(int reducedColumn) {
        return originalColumns[reducedColumn];
    }

    /** The original point, of the same objective value; feasible where the reduced point is. */
    public double[] toOriginal(double[] reducedPoint) {
        assert reducedPoint.length >= originalColumns.length;
        double[] point = new double[images.length];
        for (int j = 0; j < originalColumns.length; j++) {
            point[originalColumns[j]] = reducedPoint[j];
        }
        for (int k = postsolveStack.size() - 1; k >= 0; k--) {
            postsolveStack.get(k).undo(point);
        }
        return point;
    }

    /** Some of the locks that presolve was given, on the reduced columns. */
    public Locks toReduced(Locks some) {
        Locks reduced = Locks.none(originalColumns.length);
        for (int j : some.lockedColumns()) {
            Image image = Objects.requireNonNull(images[j]);
            if (image.column() >= 0) {
                reduced.down()[image.column()] |= (image.scale() > 0 ? some.down() : some.up())[j];
                reduced.up()[image.column()] |= (image.scale() > 0 ? some.up() : some.down())[j];
            }
        }
        return reduced;
    }

    /** The point on the surviving columns. Dual reductions may have made it infeasible there. */
    public double[] toReduced(double[] originalPoint) {
        double[] point = originalPoint.clone();
        for (PostsolveStep step : postsolveStack) {
            if (step instanceof PostsolveStep.Merge merge) {
                point[merge.kept()] += merge.scale() * point[merge.merged()];
            }
        }
        double[] reducedPoint = new double[originalColumns.length];
        for (int j = 0; j < reducedPoint.length; j++) {
            reducedPoint[j] = point[originalColumns[j]];
        }
        return reducedPoint;
    }
}
