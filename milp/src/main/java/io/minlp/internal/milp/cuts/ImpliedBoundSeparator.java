package io.minlp.internal.milp.cuts;

import io.minlp.internal.linalg.IntList;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.MilpTolerances;
import io.minlp.internal.milp.model.MixedIntegerProgram;

/** Adds the variable bound of each column that the point violates most, and the tightened sides of ranged rows. */
final class ImpliedBoundSeparator implements Separator {
    private final LpView view;
    private final VariableBounds bounds;
    private final CutCollector collector;
    private final IntList columns = new IntList();
    /** Those with two sides and an integer. Presolve cannot tighten a coefficient for one side alone. */
    private final IntList rangedRows = new IntList();

    private int cursor;

    ImpliedBoundSeparator(MixedIntegerProgram program, LpView view, VariableBounds bounds, CutCollector collector) {
        this.view = view;
        this.bounds = bounds;
        this.collector = collector;
        for (int j = 0; j < view.columnCount; j++) {
            if (bounds.hasAny(j)) {
                columns.add(j);
            }
        }
        for (int i = 0; i < view.programRowCount; i++) {
            LinearRow row = program.relaxation().rows().get(i);
            if (Double.isFinite(row.upper() - row.lower()) && hasBigM(row.coefficients())) {
                rangedRows.add(i);
            }
        }
    }

    /** Whether the largest entry is an integer's, and some other is smaller. */
    private boolean hasBigM(SparseVector entries) {
        double largest = entries.maxMagnitude();
        boolean big = false;
        boolean small = false;
        for (int k = 0; k < entries.size(); k++) {
            big |= Math.abs(entries.values()[k]) == largest && view.integer[entries.indices()[k]];
            small |= Math.abs(entries.values()[k]) < largest;
        }
        return big && small;
    }

    @Override
    public void separate(boolean thorough) {
        for (int k = 0; thorough && k < 2 * rangedRows.size() && !view.budget.isSpent(); k++) {
            int activity = view.columnCount + rangedRows.get(k / 2);
            collector.begin();
            collector.addTerm(activity, k % 2 == 0 ? 1 : -1);
            collector.addConstant(k % 2 == 0 ? -view.upper[activity] : view.lower[activity]);
            collector.finishTightened();
        }
        for (int tried = 0; tried < columns.size() && !view.budget.isSpent(); tried++) {
            cursor = (cursor + 1) % columns.size();
            separateSide(columns.get(cursor), true);
            separateSide(columns.get(cursor), false);
        }
    }

    private void separateSide(int column, boolean isUpper) {
        VariableBounds.Nearest bound = bounds.nearest(column, isUpper);
        if (bound.partner >= 0 && bound.distance < -MilpTolerances.FEASIBILITY) {
            double sign = isUpper ? 1 : -1;
            collector.begin();
            collector.addTerm(column, sign);
            collector.addTerm(bound.partner, -sign * bound.slope);
            collector.addConstant(-sign * bound.constant);
            collector.finish();
        }
    }
}
