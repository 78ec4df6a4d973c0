package io.minlp.internal.format.mod;

import io.minlp.internal.expression.Node;
import io.minlp.internal.format.export.Lowering;
import io.minlp.internal.format.export.SharedGraph;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.OrderedSet;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Makes the text of a scalar AMPL model. */
public final class ModWriter {
    private final Problem problem;
    private final StringBuilder out = new StringBuilder();
    private final Identifiers identifiers = new Identifiers();
    private final List<String> variables = new ArrayList<>();
    private final ModExpressionWriter expressions = new ModExpressionWriter(out, variables);

    private ModWriter(Problem problem) {
        this.problem = problem;
    }

    /** Returns the text, or refuses a problem that it cannot hold. */
    public static String text(Problem problem, String fileName) throws IOException {
        return new ModWriter(Lowering.of(problem, true, fileName)).write();
    }

    private String write() {
        for (Column column : problem.columns()) {
            writeVariable(column);
        }
        String objectiveName = identifiers.claim(problem.objective().name());
        List<String> rowNames = new ArrayList<>();
        for (Row row : problem.rows()) {
            rowNames.add(identifiers.claim(row.name()));
        }
        SharedGraph graph = new SharedGraph(problem);
        for (Node node : graph.order()) {
            if (graph.isShared(node)) {
                expressions.define(node, identifiers.claim("common"));
            }
        }
        out.append(problem.objective().maximize() ? "\nmaximize " : "\nminimize ");
        out.append(objectiveName).append(": ");
        expressions.write(problem.objective().body());
        out.append(problem.rows().isEmpty() ? ";\n" : ";\n\n");
        for (int i = 0; i < rowNames.size(); i++) {
            writeConstraint(problem.rows().get(i), rowNames.get(i));
        }
        writePriorities();
        writeSets();
        return out.toString();
    }

    private void writeVariable(Column column) {
        String name = identifiers.claim(column.name());
        variables.add(name);
        String lower = ModExpressionWriter.number(column.lower());
        String upper = ModExpressionWriter.number(column.upper());
        List<String> attributes = new ArrayList<>();
        boolean binary = column.integer() && column.lower() == 0 && column.upper() == 1 && !column.semiContinuous();
        if (column.integer()) {
            attributes.add(binary ? " binary" : " integer");
        }
        if (column.semiContinuous()) {
            attributes.add(" in {0} union interval[" + lower + ", " + upper + "]");
        } else if (!binary) {
            if (Double.isFinite(column.lower())) {
                attributes.add(" >= " + lower);
            }
            if (Double.isFinite(column.upper())) {
                attributes.add(" <= " + upper);
            }
        }
        if (!Double.isNaN(column.start())) {
            attributes.add(" := " + ModExpressionWriter.number(column.start()));
        }
        out.append("var ").append(name).append(String.join(",", attributes)).append(";\n");
    }

    private void writeConstraint(Row row, String name) {
        out.append("subject to ").append(name).append(": ");
        Row.Condition condition = row.condition();
        if (condition != null) {
            out.append(variables.get(condition.binary())).append(condition.value() ? " = 1 ==> " : " = 0 ==> ");
        }
        boolean equation = row.lower() == row.upper();
        boolean onlyLower = Double.isFinite(row.lower()) && Double.isInfinite(row.upper());
        if (Double.isFinite(row.lower()) && !equation && !onlyLower) {
            out.append(ModExpressionWriter.number(row.lower())).append(" <= ");
        }
        expressions.write(row.body());
        out.append(equation ? " = " : onlyLower ? " >= " : " <= ");
        out.append(ModExpressionWriter.number(onlyLower ? row.lower() : row.upper()))
                .append(";\n");
    }

    private void writePriorities() {
        String declaration = "\nsuffix priority integer IN;\n";
        for (int j = 0; j < variables.size(); j++) {
            int priority = problem.columns().get(j).priority();
            if (priority != 0) {
                out.append(declaration);
                declaration = "";
                let(j, "priority", priority);
            }
        }
    }

    private void writeSets() {
        out.append(problem.orderedSets().isEmpty() ? "" : "\nsuffix sosno integer IN;\nsuffix ref IN;\n");
        int number = 0;
        for (OrderedSet set : problem.orderedSets()) {
            number++;
            for (int k = 0; k < set.columns().length; k++) {
                let(set.columns()[k], "sosno", set.width() == 1 ? number : -number);
                let(set.columns()[k], "ref", k + 1);
            }
        }
    }

    private void let(int column, String suffix, int value) {
        out.append("let ").append(variables.get(column)).append('.').append(suffix);
        out.append(" := ").append(value).append(";\n");
    }
}
