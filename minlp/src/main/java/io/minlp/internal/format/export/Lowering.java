package io.minlp.internal.format.export;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.format.draft.ColumnDraft;
import io.minlp.internal.format.draft.Conditions;
import io.minlp.internal.format.draft.NodeAlgebra;
import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.draft.RowDraft;
import io.minlp.internal.format.draft.SetDraft;
import io.minlp.internal.format.source.Source;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.OrderedSet;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import java.io.IOException;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;

/**
 * Restates a problem in what AMPL has. Afterwards there are no nodes of the kinds {@code MONOMIAL}, {@code NORM},
 * {@code LOG_SUM_EXP}, {@code X_LOG_X} and {@code CODED}, a linear row has a constant tree unless it keeps a reused
 * sum,
 * and no variable is in two special ordered sets. Any new variables and rows come after the given ones.
 */
public final class Lowering {
    private final Source target;
    private final ProblemDraft draft;
    private final NodeAlgebra build;
    private final IdentityHashMap<Node, Node> lowered = new IdentityHashMap<>();

    private Lowering(String fileName, String name) {
        target = Source.empty("cannot write " + fileName);
        draft = new ProblemDraft(target, name);
        build = draft.algebra;
        build.keepProducts();
    }

    /**
     * Restates a problem, or refuses it by naming what no file can hold.
     *
     * @param keepSemiContinuous false to replace that property by a binary and constraints
     */
    public static Problem of(Problem problem, boolean keepSemiContinuous, String fileName) throws IOException {
        return new Lowering(fileName, problem.name()).lower(problem, keepSemiContinuous);
    }

    private Problem lower(Problem problem, boolean keepSemiContinuous) throws IOException {
        for (Column column : problem.columns()) {
            ColumnDraft copy = draft.addColumn(column.name());
            copy.lower = column.lower();
            copy.upper = column.upper();
            copy.integer = column.integer();
            copy.semiContinuous = column.semiContinuous();
            copy.setStart(column.start());
            copy.priority = column.priority();
        }
        SharedGraph graph = new SharedGraph(problem);
        for (Node node : graph.order()) {
            Node result = lower(node);
            lowered.put(node, graph.isShared(node) ? build.share(result) : result);
        }
        RowDraft objective = draft.objectives.add(problem.objective().name(), 0);
        objective.maximize = problem.objective().maximize();
        fill(objective, problem.objective().body());
        for (Row row : problem.rows()) {
            if (row.condition() == null || Double.isFinite(row.lower()) || Double.isFinite(row.upper())) {
                RowDraft copy = addRow(row.name(), row.lower(), row.upper());
                copy.condition = row.condition();
                fill(copy, row.body());
            }
        }
        separateSets(problem.orderedSets());
        for (int j = 0; j < problem.columns().size(); j++) {
            if (draft.column(j).semiContinuous && !keepSemiContinuous) {
                addSwitch(j);
            }
        }
        return draft.toProblem(OptionalInt.empty());
    }

    private void fill(RowDraft row, Formula body) {
        for (int k = 0; k < body.linear().size(); k++) {
            row.add(body.linear().indices()[k], body.linear().values()[k]);
        }
        row.add(Objects.requireNonNull(lowered.get(body.tree())), 1);
    }

