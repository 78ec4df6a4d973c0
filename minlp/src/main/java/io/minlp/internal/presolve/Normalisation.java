package io.minlp.internal.presolve;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Objective;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import io.minlp.internal.tolerance.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * A problem in normal form, with its postsolve. Column j of the written problem is {@code shift + unit · column j}, and
 * each row and the objective are multiplied by a positive factor. Columns and rows keep their places. Immutable.
 */
public final class Normalisation implements PresolveStep {
    /** A smaller ratio of units, or distance in units, makes no difference to a search. */
    private static final double FAR = 100;

    /**
     * A shifted inequality gives way by its rounding error, which a small coefficient would magnify into a bound that
     * excludes points. It stays well inside the tolerance all the same.
     */
    private static final double LARGEST_SLACK = Tolerances.FEASIBILITY / 10;

    private final Problem written;
    private final Problem authored;
    private final Fixings fixings;
    private final Problem folded;
    private final double[] shift;
    private final double[] unit;
    private final double[] rowFactors;
    private final ObjectiveScale scale;
    private final boolean keepsUnits;
    private final boolean keepsNumbers;
    private final Problem problem;

    Normalisation(
            Problem written,
            Problem authored,
            Fixings fixings,
            double[] shift,
            double[] unit,
            double[] rowFactors,
            ObjectiveScale scale) {
        assert arePowersOfTwo(unit) && arePowersOfTwo(rowFactors) && arePowersOfTwo(scale.factor()) : "scaling rounds";
        this.written = written;
        this.fixings = fixings;
        this.authored = authored;
        folded = fixings.problem();
        this.shift = shift;
        this.unit = unit;
        this.rowFactors = rowFactors;
        this.scale = scale;
        keepsUnits = allEqual(unit, 1);
        keepsNumbers = keepsUnits && allEqual(shift, 0) && allEqual(rowFactors, 1) && scale.factor() == 1;
        problem = keepsNumbers ? folded : rewrite();
    }

    /** The same, but for the objective's factor, which must be a power of two. */
    public Normalisation withObjectiveFactor(double factor) {

        ObjectiveScale other = new ObjectiveScale(factor, scale.typicalTerm(), scale.leastTerm());
        return new Normalisation(written, authored, fixings, shift, unit, rowFactors, other);
    }

    public Problem written() {
        return written;
    }

    /** The written problem without any {@link SumColumns}. Its columns and rows have the same places. */
    public Problem authored() {
        return authored;
    }

    /** The normal form. */
    @Override
    public Problem problem() {
        return problem;
    }

    public Fixings fixings() {
        return fixings;
    }

    public ObjectiveScale objective() {
        return scale;
    }

    public double shift(int column) {
        return shift[column];
    }

    public double unit(int column) {
        return unit[column];
    }

    public double rowFactor(int row) {
        return rowFactors[row];
    }

    /** Whether some row or column is magnified, so that a tolerance on it is tighter than on the written one. */
    public boolean isStricter() {
        for (double size : unit) {
            if (size < 1) {
                return true;
            }
        }
        return !allEqual(rowFactors, 1);
    }

    /** Whether some column has an origin or a unit that would make its numbers look quite different in the other. */
    public boolean isFarFrom(Normalisation other) {
        for (int j = 0; j < shift.length; j++) {
            boolean moved = shift[j] != 0 && Math.abs(shift[j] - other.shift[j]) > FAR * unit[j];
            if (moved || unit[j] > FAR * other.unit[j] || other.unit[j] > FAR * unit[j]) {
                return true;
            }
        }
        return false;
    }

    /** Whether there was nothing to change. */
    public boolean isIdentity() {
        return keepsNumbers && fixings.foldedColumns().length == 0;
    }

    /** A column on one of its bounds is exactly on the written one, whatever adding the shift would round to. */
    @Override
    public double[] postsolve(double[] point) {
        if (keepsNumbers) {
            return point;
        }
        double[] mapped = new double[shift.length];
        for (int j = 0; j < mapped.length; j++) {
            mapped[j] = shift[j] == 0 && unit[j] == 1 ? point[j] + 0.0 : toWritten(j, point[j]);
        }
        return mapped;
    }

    private double toWritten(int j, double value) {
        Column normal = problem.columns().get(j);
        Column column = folded.columns().get(j);
        double inside = shift[j] + unit[j] * value;
        return value == normal.lower() ? column.lower() : value == normal.upper() ? column.upper() : inside;
    }

