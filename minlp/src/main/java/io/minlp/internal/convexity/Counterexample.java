package io.minlp.internal.convexity;

import io.minlp.internal.expression.Enclosure;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.MilpTolerances;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import io.minlp.internal.tolerance.Tolerances;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Two points that may show a function or a set to be nonconvex, with their coordinates rounded as they are printed.
 * They count only if interval arithmetic confirms every word of the message, on the row or the objective as written.
 */
final class Counterexample {
    static final String ADVICE =
            " Given withAssumeConvex(true), the solver goes on regardless, but its bound and verdict may be wrong.";

    /** The digits of a coordinate, in the order tried. */
    private static final int[] DIGITS = {3, 7, 12, 17};

    /** The message shows this many coordinates of each point, and of more only some in which the points differ. */
    private static final int COLUMNS_SHOWN = 8;

    private static final int VALUE_DIGITS = 7;

    /** A number with more zeros around its point gets an exponent. */
    private static final int PLAIN_DIGITS = 12;

    private final WrittenForm form;
    private final Problem problem;
    private final Suspect suspect;
    private final Formula body;
    private final int[] columns;
    private final BigDecimal[] first;
    private final BigDecimal[] second;
    private final BigDecimal[] middle;

    private Counterexample(WrittenForm form, Suspect suspect, double[] one, double[] other, MathContext digits) {
        this.form = form;
        problem = form.written();
        this.suspect = suspect;
        body = suspect.objective()
                ? problem.objective().body()
                : problem.rows().get(suspect.origin()).body();
        columns = body.columns();
        first = new BigDecimal[columns.length];
        second = new BigDecimal[columns.length];
        middle = new BigDecimal[columns.length];
        for (int k = 0; k < columns.length; k++) {
            first[k] = BigDecimal.valueOf(form.toWritten(columns[k], one[columns[k]]))
                    .round(digits);
            second[k] = BigDecimal.valueOf(form.toWritten(columns[k], other[columns[k]]))
                    .round(digits);
            middle[k] = first[k].add(second[k]).multiply(new BigDecimal("0.5"));
        }
    }

    /**
     * The message for two points within the model's bounds and linear rows, or null if they prove nothing.
     *
     * @param oneSide whether it is enough that they satisfy one side of an equation or a range
     */
    static @Nullable String describe(
            ConvexModel model, WrittenForm form, Suspect suspect, double[] one, double[] other, boolean oneSide) {
        for (int digits : DIGITS) {
            Counterexample pair = new Counterexample(form, suspect, one, other, new MathContext(digits));
            LinearProgram region = model.linear().relaxation();
            if (pair.staysWithin(region, one, pair.first) && pair.staysWithin(region, other, pair.second)) {
                String message = suspect.objective() ? pair.ofObjective() : pair.ofRow(oneSide);
                if (message != null) {
                    return message + ADVICE;
                }
            }
        }
        return null;
    }

    /** Whether rounding keeps the point within its bounds, and takes it no further from any row than it was. */
    private boolean staysWithin(LinearProgram region, double[] point, BigDecimal[] rounded) {
        double[] moved = point.clone();
        for (int k = 0; k < columns.length; k++) {
            int j = columns[k];
            moved[j] = form.fromWritten(j, rounded[k].doubleValue());
            Column column = problem.columns().get(j);
            if (!column.semiContinuous()
                    && (rounded[k].doubleValue() < column.lower() || rounded[k].doubleValue() > column.upper())) {
                return false;
            }
        }
        for (LinearRow row : region.rows()) {
            if (row.violation(moved) > Math.max(0, row.violation(point)) + MilpTolerances.EPSILON) {
                return false;
            }
        }
        return true;
    }

    /** Over the doubles on either side of each decimal. */
    private Enclosure at(BigDecimal[] point) {
        double[] below = new double[problem.columns().size()];
        double[] above = new double[below.length];
        for (int k = 0; k < columns.length; k++) {
            double nearest = point[k].doubleValue();
            int side = new BigDecimal(nearest).compareTo(point[k]);
            below[columns[k]] = side > 0 ? Math.nextDown(nearest) : nearest;
            above[columns[k]] = side < 0 ? Math.nextUp(nearest) : nearest;
        }
        return Enclosure.of(body, below, above);
    }

