package io.minlp.internal.format.nl;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.format.export.Lowering;
import io.minlp.internal.format.source.Decimals;
import io.minlp.internal.linalg.IntList;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.OrderedSet;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Makes the text of a {@code .nl} file, and of the {@code .row} and {@code .col} files that name its parts. */
public final class NlWriter {
    private final Problem problem;
    private final NlPlan plan;
    private final StringBuilder out = new StringBuilder();

    /** For each algebraic constraint and then the objective, the places of all its variables, in order. */
    private final List<int[]> patterns = new ArrayList<>();

    private final List<String> rowNames = new ArrayList<>();
    private final List<String> columnNames = new ArrayList<>();

    /** Plans the files, or refuses a problem that they cannot hold. */
    public NlWriter(Problem given, String fileName) throws IOException {
        problem = Lowering.of(given, false, fileName);
        plan = new NlPlan(problem);
        for (Row row : plan.constraints) {
            patterns.add(pattern(row.body()));
            rowNames.add(oneLine(row.name()));
        }
        for (Row row : plan.indicators) {
            rowNames.add(oneLine(row.name()));
        }
        patterns.add(pattern(problem.objective().body()));
        rowNames.add(oneLine(problem.objective().name()));
        for (int column : plan.columns) {
            columnNames.add(oneLine(problem.columns().get(column).name()));
        }
    }

    public String rowNames() {
        return String.join("\n", rowNames) + "\n";
    }

    public String columnNames() {
        return String.join("\n", columnNames) + "\n";
    }

    public String model() {
        out.setLength(0);
        writeHeader();
        writeSuffixes();
        writeExpressions();
        writeStartAndBounds();
        writeLinearParts();
        return out.toString();
    }

    private int[] pattern(Formula body) {
        IntList places = new IntList();
        for (int column : body.linear().indices()) {
            places.add(plan.places[column]);
        }
        for (Node node : body.tree().postOrder()) {
            if (node.operator() == Operator.VARIABLE && body.linear().get(node.column()) == 0) {
                places.add(plan.places[node.column()]);
            }
        }
        int[] pattern = places.toArray();
        Arrays.sort(pattern);
        return pattern;
    }

    private void writeHeader() {
        int ranges = 0;
        int equations = 0;
        int entries = 0;
        for (int i = 0; i < plan.constraints.size(); i++) {
            Row row = plan.constraints.get(i);
            equations += row.lower() == row.upper() ? 1 : 0;
            ranges +=
                    row.lower() != row.upper() && Double.isFinite(row.lower()) && Double.isFinite(row.upper()) ? 1 : 0;
            entries += patterns.get(i).length;
        }
        int both = plan.endOf(NlPlan.BOTH_BLOCK);
        int constraintEnd = plan.endOf(NlPlan.CONSTRAINT_BLOCK);
        int objectiveEnd = plan.endOf(NlPlan.OBJECTIVE_BLOCK);
        int[] sizes = plan.blockSizes;
        int[] defined = plan.definitionCounts;
        int rows = plan.constraints.size();
        out.append("g3 1 1 0\t# problem ").append(oneLine(problem.name())).append('\n');
        line(
                "variables, constraints, objectives, ranges, equations, logical constraints",
                plan.columns.length,
                rows,
                1,
                ranges,
                equations,
                plan.indicators.size());
        line(
                "nonlinear constraints, objectives",
                plan.nonlinearConstraints,
                problem.objective().body().tree().isConstant() ? 0 : 1);
        line("network constraints: nonlinear, linear", 0, 0);
        line(
                "nonlinear variables in constraints, objectives, both",
                constraintEnd,
                objectiveEnd > constraintEnd ? objectiveEnd : both,
                both);
        line("network variables, functions, arithmetic, flags", 0, 0, 0, 1);
        line(
                "discrete variables: binary, integer, nonlinear in both, constraints, objectives",
                sizes[NlPlan.BINARY_BLOCK],
                sizes[NlPlan.INTEGER_BLOCK],
                sizes[NlPlan.BOTH_BLOCK + 1],
                sizes[NlPlan.CONSTRAINT_BLOCK + 1],
                sizes[NlPlan.OBJECTIVE_BLOCK + 1]);
        line("nonzeros in Jacobian, gradient", entries, patterns.get(rows).length);
        line("longest names: constraints, variables", longest(rowNames), longest(columnNames));
        line(
                "defined variables in both, constraints, objectives, one constraint, one objective",
                defined[NlPlan.IN_BOTH],
                defined[NlPlan.IN_CONSTRAINTS],
                defined[NlPlan.IN_OBJECTIVE],
                0,
                0);
    }

    private void line(String comment, int... counts) {
        for (int count : counts) {
            out.append(' ').append(count);
        }
        out.append("\t# ").append(comment).append('\n');
    }