    @Override
    public double[] presolve(double[] point) {
        double[] mapped = Arrays.copyOf(point, shift.length);
        for (int j = 0; j < mapped.length && !keepsNumbers; j++) {
            mapped[j] = fromWritten(j, point[j]);
        }
        return mapped;
    }

    private double fromWritten(int column, double value) {
        return Replacement.total(value, -shift[column]) / unit[column];
    }

    /** The slope over the written columns of a function that has this slope over the normal ones. */
    public SparseVector slopeToWritten(SparseVector slope) {
        if (keepsUnits) {
            return slope;
        }
        double[] values = new double[slope.size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = slope.values()[k] / unit[slope.indices()[k]];
        }
        return new SparseVector(slope.indices(), values);
    }

    public LinearRow toWritten(LinearRow row) {
        SparseVector coefficients = slopeToWritten(row.coefficients());
        double constant = coefficients.dot(shift);
        return new LinearRow(coefficients, row.lower() + constant, row.upper() + constant);
    }

    public LinearRow fromWritten(LinearRow row) {
        SparseVector terms = row.coefficients();
        double[] values = new double[terms.size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = terms.values()[k] * unit[terms.indices()[k]];
        }
        double constant = terms.dot(shift);
        return new LinearRow(new SparseVector(terms.indices(), values), row.lower() - constant, row.upper() - constant);
    }

    private Problem rewrite() {
        List<Column> columns = new ArrayList<>(folded.columns());
        for (int j = 0; j < shift.length; j++) {
            if (shift[j] != 0 || unit[j] != 1) {
                columns.set(j, rewrite(j, columns.get(j)));
            }
        }
        Replacement replacement = new Replacement(shift, unit);
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < rowFactors.length; i++) {
            rows.add(rewrite(folded.rows().get(i), replacement, rowFactors[i]));
        }
        Objective old = folded.objective();
        Objective objective =
                new Objective(old.name(), scaled(old.body(), replacement, scale.factor()), old.maximize());
        return new Problem(folded.name(), columns, objective, rows, folded.orderedSets());
    }

    private Column rewrite(int j, Column old) {
        double lower = fromWritten(j, old.lower());
        double upper = fromWritten(j, old.upper());
        double start = fromWritten(j, old.start());
        return new Column(old.name(), lower, upper, old.integer(), old.semiContinuous(), start, old.priority());
    }

    /** The constant of a linear row goes to its sides, where it cancels most of what they were. */
    private Row rewrite(Row old, Replacement replacement, double factor) {
        Formula body = scaled(old.body(), replacement, factor);
        if (body == old.body() && body.tree().number() == 0) {
            return old;
        }
        if (!body.tree().isConstant()) {
            return new Row(old.name(), body, factor * old.lower(), factor * old.upper(), old.condition());
        }
        SparseVector terms = old.body().linear();
        double error = 0;
        for (int k = 0; k < terms.size(); k++) {
            error += Tolerances.SHIFT_ROUNDING * Math.abs(terms.values()[k] * shift[terms.indices()[k]]);
        }
        double constant = terms.dot(shift) + old.body().tree().number();
        double slack = old.lower() < old.upper() ? Math.min(error, LARGEST_SLACK) : 0;
        double lower = Math.abs(old.lower() - constant) <= error ? 0 : old.lower() - constant - slack;
        double upper = Math.abs(old.upper() - constant) <= error ? 0 : old.upper() - constant + slack;
        return new Row(old.name(), Formula.of(body.linear()), factor * lower, factor * upper, old.condition());
    }

    private static Formula scaled(Formula formula, Replacement replacement, double factor) {
        // No unit is 0, so no part becomes constant.
        Formula moved = Objects.requireNonNull(replacement.apply(formula));
        return factor == 1
                ? moved
                : new Formula(moved.linear().times(factor), Replacement.affine(moved.tree(), factor, 0));
    }

    private static boolean allEqual(double[] values, double wanted) {
        for (double value : values) {
            if (value != wanted) {
                return false;
            }
        }
        return true;
    }

    private static boolean arePowersOfTwo(double... factors) {
        return Arrays.stream(factors).allMatch(factor -> factor == Math.scalb(1.0, Math.getExponent(factor)));
    }
}
