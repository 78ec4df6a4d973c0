package io.minlp.internal.region;

import io.minlp.internal.interval.Interval;
import io.minlp.internal.linalg.DoubleList;
import io.minlp.internal.linalg.IntList;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.Indicator;
import io.minlp.internal.milp.model.MilpTolerances;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.tolerance.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * Columns and linear rows under construction. Each column has stated bounds, which go into the program, and implied
 * ones, which the rows make tighter and which serve proofs. Stating those too would take multipliers from the rows.
 */
public final class Region {
    /** The origin of a row that the solver added. */
    public static final int ADDED = -1;

    /** Where its condition holds, an added row is this multiple of one side of the problem's conditional row. */
    public record ConditionalSide(int linearRow, int origin, int sign) {}

    /** {@link #sharpRange} tries this many columns, and this many rows of each, so that it stays linear in time. */
    private static final int COLUMNS_TRIED = 4;

    private static final int ROWS_TRIED = 32;

    private final DoubleList lower = new DoubleList();
    private final DoubleList upper = new DoubleList();
    private final List<Interval> implied = new ArrayList<>();
    private final BitSet integer = new BitSet();
    private final List<LinearRow> rows = new ArrayList<>();
    private final IntList origins = new IntList();
    private final List<ConditionalSide> conditionalSides = new ArrayList<>();
    private final List<Indicator> indicators = new ArrayList<>();
    private final List<HelperColumn> helpers = new ArrayList<>();
    private final List<List<LinearRow>> rowsByColumn = new ArrayList<>();
    private int indexedRows;

    public int columnCount() {
        return lower.size();
    }

    public int addColumn(double least, double most, boolean isInteger) {
        if (isInteger) {
            integer.set(lower.size());
        }
        lower.add(least);
        upper.add(most);
        implied.add(new Interval(least, most));
        return lower.size() - 1;
    }

    public void addRow(LinearRow row, int origin) {
        assert row.coefficients().size() == 0
                        || row.coefficients().indices()[row.coefficients().size() - 1] < columnCount()
                : "unknown column";
        rows.add(row);
        origins.add(origin);
    }

    /** The row counts as added, since it is the problem's only under the condition. */
    public void addConditionalSide(LinearRow row, int origin, int sign) {
        conditionalSides.add(new ConditionalSide(rows.size(), origin, sign));
        addRow(row, ADDED);
    }

    public List<ConditionalSide> conditionalSides() {
        return Collections.unmodifiableList(conditionalSides);
    }

    public List<Indicator> indicators() {
        return Collections.unmodifiableList(indicators);
    }

    public void addIndicator(Indicator indicator) {
        indicators.add(indicator);
    }

    /** Says how an added column follows from those before it. */
    public void define(HelperColumn helper) {
        helpers.add(helper);
    }

    /** In the order in which their values can be computed. */
    public List<HelperColumn> helpers() {
        return List.copyOf(helpers);
    }

    /** Adds {@code least ≤ coefficients · x ≤ most}, as bounds where it has one column and they do not cross. */
    public void restrict(SparseVector coefficients, double least, double most) {
        if (coefficients.size() == 0 && least <= 0 && most >= 0) {
            return;
        }
        if (coefficients.size() == 1) {
            int column = coefficients.indices()[0];
            double coefficient = coefficients.values()[0];
            double from = (coefficient > 0 ? least : most) / coefficient;
            double to = (coefficient > 0 ? most : least) / coefficient;
            if (isInteger(column)) {
                from = Math.ceil(from - MilpTolerances.INTEGRALITY);
                to = Math.floor(to + MilpTolerances.INTEGRALITY);
            }
            Interval narrowed = range(column).intersect(new Interval(from, to));
            if (narrowed.lower() <= narrowed.upper()) {
                lower.set(column, Math.max(lower.get(column), from + 0.0));
                upper.set(column, Math.min(upper.get(column), to + 0.0));
                implied.set(column, narrowed);
                return;
            }
        }
        addRow(new LinearRow(coefficients, least, most), ADDED);
    }

    /** Adds {@code coefficients · x + constant ≥ 0}, unless a longer one is implied. */
    public void requireNonnegative(SparseVector coefficients, double constant) {
        if (coefficients.size() == 1 || sharpRange(coefficients, constant).lower() < 0) {
            restrict(coefficients, -constant, Double.POSITIVE_INFINITY);
        }
    }

    /** Records bounds that the rows imply. Those of an integer are stated, since rounding goes beyond the rows. */
    public void imply(int column, double least, double most) {
        implied.set(column, new Interval(least, most));
        if (isInteger(column)) {
            lower.set(column, least);
            upper.set(column, most);
        }
    }

    public List<LinearRow> rows() {
        return Collections.unmodifiableList(rows);
    }

    public int origin(int row) {
        return origins.get(row);
    }

    public boolean isInteger(int column) {
        return integer.get(column);
    }

