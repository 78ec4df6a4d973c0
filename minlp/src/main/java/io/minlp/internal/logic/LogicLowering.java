package io.minlp.internal.logic;

import io.minlp.internal.interval.Interval;
import io.minlp.internal.linalg.SparseAccumulator;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.Indicator;
import io.minlp.internal.milp.model.MilpTolerances;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.OrderedSet;
import io.minlp.internal.problem.Row;
import io.minlp.internal.region.HelperColumn;
import io.minlp.internal.region.Region;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;

/** Expresses semi-continuous columns, ordered sets and conditional rows by binaries, rows and indicators. */
public final class LogicLowering {
    /** A larger big-M lets a binary within its tolerance of 0 open the row too far, so an indicator takes its place. */
    private static final double BIG_M_LIMIT = 1e5;

    private final Region region;
    private final SparseAccumulator row = new SparseAccumulator(0);
    private final Int2IntOpenHashMap complements = new Int2IntOpenHashMap();

    public LogicLowering(Region region) {
        this.region = region;
    }

    /** The region's column must have been widened to hold 0. */
    public void addSemiContinuous(int j, Column column) {
        if (column.lower() <= 0 && column.upper() >= 0) {
            return;
        }
        if (column.lower() > column.upper()) {
            region.restrict(SparseVector.of(j, 1), 0, 0);
            return;
        }
        int on = region.addColumn(0, 1, true);
        region.define(new HelperColumn.Nonzero(on, j));
        int sign = column.lower() > 0 ? 1 : -1;
        row.add(j, sign);
        row.add(on, -sign * (sign > 0 ? column.lower() : column.upper()));
        region.addRow(LinearRow.atLeast(row.drain(), 0), Region.ADDED);
        zeroUnless(j, SparseVector.of(on, 1));
    }

    /** Exactly one run of neighbours is chosen, and a member is 0 unless a run that holds it is. */
    public void addOrderedSet(OrderedSet set) {
        int[] members = set.columns();
        if (members.length <= set.width()) {
            return;
        }
        int runs = members.length - set.width() + 1;
        int first = region.columnCount();
        for (int run = 0; run < runs; run++) {
            row.add(region.addColumn(0, 1, true), 1);
        }
        region.addRow(new LinearRow(row.drain(), 1, 1), Region.ADDED);
        region.define(new HelperColumn.Window(first, set));
        for (int k = 0; k < members.length; k++) {
            for (int run = Math.max(0, k - set.width() + 1); run <= Math.min(k, runs - 1); run++) {
                row.add(first + run, 1);
            }
            zeroUnless(members[k], row.drain());
        }
    }

    /** Makes the column 0 where a sum of binaries, which is at most 1, is 0. */
    public void zeroUnless(int column, SparseVector on) {
        Interval range = region.range(column);
        // An implied bound of 0 may come out a rounding error beyond it, and must not force the column on.
        if (range.lower() > MilpTolerances.FEASIBILITY || range.upper() < -MilpTolerances.FEASIBILITY) {
            region.addRow(LinearRow.atLeast(on, 1), Region.ADDED);
            return;
        }
        for (int sign = -1; sign <= 1; sign += 2) {
            double reach = range.times(sign).upper();
            if (reach > 0 && reach <= BIG_M_LIMIT) {
                row.add(column, sign);
                row.add(on, -reach);
                region.addRow(LinearRow.atMost(row.drain(), 0), Region.ADDED);
            }
        }
        if (range.magnitude() > BIG_M_LIMIT) {
            region.addIndicator(new Indicator(on.size() == 1 ? on.indices()[0] : binaryEqualTo(on, 0), column));
        }
    }

    private int binaryEqualTo(SparseVector coefficients, double constant) {
        int binary = region.addColumn(0, 1, true);
        region.define(new HelperColumn.Excess(binary, coefficients, constant));
        row.add(binary, 1);
        row.add(coefficients, -1);
        region.addRow(new LinearRow(row.drain(), constant, constant), Region.ADDED);
        return binary;
    }

    /** Adds the problem's row of this origin, which holds only under the condition. */
    public void addConditional(LinearRow conditional, Row.Condition condition, int origin) {
        addSide(conditional.coefficients(), conditional.upper(), condition, origin, 1);
        addSide(conditional.coefficients().times(-1), -conditional.lower(), condition, origin, -1);
    }

    /** Adds {@code coefficients · x ≤ side} under the condition. */
    private void addSide(SparseVector coefficients, double side, Row.Condition condition, int origin, int sign) {
        double reach = region.range(coefficients, 0).upper() - side;
        if (side == Double.POSITIVE_INFINITY || reach <= 0) {
            return;
        }
        if (reach <= BIG_M_LIMIT) {
            row.add(coefficients, 1);
            row.add(condition.binary(), condition.value() ? reach : -reach);
            region.addConditionalSide(
                    LinearRow.atMost(row.drain(), condition.value() ? side + reach : side), origin, sign);
            return;
        }
        int off = condition.value() ? complement(condition.binary()) : condition.binary();
        int slack = region.addColumn(0, Double.POSITIVE_INFINITY, false);
        region.define(new HelperColumn.Excess(slack, coefficients, -side));
        region.addIndicator(new Indicator(off, slack));
        row.add(coefficients, 1);
        row.add(slack, -1);
        region.addConditionalSide(LinearRow.atMost(row.drain(), side), origin, sign);
    }

    private int complement(int binary) {
        if (!complements.containsKey(binary)) {
            complements.put(binary, binaryEqualTo(SparseVector.of(binary, -1), 1));
        }
        return complements.get(binary);
    }
}