    private @Nullable String ofObjective() {
        int sense = problem.objective().maximize() ? -1 : 1;
        Enclosure[] values = {at(first), at(second), at(middle)};
        Enclosure bulge = values[2].plus(values[0].plus(values[1]).times(-0.5)).times(sense);
        if (!values[0].isKnown() || !values[1].isKnown() || !(values[2].isUndefined() || bulge.lower() > 0)) {
            return null;
        }
        // Enough digits that the bulge shows in the printed values.
        double size = Math.max(Math.abs(values[0].lower()), Math.abs(values[1].lower()));
        int digits =
                bulge.isKnown() ? (int) Math.max(VALUE_DIGITS, 3 + Math.log10(size / bulge.lower())) : VALUE_DIGITS;
        String atFirst = number(values[0], digits);
        String atSecond = number(values[1], digits);
        String atMiddle = bulge.isKnown() ? number(values[2], digits) : "undefined";
        if (atFirst == null || atSecond == null || atMiddle == null) {
            return null;
        }
        return "The objective " + suspect.name() + " is not " + (sense > 0 ? "convex" : "concave") + ": it is "
                + atFirst + " at " + show(first) + " and " + atSecond + " at " + show(second) + ", but " + atMiddle
                + " halfway between them.";
    }

    private @Nullable String ofRow(boolean oneSide) {
        Row row = problem.rows().get(suspect.origin());
        Enclosure one = at(first);
        Enclosure other = at(second);
        Enclosure between = at(middle);
        double over = Math.max(one.upper(), other.upper()) - row.upper();
        double under = row.lower() - Math.min(one.lower(), other.lower());
        boolean above = between.lower() > row.upper();
        Enclosure violation =
                between.plus(Enclosure.of(above ? -row.upper() : -row.lower())).times(above ? 1 : -1);
        String amount = violation.lower() > 0 ? number(violation, VALUE_DIGITS) : null;
        double miss = Math.max(over, under);
        String holds;
        if (amount == null && !between.isUndefined()) {
            return null;
        } else if (miss <= 0) {
            holds = "it holds";
        } else if (row.lower() == row.upper()
                && miss <= Tolerances.EQUATION_MISS
                && !(miss > Tolerances.EQUATION_MISS_SHARE * violation.lower())) {
            holds = "it holds, to within 1e-9,";
        } else if (oneSide && amount != null && (above ? over : under) <= 0) {
            holds = above ? "its upper side (<=) holds" : "its lower side (>=) holds";
        } else {
            return null;
        }
        return "The constraint " + suspect.name() + " is not convex: " + holds + " at " + show(first) + " and at "
                + show(second) + ", but is " + (amount == null ? "undefined" : "violated by " + amount)
                + " halfway between them.";
    }

    /** At most this many digits, and only those on which both ends agree; null if they agree on none. */
    private static @Nullable String number(Enclosure value, int digits) {
        if (!Double.isFinite(value.upper() - value.lower())) {
            return null;
        }
        for (int count = Math.min(digits, DIGITS[DIGITS.length - 1]); count > 0; count--) {
            BigDecimal lower = BigDecimal.valueOf(value.lower()).round(new MathContext(count));
            if (lower.compareTo(BigDecimal.valueOf(value.upper()).round(new MathContext(count))) == 0) {
                return text(lower);
            }
        }
        return null;
    }

    private static String text(BigDecimal number) {
        BigDecimal plain = number.stripTrailingZeros();
        return Math.abs(plain.precision() - plain.scale()) > PLAIN_DIGITS ? plain.toString() : plain.toPlainString();
    }

    private String show(BigDecimal[] point) {
        List<String> shown = new ArrayList<>();
        for (int k = 0; k < columns.length && shown.size() < COLUMNS_SHOWN; k++) {
            if (columns.length <= COLUMNS_SHOWN || first[k].compareTo(second[k]) != 0) {
                shown.add(problem.columns().get(columns[k]).name() + " = " + text(point[k]));
            }
        }
        return "(" + String.join(", ", shown) + (shown.size() < columns.length ? ", ...)" : ")");
    }
}
