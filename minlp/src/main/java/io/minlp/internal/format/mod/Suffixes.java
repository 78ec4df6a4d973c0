package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.format.draft.ColumnDraft;
import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.source.Source;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Row;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What variables, constraints and objectives are worth: their bounds, and after the solve their solution. */
final class Suffixes {
    static final List<String> NAMES = List.of("val", "lb", "ub", "dual", "status");

    // MathProg's codes for the status in a basis.
    private static final int BETWEEN = 1;
    private static final int AT_LOWER = 2;
    private static final int AT_UPPER = 3;
    private static final int FIXED = 5;

    /** A value this near to a bound, relative to its size, is at it: the feasibility tolerance. */
    private static final double AT_BOUND = 1e-6;

    private final Source source;
    private final ProblemDraft draft;
    private AfterSolve.@Nullable Solution solution;

    Suffixes(Source source, ProblemDraft draft) {
        this.source = source;
        this.draft = draft;
    }

    void setSolution(AfterSolve.Solution found) {
        solution = found;
    }

    boolean isSolved() {
        return solution != null;
    }

    /** Before the solve, a command sees a variable's start, and the model only its bounds. */
    double value(Entity.Use use, Object member, boolean inCommand, int place) throws ModelFormatException {
        String suffix = use.suffix().isEmpty() ? "val" : use.suffix();
        boolean variable = use.entity().role == Entity.Role.VARIABLE;
        AfterSolve.Solution found = solution;
        if (found == null) {
            ColumnDraft column = variable ? draft.column(((Node) member).column()) : null;
            if (column != null && (suffix.equals("lb") || suffix.equals("ub"))) {
                return suffix.equals("lb") ? column.lower : column.upper;
            }
            if (column != null && inCommand && suffix.equals("val")) {
                return Double.isNaN(column.start) ? 0 : column.start;
            }
            throw source.error(place, "'" + use.entity().name + "." + suffix + "' has a value only after 'solve'");
        }
        if (variable) {
            int j = ((Node) member).column();
            Column column = found.problem().columns().get(j);
            return suffix.equals("dual")
                    ? multiplier(found.boundMultipliers(), j, place)
                    : pick(suffix, found.point()[j], column.lower(), column.upper());
        }
        if (member instanceof Integer i) {
            Row row = found.problem().rows().get(i);
            // A linear row's constant belongs to its sides.
            double constant = row.body().tree().isConstant() ? row.body().tree().number() : 0;
            double activity = row.body().valueAt(found.point()) - constant;
            return suffix.equals("dual")
                    ? multiplier(found.rowMultipliers(), i, place)
                    : pick(suffix, activity, row.lower() - constant, row.upper() - constant);
        }
        double value = Formula.of((Node) member).valueAt(found.point());
        if (use.entity().role == Entity.Role.DEFINED_VARIABLE && ((Node) member).isConstant()) {
            // To MathProg, 'var f = 3' is a fixed variable.
            return suffix.equals("dual") ? 0 : pick(suffix, value, value, value);
        }
        return suffix.equals("dual") ? 0 : pick(suffix, value, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    private double multiplier(double @Nullable [] multipliers, int index, int place) throws ModelFormatException {
        if (multipliers == null) {
            throw source.error(place, "this solve gave no multipliers, so '.dual' has no value");
        }
        return multipliers[index];
    }

    private static double pick(String suffix, double value, double lower, double upper) {
        double margin = AT_BOUND * Math.max(1, Math.abs(value));
        return switch (suffix) {
            case "lb" -> lower;
            case "ub" -> upper;
            case "status" ->
                lower == upper
                        ? FIXED
                        : value <= lower + margin ? AT_LOWER : value >= upper - margin ? AT_UPPER : BETWEEN;
            default -> value;
        };
    }
}