    /** False for a negative column, so that it can be asked of a term that has no single column. */
    public boolean isBinary(int column) {
        return column >= 0 && isInteger(column) && lower.get(column) >= 0 && upper.get(column) <= 1;
    }

    /** The implied bounds. */
    public Interval range(int column) {
        return implied.get(column);
    }

    /** The implied lower bounds of all columns, in a new array. */
    public double[] impliedLower() {
        double[] ends = new double[columnCount()];
        for (int j = 0; j < ends.length; j++) {
            ends[j] = range(j).lower();
        }
        return ends;
    }

    public double[] impliedUpper() {
        double[] ends = new double[columnCount()];
        for (int j = 0; j < ends.length; j++) {
            ends[j] = range(j).upper();
        }
        return ends;
    }

    public Interval range(SparseVector coefficients, double constant) {
        Interval sum = Interval.of(constant);
        for (int k = 0; k < coefficients.size(); k++) {
            Interval term = range(coefficients.indices()[k]).times(coefficients.values()[k]);
            sum = new Interval(total(term.lower(), sum.lower()), total(term.upper(), sum.upper()));
        }
        return sum;
    }

    /** The range, sharpened by writing the function as a multiple of one row plus a rest that the bounds limit. */
    public Interval sharpRange(SparseVector coefficients, double constant) {
        Interval range = range(coefficients, constant);
        if (coefficients.size() < 2 || !range.straddlesZero()) {
            return range;
        }
        indexRows();
        for (int k = 0; k < Math.min(coefficients.size(), COLUMNS_TRIED); k++) {
            int column = coefficients.indices()[k];
            for (LinearRow row : rowsByColumn.get(column)) {
                if (row.coefficients().size() <= 2 * coefficients.size()) {
                    double multiple =
                            coefficients.values()[k] / row.coefficients().get(column);
                    range = range.intersect(rangeThrough(row, multiple, coefficients, constant));
                }
            }
        }
        return range;
    }

    private Interval rangeThrough(LinearRow row, double multiple, SparseVector coefficients, double constant) {
        Interval sides = new Interval(row.lower(), row.upper()).times(multiple);
        Interval sum = new Interval(total(sides.lower(), constant), total(sides.upper(), constant));
        SparseVector other = row.coefficients();
        for (int k = 0; k < coefficients.size(); k++) {
            int column = coefficients.indices()[k];
            sum = sum.plus(range(column)
                    .times(total(-multiple * other.get(column), coefficients.values()[k])));
        }
        for (int k = 0; k < other.size(); k++) {
            if (coefficients.get(other.indices()[k]) == 0) {
                sum = sum.plus(range(other.indices()[k]).times(-multiple * other.values()[k]));
            }
        }
        return sum;
    }

    /** The sum, or 0 where the two cancel but for rounding. */
    public static double total(double first, double second) {
        double sum = first + second;
        return Math.abs(sum) <= Tolerances.CANCELLATION * Math.abs(second) && Double.isFinite(sum) ? 0 : sum;
    }

    /** Keeps the latest rows of each column, so that a domain just added is always found. */
    private void indexRows() {
        while (rowsByColumn.size() < columnCount()) {
            rowsByColumn.add(new ArrayList<>());
        }
        for (; indexedRows < rows.size(); indexedRows++) {
            LinearRow row = rows.get(indexedRows);
            for (int column : row.coefficients().indices()) {
                List<LinearRow> holders = rowsByColumn.get(column);
                if (holders.size() == ROWS_TRIED) {
                    holders.remove(0);
                }
                holders.add(row);
            }
        }
    }

    /** The stated bounds alone. */
    public Region box() {
        Region box = new Region();
        for (int j = 0; j < columnCount(); j++) {
            box.addColumn(lower.get(j), upper.get(j), isInteger(j));
        }
        return box;
    }

    public Region copy() {
        Region copy = box();
        Collections.copy(copy.implied, implied);
        copy.indicators.addAll(indicators);
        copy.helpers.addAll(helpers);
        copy.conditionalSides.addAll(conditionalSides);
        for (int i = 0; i < rows.size(); i++) {
            copy.addRow(rows.get(i), origin(i));
        }
        return copy;
    }

    /** Columns beyond the given priorities get priority 0. */
    public MixedIntegerProgram toProgram(SparseVector cost, double offset, int[] priority) {
        double[] denseCost = new double[columnCount()];
        for (int k = 0; k < cost.size(); k++) {
            denseCost[cost.indices()[k]] = cost.values()[k];
        }
        boolean[] isInteger = new boolean[columnCount()];
        for (int j = 0; j < isInteger.length; j++) {
            isInteger[j] = integer.get(j);
        }
        LinearProgram relaxation = new LinearProgram(denseCost, lower.toArray(), upper.toArray(), List.copyOf(rows));
        return new MixedIntegerProgram(
                relaxation, offset, isInteger, Arrays.copyOf(priority, columnCount()), List.copyOf(indicators));
    }
}