    private Node lower(Node node) throws IOException {
        if (node.isVariablePower()) {
            return build.power(
                    Objects.requireNonNull(lowered.get(node.base())),
                    Objects.requireNonNull(lowered.get(node.exponent())));
        }
        Node[] x = new Node[node.arity()];
        for (int k = 0; k < x.length; k++) {
            x[k] = Objects.requireNonNull(lowered.get(node.child(k)));
        }
        return switch (node.operator()) {
            case CONSTANT -> node;
            case VARIABLE -> build.variable(node.column());
            case SUM -> NodeAlgebra.sum(NodeAlgebra.sum(x, weights(node)), Node.constant(node.number()), 1);
            case PRODUCT -> build.product(x[0], x[1]);
            case QUOTIENT -> build.quotient(x[0], x[1]);
            case POWER -> build.power(x[0], node.number());
            case EXP, LOG, SIN, COS, ABS -> build.unary(node.operator(), x[0]);
            case ODD -> build.odd(node.odd(), x[0]);
            case IF -> new Conditions(build).ifAtMostZero(x[0], x[1], x[2]);
            case MAX, MIN -> build.extremum(node.operator(), x);
            case X_LOG_X -> entropy(build.share(x[0]));
            case MONOMIAL -> monomial(x, weights(node));
            case NORM -> {
                for (int k = 0; k < x.length; k++) {
                    x[k] = build.power(x[k], 2);
                }
                yield build.power(NodeAlgebra.sum(x), 0.5);
            }
            case LOG_SUM_EXP -> {
                for (int k = 0; k < x.length; k++) {
                    x[k] = build.unary(Operator.EXP, x[k]);
                }
                yield build.unary(Operator.LOG, NodeAlgebra.sum(x));
            }
            case CODED ->
                throw target.fileError("the function '" + node.code().name() + "' is "
                        + (node.isUserCode() ? "given as code" : "one of the Java API") + ", which no file can hold");
        };
    }

    private Node entropy(Node x) throws IOException {
        return x.isConstant() && x.number() == 0 ? x : build.product(x, build.unary(Operator.LOG, x));
    }

    private Node monomial(Node[] bases, double[] exponents) throws IOException {
        Node product = Node.constant(1);
        for (int k = 0; k < bases.length; k++) {
            product = build.product(product, build.power(bases[k], exponents[k]));
        }
        return product;
    }

    private static double[] weights(Node node) {
        double[] weights = new double[node.arity()];
        for (int k = 0; k < weights.length; k++) {
            weights[k] = node.weight(k);
        }
        return weights;
    }

    /** A variable has one suffix {@code sosno}, so in each further set a copy stands for it. */
    private void separateSets(List<OrderedSet> sets) {
        BitSet taken = new BitSet();
        for (OrderedSet set : sets) {
            SetDraft separate = draft.addSet(set.name(), set.width());
            for (int column : set.columns()) {
                separate.add(taken.get(column) ? addCopy(column, set.name()) : column, separate.size());
                taken.set(column);
            }
        }
    }

    private int addCopy(int column, String setName) {
        ColumnDraft original = draft.column(column);
        ColumnDraft copy = draft.addColumn(original.name + "_in_" + setName);
        copy.lower = Math.min(0, original.lower);
        copy.upper = Math.max(0, original.upper);
        RowDraft link = addRow(copy.name + "_link", 0, 0);
        link.add(column, 1);
        link.add(draft.columnCount() - 1, -1);
        return draft.columnCount() - 1;
    }

    /** With a binary b, x ∈ {0} ∪ [l, u] is l·b ≤ x ≤ u·b. For an infinite side, b = 0 must imply x = 0 instead. */
    private void addSwitch(int index) {
        ColumnDraft column = draft.column(index);
        column.semiContinuous = false;
        if (column.lower <= 0 && column.upper >= 0) {
            return;
        }
        int binary = draft.columnCount();
        draft.addColumn(column.name + "_on").makeBinary();
        limit(index, binary, column.lower, addRow(column.name + "_lower", 0, Double.POSITIVE_INFINITY));
        limit(index, binary, column.upper, addRow(column.name + "_upper", Double.NEGATIVE_INFINITY, 0));
        column.lower = Math.min(0, column.lower);
        column.upper = Math.max(0, column.upper);
    }

    private static void limit(int column, int binary, double bound, RowDraft row) {
        row.add(column, 1);
        if (Double.isFinite(bound)) {
            row.add(binary, -bound);
        } else {
            row.condition = new Row.Condition(binary, false);
        }
    }

    private RowDraft addRow(String name, double lower, double upper) {
        RowDraft row = draft.addRow(name);
        row.lower = lower;
        row.upper = upper;
        return row;
    }
}
