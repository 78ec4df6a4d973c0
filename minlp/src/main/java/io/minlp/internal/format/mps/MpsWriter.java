package io.minlp.internal.format.mps;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.export.Polynomial;
import io.minlp.internal.format.export.QuadraticProblem;
import io.minlp.internal.format.source.Decimals;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.OrderedSet;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;

/** Writes free MPS, with the sections of CPLEX for what is not linear. */
public final class MpsWriter {
    private final QuadraticProblem problem;
    private final StringBuilder out = new StringBuilder();

    /** A heading that is written only if a line follows it. */
    private String pendingHeading = "";

    private MpsWriter(QuadraticProblem problem) {
        this.problem = problem;
    }

    public static String text(Problem problem, String fileName) throws ModelFormatException {
        return new MpsWriter(new QuadraticProblem(problem, true, fileName)).write();
    }

    private String write() {
        out.append("NAME ").append(problem.name).append(problem.maximize ? "\nOBJSENSE\n    MAX\n" : "\n");
        section("ROWS");
        line("N", problem.objectiveName);
        for (QuadraticProblem.QuadraticRow row : problem.rows) {
            line(row.lower() == row.upper() ? "E" : Double.isFinite(row.lower()) ? "G" : "L", row.name());
        }
        writeColumns();
        writeSides();
        section("BOUNDS");
        for (Column column : problem.columns) {
            writeBounds(column);
        }
        writeSets();
        writeMatrix("QMATRIX", problem.objective, 2);
        for (QuadraticProblem.QuadraticRow row : problem.rows) {
            writeMatrix("QCMATRIX " + row.name(), row.body(), 1);
        }
        section("INDICATORS");
        for (QuadraticProblem.QuadraticRow row : problem.rows) {
            Row.Condition condition = row.condition();
            if (condition != null) {
                line("IF", row.name(), problem.columnName(condition.binary()), condition.value() ? "1" : "0");
            }
        }
        return out.append("ENDATA\n").toString();
    }

    private void writeColumns() {
        StringBuilder[] entries = new StringBuilder[problem.columns.size()];
        for (int j = 0; j < entries.length; j++) {
            entries[j] = new StringBuilder();
        }
        addEntries(entries, problem.objectiveName, problem.objective.linear());
        for (QuadraticProblem.QuadraticRow row : problem.rows) {
            addEntries(entries, row.name(), row.body().linear());
        }
        out.append("COLUMNS\n");
        boolean integers = false;
        for (int j = 0; j <= entries.length; j++) {
            if (integers != (j < entries.length && problem.columns.get(j).integer())) {
                integers = !integers;
                line("MARKER", "'MARKER'", integers ? "'INTORG'" : "'INTEND'");
            }
            if (j < entries.length && entries[j].isEmpty()) {
                // Only an entry declares a column.
                line(problem.columnName(j), problem.objectiveName, "0");
            } else if (j < entries.length) {
                out.append(entries[j]);
            }
        }
    }

    private void addEntries(StringBuilder[] entries, String row, SparseVector linear) {
        for (int k = 0; k < linear.size(); k++) {
            int j = linear.indices()[k];
            append(entries[j], problem.columnName(j), row, number(linear.values()[k]));
        }
    }

    private void writeSides() {
        out.append("RHS\n");
        if (problem.objective.constant() != 0) {
            line("RHS", problem.objectiveName, number(-problem.objective.constant()));
        }
        for (QuadraticProblem.QuadraticRow row : problem.rows) {
            double side = Double.isFinite(row.lower()) ? row.lower() : row.upper();
            if (side != 0) {
                line("RHS", row.name(), number(side));
            }
        }
        section("RANGES");
        for (QuadraticProblem.QuadraticRow row : problem.rows) {
            double width = row.upper() - row.lower();
            if (width > 0 && Double.isFinite(width)) {
                line("RANGE", row.name(), number(width));
            }
        }
    }

    /** Readers disagree on the defaults of an integer and beside a negative upper bound, so there none is relied on. */
    private void writeBounds(Column column) {
        String name = column.name();
        if (column.lower() == Double.NEGATIVE_INFINITY) {
            line(column.upper() == Double.POSITIVE_INFINITY ? "FR" : "MI", "BOUND", name);
        } else if (column.lower() != 0 || column.upper() < 0) {
            line("LO", "BOUND", name, number(column.lower()));
        }
        if (column.semiContinuous() || column.upper() < Double.POSITIVE_INFINITY) {
            line(column.semiContinuous() ? "SC" : "UP", "BOUND", name, number(column.upper()));
        } else if (column.integer() && column.lower() > Double.NEGATIVE_INFINITY) {
            line("PL", "BOUND", name);
        }
    }

    private void writeSets() {
        section("SOS");
        for (OrderedSet set : problem.sets) {
            line("S" + set.width(), "SOS", set.name(), "1");
            for (int k = 0; k < set.columns().length; k++) {
                line(problem.columnName(set.columns()[k]), Integer.toString(k + 1));
            }
        }
    }

    /** The whole symmetric Q for which xᵀQx is the products times the factor. */
    private void writeMatrix(String heading, Polynomial body, double factor) {
        section(heading);
        for (Polynomial.Monomial product : body.products()) {
            String first = problem.columnName(product.first());
            String second = problem.columnName(product.second());
            boolean diagonal = product.first() == product.second();
            String entry = number(product.weight() * (diagonal ? factor : factor / 2));
            line(first, second, entry);
            if (!diagonal) {
                line(second, first, entry);
            }
        }
    }

    private void section(String heading) {
        pendingHeading = heading + "\n";
    }

    private void line(String... fields) {
        append(out.append(pendingHeading), fields);
        pendingHeading = "";
    }

    private static void append(StringBuilder text, String... fields) {
        for (String field : fields) {
            text.append(' ').append(field);
        }
        text.append('\n');
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Decimals.format(value + 0.0) : value > 0 ? "1e30" : "-1e30";
    }
}