    private void writeSuffixes() {
        double[] priorities = new double[plan.columns.length];
        double[] setNumbers = new double[priorities.length];
        double[] weights = new double[priorities.length];
        for (int j = 0; j < priorities.length; j++) {
            priorities[plan.places[j]] = problem.columns().get(j).priority();
        }
        int number = 0;
        for (OrderedSet set : problem.orderedSets()) {
            number++;
            for (int k = 0; k < set.columns().length; k++) {
                setNumbers[plan.places[set.columns()[k]]] = set.width() == 1 ? number : -number;
                weights[plan.places[set.columns()[k]]] = k + 1;
            }
        }
        writeSuffix("priority", SparseVector.ofDense(priorities));
        writeSuffix("sosno", SparseVector.ofDense(setNumbers));
        writeSuffix("ref", SparseVector.ofDense(weights));
    }

    private void writeSuffix(String name, SparseVector values) {
        if (values.size() > 0) {
            out.append("S0 ").append(values.size()).append(' ').append(name).append('\n');
            for (int k = 0; k < values.size(); k++) {
                entry(values.indices()[k], values.values()[k]);
            }
        }
    }

    private void writeExpressions() {
        NlExpressionWriter expressions = new NlExpressionWriter(out, plan.places);
        for (Node node : plan.definitions) {
            expressions.define(node);
        }
        for (int i = 0; i < plan.constraints.size(); i++) {
            out.append('C').append(i).append('\n');
            expressions.write(
                    i < plan.nonlinearConstraints
                            ? plan.constraints.get(i).body().tree()
                            : Node.ZERO);
        }
        for (int i = 0; i < plan.indicators.size(); i++) {
            Row row = plan.indicators.get(i);
            out.append('L').append(i).append('\n');
            expressions.writeIndicator(row, Objects.requireNonNull(row.condition()));
        }
        out.append(problem.objective().maximize() ? "O0 1\n" : "O0 0\n");
        expressions.write(problem.objective().body().tree());
    }

    /** Linear solvers expect a linear row's constant in its bounds. */
    private void writeStartAndBounds() {
        int starts = 0;
        for (Column column : problem.columns()) {
            starts += Double.isNaN(column.start()) ? 0 : 1;
        }
        out.append('x').append(starts).append('\n');
        for (int place = 0; place < plan.columns.length; place++) {
            double start = problem.columns().get(plan.columns[place]).start();
            if (!Double.isNaN(start)) {
                entry(place, start);
            }
        }
        out.append(plan.constraints.isEmpty() ? "" : "r\n");
        for (Row row : plan.constraints) {
            double constant = row.body().tree().isConstant() ? row.body().tree().number() : 0;
            writeBounds(row.lower() - constant, row.upper() - constant);
        }
        out.append("b\n");
        for (int column : plan.columns) {
            writeBounds(
                    problem.columns().get(column).lower(),
                    problem.columns().get(column).upper());
        }
    }

    private void writeBounds(double lower, double upper) {
        boolean hasLower = Double.isFinite(lower);
        boolean hasUpper = Double.isFinite(upper) && upper != lower;
        out.append(lower == upper ? '4' : hasLower ? (hasUpper ? '0' : '2') : (hasUpper ? '1' : '3'));
        out.append(hasLower ? " " + Decimals.format(lower) : "");
        out.append(hasUpper ? " " + Decimals.format(upper) : "").append('\n');
    }

    /** A variable that is only in a row's tree is listed with a zero, since readers take the sparsity from here. */
    private void writeLinearParts() {
        int rows = plan.constraints.size();
        int[] counts = new int[plan.columns.length];
        for (int[] pattern : patterns.subList(0, rows)) {
            for (int place : pattern) {
                counts[place]++;
            }
        }
        out.append('k').append(Math.max(0, counts.length - 1)).append('\n');
        int total = 0;
        for (int place = 0; place < counts.length - 1; place++) {
            total += counts[place];
            out.append(total).append('\n');
        }
        for (int i = 0; i <= rows; i++) {
            Formula body = i < rows
                    ? plan.constraints.get(i).body()
                    : problem.objective().body();
            if (patterns.get(i).length > 0) {
                out.append(i < rows ? "J" + i : "G0")
                        .append(' ')
                        .append(patterns.get(i).length)
                        .append('\n');
            }
            for (int place : patterns.get(i)) {
                entry(place, body.linear().get(plan.columns[place]));
            }
        }
    }

    private void entry(int index, double value) {
        out.append(index).append(' ').append(Decimals.format(value)).append('\n');
    }

    private static String oneLine(String name) {
        String line = name.replace('\n', ' ').replace('\r', ' ').trim();
        return line.isBlank() ? "_" : line;
    }

    private static int longest(List<String> names) {
        int longest = 0;
        for (String name : names) {
            longest = Math.max(longest, name.getBytes(StandardCharsets.UTF_8).length);
        }
        return longest;
    }
}
