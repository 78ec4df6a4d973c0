package io.minlp.internal.format.lp;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.export.Polynomial;
import io.minlp.internal.format.export.QuadraticProblem;
import io.minlp.internal.format.source.Decimals;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.OrderedSet;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;

/** Writes the LP format of CPLEX. */
public final class LpWriter {
    /** A line is broken before the first term beyond this, since some readers limit its length. */
    private static final int LINE_WIDTH = 80;

    private final QuadraticProblem problem;
    private final StringBuilder out = new StringBuilder();
    private int lineStart;

    private LpWriter(QuadraticProblem problem) {
        this.problem = problem;
    }

    public static String text(Problem problem, String fileName) throws ModelFormatException {
        return new LpWriter(new QuadraticProblem(problem, false, fileName)).write();
    }

    private String write() {
        out.append("\\ ").append(problem.name);
        writeObjective();
        line("Subject To");
        for (QuadraticProblem.QuadraticRow row : problem.rows) {
            writeRow(row);
        }
        writeColumns();
        if (!problem.sets.isEmpty()) {
            line("SOS");
        }
        for (OrderedSet set : problem.sets) {
            line(" " + set.name() + ": S" + set.width() + "::");
            for (int k = 0; k < set.columns().length; k++) {
                item(problem.columnName(set.columns()[k]) + ":" + (k + 1));
            }
        }
        line("End\n");
        return out.toString();
    }

    /** A variable is declared where it first appears, so the objective lists them all to keep their order. */
    private void writeObjective() {
        line(problem.maximize ? "Maximize" : "Minimize");
        line(" " + problem.objectiveName + ":");
        for (int j = 0; j < problem.columns.size(); j++) {
            term(problem.objective.linear().get(j), " " + problem.columnName(j));
        }
        writeProducts(problem.objective, 2, "] / 2");
        if (problem.objective.constant() != 0) {
            term(problem.objective.constant(), "");
        }
    }

    private void writeRow(QuadraticProblem.QuadraticRow row) {
        line(" " + row.name() + ":");
        Row.Condition condition = row.condition();
        if (condition != null) {
            out.append(' ').append(problem.columnName(condition.binary()));
            out.append(condition.value() ? " = 1 ->" : " = 0 ->");
        }
        SparseVector linear = row.body().linear();
        for (int k = 0; k < linear.size(); k++) {
            term(linear.values()[k], " " + problem.columnName(linear.indices()[k]));
        }
        if (linear.size() == 0 && row.body().products().isEmpty()) {
            term(0, problem.columns.isEmpty() ? "" : " " + problem.columnName(0));
        }
        writeProducts(row.body(), 1, "]");
        boolean atMost = row.lower() == Double.NEGATIVE_INFINITY;
        out.append(atMost ? " <= " : row.lower() == row.upper() ? " = " : " >= ");
        out.append(number(atMost ? row.upper() : row.lower()));
    }

    private void writeProducts(Polynomial body, double factor, String closing) {
        if (body.products().isEmpty()) {
            return;
        }
        item("+ [");
        for (Polynomial.Monomial product : body.products()) {
            String second = product.first() == product.second() ? " ^ 2" : " * " + problem.columnName(product.second());
            term(factor * product.weight(), " " + problem.columnName(product.first()) + second);
        }
        item(closing);
    }

    private void writeColumns() {
        StringBuilder bounds = new StringBuilder();
        StringBuilder binaries = new StringBuilder();
        StringBuilder generals = new StringBuilder();
        StringBuilder semiContinuous = new StringBuilder();
        for (Column column : problem.columns) {
            boolean binary = column.integer() && column.lower() == 0 && column.upper() == 1;
            if (!binary && (column.lower() != 0 || column.upper() != Double.POSITIVE_INFINITY)) {
                bounds.append("\n ")
                        .append(number(column.lower()))
                        .append(" <= ")
                        .append(column.name());
                bounds.append(" <= ").append(number(column.upper()));
            }
            if (column.integer()) {
                (binary ? binaries : generals).append("\n ").append(column.name());
            }
            if (column.semiContinuous()) {
                semiContinuous.append("\n ").append(column.name());
            }
        }
        section("Bounds", bounds);
        section("Binary", binaries);
        section("General", generals);
        section("Semi-Continuous", semiContinuous);
    }

    private void section(String heading, StringBuilder lines) {
        if (!lines.isEmpty()) {
            line(heading);
            out.append(lines);
        }
    }

    private void term(double weight, String variables) {
        item((weight < 0 ? "- " : "+ ") + number(Math.abs(weight)) + variables);
    }

    private void item(String text) {
        if (out.length() - lineStart > LINE_WIDTH) {
            line("  ");
        }
        out.append(' ').append(text);
    }

    private void line(String start) {
        lineStart = out.append('\n').length();
        out.append(start);
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Decimals.format(value + 0.0) : value > 0 ? "+inf" : "-inf";
    }
}
