package io.minlp.internal.milp.state;

import io.minlp.internal.linalg.SparseAccumulator;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.Locks;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.presolve.Presolved;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The chain of presolves between the caller's columns and those of a search. Immutable. */
public final class PresolveChain {
    private final MixedIntegerProgram callerProgram;
    private final List<Presolved> presolves;
    private final int[] locked;

    /** Each locked column of the caller is {@code scale · x[column] + offset}; a fixed one has column −1. */
    private final int[] column;

    private final double[] scale;
    private final double[] offset;

    private PresolveChain(
            MixedIntegerProgram callerProgram,
            List<Presolved> presolves,
            int[] locked,
            int[] column,
            double[] scale,
            double[] offset) {
        this.callerProgram = callerProgram;
        this.presolves = presolves;
        this.locked = locked;
        this.column = column;
        this.scale = scale;
        this.offset = offset;
    }

    public static PresolveChain identity(MixedIntegerProgram callerProgram, Locks locks) {
        int count = locks.down().length;
        int[] column = new int[count];
        double[] scale = new double[count];
        for (int j = 0; j < count; j++) {
            column[j] = j;
            scale[j] = 1;
        }
        return new PresolveChain(callerProgram, List.of(), locks.lockedColumns(), column, scale, new double[count]);
    }

    public PresolveChain then(Presolved presolved) {
        List<Presolved> longer = new ArrayList<>(presolves);
        longer.add(presolved);
        PresolveChain next =
                new PresolveChain(callerProgram, longer, locked, column.clone(), scale.clone(), offset.clone());
        for (int j : locked) {
            if (column[j] >= 0) {
                Presolved.Image image = Objects.requireNonNull(presolved.image(column[j]));
                next.column[j] = image.column();
                next.scale[j] = scale[j] * image.scale();
                next.offset[j] = offset[j] + scale[j] * image.offset();
            }
        }
        return next;
    }

    MixedIntegerProgram callerProgram() {
        return callerProgram;
    }

    int callerColumnCount() {
        return column.length;
    }

    /** The caller's column that has stayed as this one of the search. */
    int callerColumn(int searchColumn) {
        int j = searchColumn;
        for (int k = presolves.size() - 1; k >= 0; k--) {
            j = presolves.get(k).originalColumn(j);
        }
        return j;
    }

    /** The caller's locked columns. */
    int[] locked() {
        return locked;
    }

    int column(int lockedColumn) {
        return column[lockedColumn];
    }

    double scale(int lockedColumn) {
        return scale[lockedColumn];
    }

    double offset(int lockedColumn) {
        return offset[lockedColumn];
    }

    /** Writes the values of some of the caller's locked columns. */
    void fill(int[] lockedColumns, double[] point, double[] callerPoint) {
        for (int j : lockedColumns) {
            callerPoint[j] = column[j] < 0 ? offset[j] : offset[j] + scale[j] * point[column[j]];
        }
    }

    public double[] toCaller(double[] point) {
        double[] mapped = point;
        for (int k = presolves.size() - 1; k >= 0; k--) {
            mapped = presolves.get(k).toOriginal(mapped);
        }
        return mapped;
    }

    /** The point on the search's columns, where presolve may have made it infeasible. */
    public double[] fromCaller(double[] callerPoint) {
        double[] mapped = callerPoint;
        for (Presolved presolved : presolves) {
            mapped = presolved.toReduced(mapped);
        }
        return mapped;
    }

    /** Maps a {@code ≤} row over locked columns. */
    LinearRow fromCaller(LinearRow row, SparseAccumulator sum) {
        int[] indices = row.coefficients().indices();
        double[] values = row.coefficients().values();
        double side = row.upper();
        for (int k = 0; k < indices.length; k++) {
            int j = indices[k];
            assert Arrays.binarySearch(locked, j) >= 0 : "a cut on the unlocked column " + j;
            side -= values[k] * offset[j];
            if (column[j] >= 0) {
                sum.add(column[j], values[k] * scale[j]);
            }
        }
        return LinearRow.atMost(sum.drain(), side);
    }
}
