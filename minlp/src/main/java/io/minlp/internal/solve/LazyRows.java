package io.minlp.internal.solve;

import io.minlp.internal.lp.LinearRow;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Linear rows over the written columns, which their source names only once a point violates them. Thread-safe. */
public final class LazyRows {
    /** Knows all the rows. */
    public interface Source {
        /** Adds at least one row that the point violates, if there is any. The point may be too long. */
        void separate(double[] point, List<LinearRow> rowsOut);
    }

    private final Source source;
    private final double feasibility;
    private final List<LinearRow> rows = new ArrayList<>();
    private volatile boolean enforced;
    private volatile boolean overtaken;
    private volatile @Nullable Throwable failure;

    public LazyRows(Source source, double feasibility) {
        this.source = source;
        this.feasibility = feasibility;
    }

    /** Whether the point satisfies the rows. The source is asked only if the known ones hold. */
    synchronized boolean admit(double[] point) {
        int known = rows.size();
        boolean admitted = failure == null && holdFrom(0, point);
        if (admitted) {
            try {
                source.separate(point, rows);
                admitted = holdFrom(known, point);
            } catch (RuntimeException | Error thrown) {
                failure = thrown;
                admitted = false;
            }
            overtaken |= !admitted && !enforced;
        }
        return admitted;
    }

    private boolean holdFrom(int first, double[] point) {
        boolean hold = true;
        for (int i = first; hold && i < rows.size(); i++) {
            hold = rows.get(i).violation(point) <= feasibility;
        }
        return hold;
    }

    /** The known rows, in the order found, without the first few. */
    public synchronized List<LinearRow> from(int first) {
        return List.copyOf(rows.subList(first, rows.size()));
    }

    /** Says whether a running search has a constraint handler for these rows. */
    public void setEnforced(boolean value) {
        enforced = value;
    }

    /** Whether a point was refused that nothing will cut off, so that the solve must start again with the new rows. */
    public boolean hasOvertakenSolve() {
        return overtaken || failure != null;
    }

    /** Prepares a solve of a problem that has all known rows. Throws what the source has thrown. */
    public void restart() {
        Throwable thrown = failure;
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
        if (thrown instanceof Error error) {
            throw error;
        }
        overtaken = false;
    }
}
