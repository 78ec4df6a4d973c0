package io.minlp.internal.milp.cuts;

import io.minlp.internal.linalg.Hashing;
import io.minlp.internal.linalg.IndexSort;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.Implications;
import io.minlp.internal.milp.model.MilpTolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Takes a round's raw cuts and keeps those that can be made safe, sparse and deep. Each step only relaxes or rounds.
 */
final class CutCollector {

    /** A cut may have this many entries, plus a share of the columns. */
    private static final int BASE_LENGTH = 400;

    private static final double LENGTH_SHARE = 0.15;

    /** Rounding the side of a cut with larger coefficients gains next to nothing. */
    private static final double MAX_INTEGRAL_COEFFICIENT = 1e4;

    private final LpView view;
    private final Aggregation form;
    private final int maxLength;
    private final int[] columns;
    private final double[] values;
    private final int[] order;
    private final double[] key;

    /** Those of the round's cuts, ascending. A round has too few for a hash set to repay the loading of its classes. */
    private long[] fingerprints = new long[64];

    private int fingerprintCount;
    private List<LinearRow> cuts = new ArrayList<>();
    private int count;
    private double side;
    private double sideMagnitude;

    CutCollector(LpView view) {
        this.view = view;
        form = new Aggregation(view);
        maxLength = BASE_LENGTH + (int) (LENGTH_SHARE * view.columnCount);
        columns = new int[view.columnCount];
        values = new double[view.columnCount];
        order = new int[view.columnCount];
        key = new double[view.columnCount];
    }

    /** Starts a round, in which the cuts of earlier ones no longer count as repeats. */
    void forget() {
        fingerprintCount = 0;
    }

    /** Returns the cuts since the last call. */
    List<LinearRow> drain() {
        List<LinearRow> result = cuts;
        cuts = new ArrayList<>();
        return result;
    }

    /** Starts a cut {@code terms + constants ≤ 0}. */
    void begin() {
        form.clear();
        side = 0;
        sideMagnitude = 0;
    }

    void addTerm(int variable, double coefficient) {
        form.addExpanded(variable, coefficient);
    }

    void addLiteral(int literal, double coefficient) {
        boolean positive = Implications.value(literal);
        addTerm(Implications.column(literal), positive ? coefficient : -coefficient);
        addConstant(positive ? 0 : coefficient);
    }

    void addConstant(double constant) {
        side -= constant;
        sideMagnitude += Math.abs(constant);
    }

    /** Offers one side of a row, which can be a cut only once its integers' coefficients are tightened. */
    boolean finishTightened() {
        view.budget.spend(2L * form.count);
        if (!gather()) {
            return false;
        }
        side += MilpTolerances.CUT_SAFETY * sideMagnitude;
        tightenCoefficients();
        return clean();
    }

    /** Cleans the cut, and returns whether it is violated and fit for the LP; a repeat of an earlier one counts. */
    boolean finish() {
        view.budget.spend(2L * form.count);
        return gather() && clean();
    }

    private boolean clean() {
        if (!boundDynamism() || !(violation() > 0) || !shorten()) {
            return false;
        }
        side += MilpTolerances.CUT_SAFETY * sideMagnitude;
        tightenCoefficients();
        if (!boundDynamism()) {
            return false;
        }
        if (!makeIntegral()) {
            balance();
        }
        double violation = violation();
        if (!(violation > MilpTolerances.LEAST_CUT_VIOLATION
                && violation > MilpTolerances.LEAST_CUT_EFFICACY * norm())) {
            return false;
        }
        keep();
        return true;
    }

    private boolean gather() {
        count = 0;
        for (int k = 0; k < form.count; k++) {
            int column = form.variables[k];
            double coefficient = form.coefficient(column);
            if (view.isFixed(column)) {
                addConstant(coefficient * view.lower[column]);
            } else if (coefficient != 0) {
                columns[count] = column;
                values[count++] = coefficient;
            }
        }
        return count > 0;
    }

    /** Moves each tiny coefficient to zero, or away from it where only the other bound can pay for the change. */
    private boolean boundDynamism() {
        double floor = largest() / MilpTolerances.LARGEST_CUT_DYNAMISM;
        for (int k = 0; k < count; k++) {
            if (Math.abs(values[k]) < floor && !change(k, 0) && !change(k, Math.copySign(floor, values[k]))) {
                return false;
            }
        }
        compact();
        return count > 0;
    }

    /** Sets a coefficient and relaxes the side by the most that this can add; false where no bound limits that. */
    private boolean change(int k, double coefficient) {
        double step = coefficient - values[k];
        double bound = step > 0 ? view.upper[columns[k]] : view.lower[columns[k]];
        if (step != 0) {
            if (Double.isInfinite(bound)) {
                return false;
            }
            addConstant(-step * bound);
            values[k] = coefficient;
        }
        return true;
    }

