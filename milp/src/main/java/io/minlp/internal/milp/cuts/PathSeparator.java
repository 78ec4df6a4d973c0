package io.minlp.internal.milp.cuts;

import io.minlp.internal.linalg.IndexSort;
import io.minlp.internal.linalg.IntList;
import io.minlp.internal.linalg.SplitMix;
import io.minlp.internal.milp.model.MilpTolerances;

/**
 * Aggregated c-MIR cuts (Marchand and Wolsey 2001). From each tight row, further rows are added one at a
 * time, each to cancel a continuous column that lies strictly inside its bounds, and each sum is rounded.
 */
final class PathSeparator implements Separator {
    private static final int MAX_ROWS = 6;
    private static final int MAX_NODE_ROWS = 3;

    /** A row further than this from the point seldom leads to a violated cut. */
    private static final double MAX_DISTANCE = 0.1;

    /** The most by which two rows of a path may differ in their share of the sum. */
    private static final double MAX_SPREAD = 1e5;

    /** A general integer is cancelled too, but its distance from a bound counts for only this share. */
    private static final double INTEGER_WEIGHT = 0.01;

    /** Cuts on top of cuts grow dense and weak, so an earlier cut joins a path as a last resort. */
    private static final double CUT_PENALTY = 1000;

    /** A row that is subtracted from the sum leaves its slack in the cut. */
    private static final double REVERSAL_PENALTY = 100;

    /** For the same reason, it starts a path only if it is this short. */
    private static final int MAX_STARTING_CUT = 8;

    private final LpView view;
    private final VariableBounds bounds;
    private final RowCutter cutter;
    private final SplitMix random = new SplitMix(1);
    private final int[] path = new int[MAX_ROWS];
    private final IntList starts = new IntList();

    /** For each column that is worth cancelling, the distance to its nearest bound; 0 for the others. */
    private final double[] interior;

    /** The usable rows' entries in the interior columns. */
    private final ColumnIndex entries;

    /** For each usable row, how far its activity and its continuous columns are from their bounds, in its units. */
    private double[] looseness = {};

    private int length;

    /** For each of the program's rows, how many paths from it have failed in a row; those with the fewest go first. */
    private final int[] failures;

    private double[] key = {};

    PathSeparator(LpView view, VariableBounds bounds, RowCutter cutter) {
        this.view = view;
        this.bounds = bounds;
        this.cutter = cutter;
        interior = new double[view.columnCount];
        failures = new int[view.programRowCount];
        entries = new ColumnIndex(view.columnCount);
    }

    @Override
    public void separate(boolean thorough) {
        index(thorough ? view.rowCount : view.programRowCount);
        int[] order = starts.toArray();
        for (int row : order) {
            key[row] = (row < failures.length ? failures[row] : 1) + random.nextDouble();
        }
        IndexSort.ascending(order, order.length, key);
        for (int p = 0; p < order.length && !view.budget.isSpent(); p++) {
            int row = order[p];
            boolean found = follow(row, thorough);
            if (row < failures.length) {
                failures[row] = found ? 0 : failures[row] + 1;
            }
        }
    }

    /** Returns whether a cut was found. */
    private boolean follow(int start, boolean thorough) {
        cutter.row.clear();
        cutter.row.addEquation(
                start, view.isNearerUpper(view.columnCount + start) ? view.rowScale[start] : -view.rowScale[start]);
        path[0] = start;
        length = 1;
        int maxRows = thorough ? MAX_ROWS : MAX_NODE_ROWS;
        // The covers of a single row of the program are the business of their own families.
        boolean found = cutter.cutEquation(thorough && start >= view.programRowCount);
        while ((thorough || !found) && length < maxRows && extend()) {
            found |= cutter.cutEquation(thorough);
        }
        return found;
    }

    /** Cancels the column that is furthest from its bounds, among those that some row can cancel. */
    private boolean extend() {
        Aggregation row = cutter.row;
        int bestEntry = -1;
        int bestColumn = -1;
        double furthest = 0;
        for (int k = 0; k < row.count; k++) {
            int column = row.variables[k];
            if (column < view.columnCount && interior[column] > furthest && row.coefficient(column) != 0) {
                int entry = chooseEntry(column);
                if (entry >= 0) {
                    bestEntry = entry;
                    bestColumn = column;
                    furthest = interior[column];
                }
            }
        }
        if (bestEntry < 0) {
            return false;
        }
        path[length++] = entries.row(bestEntry);
        row.addEquation(entries.row(bestEntry), -row.coefficient(bestColumn) / entries.value(bestEntry));
        return true;
    }

    /** Prefers a short row that brings little new looseness, with some chance so that rounds differ. */
    private int chooseEntry(int column) {
        double coefficient = Math.abs(cutter.row.coefficient(column));
        double startNorm = view.norm[view.columnCount + path[0]];
        int best = -1;
        double bestCost = Double.POSITIVE_INFINITY;
        for (int entry = entries.first(column); entry >= 0; entry = entries.next(entry)) {
            int row = entries.row(entry);
            double size = Math.abs(entries.value(entry));
            double share = coefficient / size * view.norm[view.columnCount + row] / view.rowScale[row] / startNorm;
            view.budget.spend(1);
            if (share < MAX_SPREAD && share > 1 / MAX_SPREAD && !isOnPath(row)) {
                double cost = looseness[row] / size * view.rows[row].size() * (1 + random.nextDouble());
                cost *= row < view.programRowCount ? 1 : CUT_PENALTY;
                int activity = view.columnCount + row;
                boolean added = cutter.row.coefficient(column) * entries.value(entry) < 0;
                cost *= view.isFixed(activity) || added == view.isNearerUpper(activity) ? 1 : REVERSAL_PENALTY;
                if (cost < bestCost) {
                    bestCost = cost;
                    best = entry;
                }
            }
        }
        return best;
    }

    private boolean isOnPath(int row) {
        for (int p = 0; p < length; p++) {
            if (path[p] == row) {
                return true;
            }
        }
        return false;
    }

    private void index(int rowCount) {
        for (int j = 0; j < view.columnCount; j++) {
            double slack = view.isBinary(j) ? 0 : bounds.slack(j) * (view.integer[j] ? INTEGER_WEIGHT : 1);
            interior[j] = slack > MilpTolerances.FEASIBILITY ? Math.min(slack, 1 / MilpTolerances.EPSILON) : 0;
        }
        if (looseness.length < rowCount) {
            looseness = new double[view.rows.length];
            key = new double[looseness.length];
        }
        starts.clear();
        entries.clear();
        for (int i = 0; i < rowCount; i++) {
            int activity = view.columnCount + i;
            if (view.slack(activity) <= MAX_DISTANCE * view.norm[activity]) {
                indexRow(i);
            }
        }
    }

    private void indexRow(int row) {
        int[] indices = view.rows[row].indices();
        double[] values = view.rows[row].values();
        boolean promising = false;
        looseness[row] = view.slack(view.columnCount + row) / view.rowScale[row];
        for (int k = 0; k < indices.length; k++) {
            int column = indices[k];
            promising = promising || interior[column] > 0 || bounds.touchesFraction(column);
            if (interior[column] > 0) {
                looseness[row] += Math.abs(values[k]) * interior[column];
                entries.add(row, column, values[k]);
            }
        }
        view.budget.spend(indices.length);
        if (promising && (row < view.programRowCount || indices.length <= MAX_STARTING_CUT)) {
            starts.add(row);
        }
    }
}
