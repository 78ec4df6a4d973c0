package io.minlp.internal.milp.cuts;

import io.minlp.internal.linalg.DoubleList;
import io.minlp.internal.linalg.IntList;
import io.minlp.internal.milp.model.Tolerances;
import java.util.SplittableRandom;

/**
 * Aggregated mixed-integer rounding (Marchand and Wolsey 2001). From each tight row, further rows are added one at a
 * time, each to cancel a continuous column that lies strictly inside its bounds, until the sum yields a cut.
 */
final class PathSeparator implements Separator {
    private static final int MAX_ROWS = 6;
    private static final int MAX_NODE_ROWS = 3;

    /** A row further than this from the point seldom leads to a violated cut. */
    private static final double MAX_DISTANCE = 0.1;

    /** The most by which two rows of a path may differ in their share of the sum. */
    private static final double MAX_SPREAD = 1e5;

    private final LpView view;
    private final VariableBounds bounds;
    private final RowCutter cutter;
    private final SplittableRandom random = new SplittableRandom(1);
    private final int[] path = new int[MAX_ROWS];
    private final IntList starts = new IntList();

    /** For each continuous column, the distance to its nearest bound; 0 for the others. */
    private final double[] interior;

    /** Linked lists of the usable rows' entries in each interior column. */
    private final int[] firstEntry;

    private final IntList nextEntry = new IntList();
    private final IntList entryRow = new IntList();
    private final DoubleList entryValue = new DoubleList();

    /** For each usable row, how far its activity and its continuous columns are from their bounds, in its units. */
    private double[] looseness = {};

    private int length;
    private int cursor;

    PathSeparator(LpView view, VariableBounds bounds, RowCutter cutter) {
        this.view = view;
        this.bounds = bounds;
        this.cutter = cutter;
        interior = new double[view.columnCount];
        firstEntry = new int[view.columnCount];
    }

    @Override
    public void separate(boolean thorough) {
        index(thorough ? view.rowCount : view.programRowCount);
        for (int tried = 0; tried < starts.size() && !view.effort.isSpent(); tried++) {
            cursor = (cursor + 1) % starts.size();
            follow(starts.get(cursor), thorough);
        }
    }

    private void follow(int start, boolean thorough) {
        cutter.row.clear();
        cutter.row.addEquation(start, view.rowScale[start]);
        path[0] = start;
        length = 1;
        int maxRows = thorough ? MAX_ROWS : MAX_NODE_ROWS;
        // The covers of a single row of the program are the business of their own families.
        boolean found = cutter.cutEquation(thorough && start >= view.programRowCount);
        while (!found && length < maxRows && extend()) {
            found = cutter.cutEquation(thorough);
        }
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
        path[length++] = entryRow.get(bestEntry);
        row.addEquation(entryRow.get(bestEntry), -row.coefficient(bestColumn) / entryValue.get(bestEntry));
        return true;
    }

    /** Prefers the row that brings the least new looseness, with some chance so that rounds differ. */
    private int chooseEntry(int column) {
        double coefficient = Math.abs(cutter.row.coefficient(column));
        double startNorm = view.norm[view.columnCount + path[0]];
        int best = -1;
        double bestCost = Double.POSITIVE_INFINITY;
        for (int entry = firstEntry[column]; entry >= 0; entry = nextEntry.get(entry)) {
            int row = entryRow.get(entry);
            double size = Math.abs(entryValue.get(entry));
            double share = coefficient / size * view.norm[view.columnCount + row] / view.rowScale[row] / startNorm;
            view.effort.spend(1);
            if (share < MAX_SPREAD && share > 1 / MAX_SPREAD && !isOnPath(row)) {
                double cost = looseness[row] / size * (1 + random.nextDouble());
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
            double slack = view.integer[j] ? 0 : bounds.slack(j);
            interior[j] = slack > Tolerances.FEASIBILITY ? Math.min(slack, 1 / Tolerances.EPSILON) : 0;
            firstEntry[j] = -1;
        }
        if (looseness.length < rowCount) {
            looseness = new double[view.rows.length];
        }
        starts.clear();
        nextEntry.clear();
        entryRow.clear();
        entryValue.clear();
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
            promising = promising || bounds.touchesFraction(column);
            if (interior[column] > 0) {
                looseness[row] += Math.abs(values[k]) * interior[column];
                nextEntry.add(firstEntry[column]);
                firstEntry[column] = entryRow.size();
                entryRow.add(row);
                entryValue.add(values[k]);
            }
        }
        view.effort.spend(indices.length);
        if (promising) {
            starts.add(row);
        }
    }
}
