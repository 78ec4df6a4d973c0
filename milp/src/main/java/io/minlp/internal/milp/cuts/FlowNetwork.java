package io.minlp.internal.milp.cuts;

import io.minlp.internal.linalg.DoubleList;
import io.minlp.internal.linalg.IndexSort;
import io.minlp.internal.linalg.IntList;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import java.util.Arrays;
import java.util.List;

/**
 * Rows of a program read as the nodes of networks, one for each commodity, and columns as their arcs (Bixby and Fourer,
 * Finding embedded network rows in linear programs, 1988). A capacity row limits arcs by integers, or by a load that another limits so. This reading only
 * guides the separators, which sum the rows themselves.
 */
final class FlowNetwork {
    /** The end of an arc that lies in no node row. */
    static final int OUTSIDE = -1;

    /** For each row, the factor that makes its entries 1 for an arc that enters and −1 for one that leaves; else 0. */
    final double[] weight;

    /** For each node, the number of its connected network. */
    final int[] commodity;

    final IntList nodes = new IntList();

    /** For each arc, its entries in capacity rows, as positive multiples of the row read as {@code ≤}. */
    final ColumnIndex capacities;

    /** For each capacity row, the sign that makes it {@code ≤}. */
    final int[] capacitySign;

    /** For each capacity row, the entries that give room, negated. */
    final SparseVector[] modules;

    /** The capacity rows whose one module is a load. */
    final boolean[] loadRow;

    int commodityCount;

    boolean limitsArcs;

    /** Whether some capacity row limits several commodities. */
    boolean isShared;

    private final List<LinearRow> rows;
    private final int[] head;
    private final int[] tail;

    FlowNetwork(MixedIntegerProgram program) {
        rows = program.relaxation().rows();
        weight = new double[rows.size()];
        commodity = new int[rows.size()];
        capacitySign = new int[rows.size()];
        loadRow = new boolean[rows.size()];
        modules = new SparseVector[rows.size()];
        head = new int[program.columnCount()];
        tail = new int[head.length];
        capacities = new ColumnIndex(head.length);
        Arrays.fill(head, OUTSIDE);
        Arrays.fill(tail, OUTSIDE);
        findNodes(program);
        if (!nodes.isEmpty()) {
            findCapacities(program);
        }
    }

    /** Where an arc ends, in the network as it is or, with the orientation −1, reversed. */
    int head(int arc, int orientation) {
        return orientation > 0 ? head[arc] : tail[arc];
    }

    int tail(int arc, int orientation) {
        return head(arc, -orientation);
    }

    int otherEnd(int arc, int node) {
        return head[arc] == node ? tail[arc] : head[arc];
    }

    /** The arc's entry in the longest of its capacity rows, or −1. */
    int longestCapacity(int arc) {
        int longest = capacities.first(arc);
        for (int entry = longest; entry >= 0; entry = capacities.next(entry)) {
            longest = arcs(capacities.row(entry)).length > arcs(capacities.row(longest)).length ? entry : longest;
        }
        return longest;
    }

    int[] arcs(int node) {
        return rows.get(node).coefficients().indices();
    }

    /** Grows each network from one row. Short equations come first, since a long row may be a sum over commodities. */
    private void findNodes(MixedIntegerProgram program) {
        IntList found = new IntList();
        double[] key = new double[rows.size()];
        for (int i = 0; i < rows.size(); i++) {
            LinearRow row = rows.get(i);
            if (isBalance(program, row.coefficients())) {
                found.add(i);
                key[i] = row.coefficients().size() + (row.lower() == row.upper() ? 0 : head.length);
            }
        }
        int[] candidates = found.toArray();
        IndexSort.ascending(candidates, candidates.length, key);
        ColumnIndex entries = new ColumnIndex(head.length);
        for (int k = candidates.length - 1; k >= 0; k--) {
            for (int column : arcs(candidates[k])) {
                entries.add(candidates[k], column, 1);
            }
        }
        for (int row : candidates) {
            int next = nodes.size();
            if (weight[row] == 0 && tryAdd(row)) {
                for (; next < nodes.size(); next++) {
                    addNeighbours(nodes.get(next), entries);
                }
                commodityCount++;
            }
        }
    }

    private static boolean isBalance(MixedIntegerProgram program, SparseVector entries) {
        boolean balance = entries.size() > 1;
        for (int k = 0; balance && k < entries.size(); k++) {
            int column = entries.indices()[k];
            balance = Math.abs(entries.values()[k]) == Math.abs(entries.values()[0])
                    && !program.isBinary(column)
                    && Double.isFinite(program.relaxation().lower(column));
        }
        return balance;
    }