    /** Drops the smallest entries that cost no violation, because the point lies at the bound that pays for them. */
    private boolean shorten() {
        int excess = count - maxLength;
        if (excess <= 0) {
            return true;
        }
        int free = 0;
        for (int k = 0; k < count; k++) {
            double bound = values[k] > 0 ? view.lower[columns[k]] : view.upper[columns[k]];
            if (Math.abs(view.value[columns[k]] - bound) <= MilpTolerances.FEASIBILITY) {
                key[k] = Math.abs(values[k]);
                order[free++] = k;
            }
        }
        if (free < excess) {
            return false;
        }
        IndexSort.ascending(order, free, key);
        view.budget.spend(4L * free);
        for (int k = 0; k < excess; k++) {
            change(order[k], 0);
        }
        compact();
        return true;
    }

    /**
     * With the largest activity exceeding the side by e, an integer column one step from its worst bound makes the cut
     * redundant once its coefficient reaches e. So a larger one shrinks to e (Savelsbergh 1994).
     */
    private void tightenCoefficients() {
        double excess = -side;
        double magnitude = Math.abs(side);
        for (int k = 0; k < count; k++) {
            double term = values[k] * (values[k] > 0 ? view.upper[columns[k]] : view.lower[columns[k]]);
            excess += term;
            magnitude += Math.abs(term);
        }
        excess += MilpTolerances.CUT_SAFETY * magnitude;
        for (int k = 0; k < count && excess > MilpTolerances.FEASIBILITY; k++) {
            if (view.integer[columns[k]] && Math.abs(values[k]) > excess) {
                double tight = Math.copySign(excess, values[k]);
                side -= (values[k] - tight) * (tight > 0 ? view.upper[columns[k]] : view.lower[columns[k]]);
                values[k] = tight;
            }
        }
    }

    /** Scales a cut on integer columns to integer coefficients and rounds its side down, where that can be done. */
    private boolean makeIntegral() {
        for (int k = 0; k < count; k++) {
            if (!view.integer[columns[k]]) {
                return false;
            }
        }
        double scale = IntegralScale.of(values, count, MilpTolerances.EPSILON, MAX_INTEGRAL_COEFFICIENT);
        if (scale == 0) {
            return false;
        }
        multiply(scale);
        for (int k = 0; k < count; k++) {
            double whole = Math.rint(values[k]);
            if (!change(k, whole)
                    && Math.abs(values[k] - whole) > MilpTolerances.INTEGRAL_COEFFICIENT_ERROR * Math.abs(whole)) {
                return false;
            }
            values[k] = whole;
        }
        side = Math.floor(
                side + MilpTolerances.FEASIBILITY * Math.max(largest(), MilpTolerances.FEASIBILITY * Math.abs(side)));
        return true;
    }

    /** Centres the coefficients on 1 by a power of two, which is exact. */
    private void balance() {
        double smallest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < count; k++) {
            smallest = Math.min(smallest, Math.abs(values[k]));
        }
        multiply(Math.scalb(1.0, -Math.getExponent(Math.sqrt(smallest * largest()))));
    }

    private void keep() {
        // Two different cuts with one fingerprint cost only the second of them.
        double unit = 1 / largest();
        long fingerprint = Math.round(side * unit / MilpTolerances.FEASIBILITY);
        for (int k = 0; k < count; k++) {
            long rounded = Math.round(values[k] * unit / MilpTolerances.FEASIBILITY);
            fingerprint += Hashing.scramble(rounded + ((long) columns[k] << Integer.SIZE));
            key[columns[k]] = values[k];
        }
        if (addFingerprint(fingerprint)) {
            int[] indices = Arrays.copyOf(columns, count);
            Arrays.sort(indices);
            double[] sorted = new double[count];
            for (int k = 0; k < count; k++) {
                sorted[k] = key[indices[k]];
            }
            cuts.add(LinearRow.atMost(new SparseVector(indices, sorted), side));
            view.budget.spend(4L * count);
        }
    }

    /** Returns false if it is there already. */
    private boolean addFingerprint(long fingerprint) {
        int position = ~Arrays.binarySearch(fingerprints, 0, fingerprintCount, fingerprint);
        if (position < 0) {
            return false;
        }
        if (fingerprintCount == fingerprints.length) {
            fingerprints = Arrays.copyOf(fingerprints, 2 * fingerprintCount);
        }
        System.arraycopy(fingerprints, position, fingerprints, position + 1, fingerprintCount++ - position);
        fingerprints[position] = fingerprint;
        return true;
    }

    private void multiply(double factor) {
        for (int k = 0; k < count; k++) {
            values[k] *= factor;
        }
        side *= factor;
    }

    private void compact() {
        int kept = 0;
        for (int k = 0; k < count; k++) {
            if (values[k] != 0) {
                columns[kept] = columns[k];
                values[kept++] = values[k];
            }
        }
        count = kept;
    }

    private double largest() {
        double largest = 0;
        for (int k = 0; k < count; k++) {
            largest = Math.max(largest, Math.abs(values[k]));
        }
        return largest;
    }

    private double norm() {
        double squares = 0;
        for (int k = 0; k < count; k++) {
            squares += values[k] * values[k];
        }
        return Math.sqrt(squares);
    }

    private double violation() {
        double activity = 0;
        for (int k = 0; k < count; k++) {
            activity += values[k] * view.value[columns[k]];
        }
        return activity - side;
    }
}
