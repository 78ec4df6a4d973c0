package io.minlp.internal.format.export;

import io.minlp.ModelFormatException;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.OrderedSet;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A problem restated in what LP and MPS files have: linear and quadratic rows, under portable names. */
public final class QuadraticProblem {
    public final String name;
    public final List<Column> columns = new ArrayList<>();
    public final String objectiveName;
    public final Polynomial objective;
    public final boolean maximize;
    public final List<QuadraticRow> rows = new ArrayList<>();
    public final List<OrderedSet> sets = new ArrayList<>();

    private final String fileName;
    private final PolynomialExpansion expansion = new PolynomialExpansion();
    private final PortableNames rowNames = new PortableNames();

    /** The sides have taken in the body's constant, and at least one is finite. */
    public record QuadraticRow(
            String name, Polynomial body, double lower, double upper, Row.@Nullable Condition condition) {}

    /**
     * Restates a problem, or refuses it by naming a function of higher degree.
     *
     * @param ranges whether the format has rows with two sides, given as the lower one and a width
     */
    public QuadraticProblem(Problem problem, boolean ranges, String fileName) throws ModelFormatException {
        this.fileName = fileName;
        name = new PortableNames().claim(problem.name());
        PortableNames columnNames = new PortableNames();
        for (Column old : problem.columns()) {
            boolean gap = old.semiContinuous() && (old.lower() > 0 || old.upper() < 0);
            columns.add(new Column(columnNames.claim(old.name()), old.lower(), old.upper(), old.integer(), gap, 0, 0));
        }
        objectiveName = rowNames.claim(problem.objective().name());
        objective = expand(problem.objective().body(), problem.objective().name());
        maximize = problem.objective().maximize();
        for (Row row : problem.rows()) {
            add(row, ranges);
        }
        for (OrderedSet set : problem.orderedSets()) {
            if (set.columns().length > 0) {
                sets.add(new OrderedSet(columnNames.claim(set.name()), set.width(), set.columns()));
            }
        }
    }

    public String columnName(int column) {
        return columns.get(column).name();
    }

    private void add(Row row, boolean ranges) throws ModelFormatException {
        Polynomial body = expand(row.body(), row.name());
        double lower = row.lower() - body.constant();
        double upper = row.upper() - body.constant();
        boolean twoSided = Double.isFinite(lower) && Double.isFinite(upper) && lower != upper;
        boolean plain = row.condition() == null && body.products().isEmpty();
        if (twoSided && !(ranges && plain && lower < upper && lower + (upper - lower) == upper)) {
            add(row.name() + "_lower", body, lower, Double.POSITIVE_INFINITY, row);
            add(row.name() + "_upper", body, Double.NEGATIVE_INFINITY, upper, row);
        } else if (lower != Double.NEGATIVE_INFINITY || upper != Double.POSITIVE_INFINITY) {
            add(row.name(), body, lower, upper, row);
        }
    }

    private void add(String wanted, Polynomial body, double lower, double upper, Row source) {
        rows.add(new QuadraticRow(rowNames.claim(wanted), body, lower, upper, source.condition()));
    }

    private Polynomial expand(Formula formula, String owner) throws ModelFormatException {
        Polynomial polynomial = expansion.of(formula);
        if (polynomial == null) {
            throw new ModelFormatException("cannot write " + fileName + ": '" + owner
                    + "' is neither linear nor quadratic, which is all that this format holds; use .nl or .mod");
        }
        double size = polynomial.linear().maxMagnitude() + Math.abs(polynomial.constant());
        for (Polynomial.Monomial product : polynomial.products()) {
            size = Math.max(size, Math.abs(2 * product.weight()));
        }
        if (!Double.isFinite(size)) {
            throw new ModelFormatException("cannot write " + fileName + ": a number in '" + owner + "' is not finite");
        }
        return polynomial;
    }
}
