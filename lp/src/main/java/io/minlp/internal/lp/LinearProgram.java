package io.minlp.internal.lp;

import java.util.List;

/** Minimise {@code cost · x} over bounds and rows. Immutable: nobody writes to the arrays. */
public record LinearProgram(double[] cost, double[] lower, double[] upper, List<LinearRow> rows) {
    public int columnCount() {
        return cost.length;
    }

    public LinearProgram withCost(double[] newCost) {
        return new LinearProgram(newCost, lower, upper, rows);
    }

    public LinearProgram withBounds(double[] newLower, double[] newUpper) {
        return new LinearProgram(cost, newLower, newUpper, rows);
    }

    public LinearProgram withRows(List<LinearRow> newRows) {
        return new LinearProgram(cost, lower, upper, newRows);
    }
}
