package io.minlp.internal.convexity;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Tape;
import org.jspecify.annotations.Nullable;

/** A column of the problem that a convex model has replaced by a function of the others, and holds at 0. Thread-safe. */
public final class DefinedColumn {
    private final int column;
    private final int row;
    private final Node value;
    private @Nullable Tape tape;

    DefinedColumn(int column, int row, Node value) {
        this.column = column;
        this.row = row;
        this.value = value;
    }

    public int column() {
        return column;
    }

    /** The row that defines it. In the model that row keeps the function within the column's bounds. */
    public int row() {
        return row;
    }

    synchronized void fill(double[] point) {
        if (tape == null) {
            tape = new Tape(Formula.of(value));
        }
        point[column] = tape.value(point);
    }
}
