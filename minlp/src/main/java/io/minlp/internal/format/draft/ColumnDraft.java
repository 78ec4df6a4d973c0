package io.minlp.internal.format.draft;

import io.minlp.internal.problem.Column;

/** A variable while its file is being read. It starts continuous and free. */
public final class ColumnDraft {
    public String name;
    public double lower = Double.NEGATIVE_INFINITY;
    public double upper = Double.POSITIVE_INFINITY;
    public boolean integer;
    public boolean semiContinuous;
    public double start = Double.NaN;
    public int priority;

    ColumnDraft(String name) {
        this.name = name;
    }

    /** An infinite start is no start. */
    public void setStart(double value) {
        start = Double.isFinite(value) ? value : Double.NaN;
    }

    /** Makes it an integer between 0 and 1, keeping any tighter bound. */
    public void makeBinary() {
        integer = true;
        lower = Math.max(lower, 0);
        upper = Math.min(upper, 1);
    }

    boolean isBinary() {
        return integer && lower > -1 && upper < 2;
    }

    Column toColumn() {
        return new Column(name, lower, upper, integer, semiContinuous, start, priority);
    }
}