    private void addNeighbours(int node, ColumnIndex entries) {
        for (int arc : arcs(node)) {
            for (int entry = entries.first(arc);
                    entry >= 0 && (head[arc] == OUTSIDE || tail[arc] == OUTSIDE);
                    entry = entries.next(entry)) {
                if (weight[entries.row(entry)] == 0) {
                    tryAdd(entries.row(entry));
                }
            }
        }
    }

    /** Adds the row under a sign with which it is the missing end of each of its arcs, within the present network. */
    private boolean tryAdd(int row) {
        SparseVector entries = rows.get(row).coefficients();
        for (int sign = 1; sign >= -1; sign -= 2) {
            boolean fits = true;
            for (int k = 0; fits && k < entries.size(); k++) {
                int orientation = sign * entries.values()[k] > 0 ? 1 : -1;
                int other = tail(entries.indices()[k], orientation);
                fits = head(entries.indices()[k], orientation) == OUTSIDE
                        && (other == OUTSIDE || commodity[other] == commodityCount);
            }
            if (fits) {
                for (int k = 0; k < entries.size(); k++) {
                    (sign * entries.values()[k] > 0 ? head : tail)[entries.indices()[k]] = row;
                }
                weight[row] = sign / Math.abs(entries.values()[0]);
                commodity[row] = commodityCount;
                nodes.add(row);
                return true;
            }
        }
        return false;
    }

    /** Rows with integers come first, since they tell which columns are loads. */
    private void findCapacities(MixedIntegerProgram program) {
        for (int pass = 0; pass < 2; pass++) {
            for (int i = 0; i < rows.size(); i++) {
                for (int sign = 1; sign >= -1 && weight[i] == 0 && capacitySign[i] == 0; sign -= 2) {
                    if (pass == 0 ? hasModule(program, i, sign) : definesLoad(i, sign)) {
                        addCapacity(program, i, sign);
                        loadRow[i] = pass > 0;
                    }
                }
            }
        }
    }

    private boolean hasModule(MixedIntegerProgram program, int row, int sign) {
        SparseVector entries = rows.get(row).coefficients();
        boolean limits = false;
        boolean gives = false;
        for (int k = 0; k < entries.size(); k++) {
            int column = entries.indices()[k];
            limits |= sign * entries.values()[k] > 0 && (commodityOf(column) >= 0 || !program.integer()[column]);
            gives |= sign * entries.values()[k] < 0 && program.integer()[column];
        }
        return limits && gives && hasSide(row, sign);
    }

    /** Whether the row keeps a sum of arcs below one column that is no arc, and has a capacity. */
    private boolean definesLoad(int row, int sign) {
        SparseVector entries = rows.get(row).coefficients();
        int loads = 0;
        boolean fits = hasSide(row, sign);
        for (int k = 0; fits && k < entries.size(); k++) {
            int column = entries.indices()[k];
            boolean gives = sign * entries.values()[k] < 0;
            loads += gives ? 1 : 0;
            fits = gives ? isLoad(column) : commodityOf(column) >= 0;
        }
        return fits && loads == 1;
    }

    private boolean hasSide(int row, int sign) {
        return Double.isFinite(sign > 0 ? rows.get(row).upper() : rows.get(row).lower());
    }

    /** Whether the column is no arc, and a capacity row limits it. */
    boolean isLoad(int column) {
        return commodityOf(column) < 0 && capacities.first(column) >= 0;
    }

    private void addCapacity(MixedIntegerProgram program, int row, int sign) {
        SparseVector entries = rows.get(row).coefficients();
        capacitySign[row] = sign;
        IntList columns = new IntList();
        DoubleList sizes = new DoubleList();
        int last = -1;
        for (int k = 0; k < entries.size(); k++) {
            int column = entries.indices()[k];
            double value = sign * entries.values()[k];
            if (value < 0) {
                columns.add(column);
                sizes.add(-value);
            } else if (commodityOf(column) >= 0) {
                capacities.add(row, column, value);
                limitsArcs = true;
                isShared |= last >= 0 && last != commodityOf(column) && Math.min(head[column], tail[column]) >= 0;
                last = commodityOf(column);
            } else if (!program.integer()[column]) {
                capacities.add(row, column, value);
            }
        }
        modules[row] = new SparseVector(columns.toArray(), sizes.toArray());
    }

    /** −1 for a column that is no arc. */
    int commodityOf(int column) {
        int end = Math.max(head[column], tail[column]);
        return end == OUTSIDE ? -1 : commodity[end];
    }
}
