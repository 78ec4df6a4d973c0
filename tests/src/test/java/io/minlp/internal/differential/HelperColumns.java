package io.minlp.internal.differential;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.problem.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The rewritings that put a part of a problem behind a new column. */
final class HelperColumns {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Variant variant;
    private final SplittableRandom random;
    private final Map<Node, Node> hiddenArguments = new IdentityHashMap<>();

    private HelperColumns(Variant variant, SplittableRandom random) {
        this.variant = variant;
        this.random = random;
    }

    static void hideTerms(Variant variant, SplittableRandom random) {
        HelperColumns helpers = new HelperColumns(variant, random);
        double sense = variant.objective.maximize() ? -1 : 1;
        if (variant.reference.convexFunctions()) {
            for (int i = variant.rows.size() - 1; i >= 0; i--) {
                Row row = variant.rows.get(i);
                if (Double.isInfinite(row.lower()) != Double.isInfinite(row.upper())) {
                    Formula body = helpers.withTermsHidden(row.body(), Double.isInfinite(row.lower()) ? 1 : -1);
                    variant.setBody(i, body, row.lower(), row.upper());
                }
            }
            variant.setObjective(helpers.withTermsHidden(variant.objective.body(), sense));
        }
        if (!variant.reference.convexFunctions() || random.nextInt(3) == 0) {
            Node total = helpers.helper(variant.objective.body(), sense);
            variant.setObjective(Formula.of(SparseVector.of(total.column(), 1)));
        }
    }

    static void hideArguments(Variant variant, SplittableRandom random) {
        HelperColumns helpers = new HelperColumns(variant, random);
        helpers.changeGraphs(helpers::withArgumentsHidden);
    }

    static void hideConstants(Variant variant, SplittableRandom random) {
        HelperColumns helpers = new HelperColumns(variant, random);
        int rows = variant.rows.size();
        helpers.changeGraphs(helpers::withConstantHidden);
        for (int i = 0; i < rows; i++) {
            Row row = variant.rows.get(i);
            double side = Double.isFinite(row.upper()) ? row.upper() : row.lower();
            if (Double.isFinite(side) && random.nextBoolean()) {
                Formula body = Variant.plus(row.body(), -1, helpers.fixedColumn(side));
                variant.setBody(i, body, row.lower() - side, row.upper() - side);
            }
        }
    }

    private void changeGraphs(UnaryOperator<Node> change) {
        for (int i = variant.rows.size() - 1; i >= 0; i--) {
            Row row = variant.rows.get(i);
            if (row.condition() == null) {
                variant.setBody(i, changed(row.body(), change), row.lower(), row.upper());
            }
        }
        variant.setObjective(changed(variant.objective.body(), change));
    }

    private static Formula changed(Formula body, UnaryOperator<Node> change) {
        return new Formula(body.linear(), Variant.rebuild(body.tree(), change));
    }

    /** The sense is 1 for a convex function that is pressed down, and −1 for a concave one that is pressed up. */
    private Formula withTermsHidden(Formula body, double sense) {
        Node tree = body.tree();
        if (tree.isConstant()) {
            return body;
        }
        Formula rest = Formula.of(body.linear());
        // A product may be the cross term of a quadratic, which is convex only as a whole.
        if (tree.operator() != Operator.SUM
                || children(tree).stream().anyMatch(term -> term.operator() == Operator.PRODUCT)) {
            return Variant.plus(rest, 1, helper(Formula.of(tree), sense));
        }
        List<Node> kept = new ArrayList<>();
        double[] weights = new double[tree.arity()];
        for (int k = 0; k < tree.arity(); k++) {
            if (tree.weight(k) != 0 && random.nextInt(3) > 0) {
                rest = Variant.plus(rest, tree.weight(k), helper(Formula.of(tree.child(k)), sense * tree.weight(k)));
            } else {
                weights[kept.size()] = tree.weight(k);
                kept.add(tree.child(k));
            }
        }
        Node sum = Node.sum(kept.toArray(new Node[0]), Arrays.copyOf(weights, kept.size()), tree.number());
        return new Formula(rest.linear(), kept.isEmpty() ? Node.constant(tree.number()) : sum);
    }

    /** A free column for the function: its epigraph or hypograph as the sense says, or an equation, as for sense 0. */
    private Node helper(Formula function, double sense) {
        Node column = variant.addColumn("helper", -INFINITY, INFINITY, function.toNode());
        double side = random.nextBoolean() ? 0 : sense;
        variant.addRow(
                "defines", Variant.plus(function, -1, column), side > 0 ? -INFINITY : 0, side < 0 ? INFINITY : 0);
        return column;
    }

    private Node withArgumentsHidden(Node node) {
        if (node.operator() == Operator.SUM || node.arity() == 0) {
            return node;
        }
        Node[] arguments = children(node).toArray(new Node[0]);
        for (int k = 0; k < arguments.length; k++) {
            if (hiddenArguments.containsKey(arguments[k]) || (isAffine(arguments[k]) && random.nextBoolean())) {
                arguments[k] = hiddenArguments.computeIfAbsent(arguments[k], argument -> helper(linear(argument), 0));
            }
        }
        return node.withChildren(arguments);
    }

    private Node withConstantHidden(Node node) {
        if (node.operator() != Operator.SUM || node.arity() == 0 || random.nextInt(3) > 0) {
            return node;
        }
        Node[] terms = children(node).toArray(new Node[0]);
        double[] weights =
                IntStream.range(0, terms.length).mapToDouble(node::weight).toArray();
        if (node.number() != 0 && random.nextInt(3) > 0) {
            return Node.sum(terms, weights, 0).plus(fixedColumn(node.number()));
        }
        int k = random.nextInt(terms.length);
        terms[k] = Node.of(Operator.PRODUCT, fixedColumn(weights[k]), terms[k]);
        weights[k] = 1;
        return Node.sum(terms, weights, node.number());
    }

    private Node fixedColumn(double value) {
        if (random.nextBoolean()) {
            return variant.addColumn("fixed", value, value, Node.constant(value));
        }
        Node column = variant.addColumn("fixed", -INFINITY, INFINITY, Node.constant(value));
        variant.addRow("fixes", Formula.of(SparseVector.of(column.column(), 1)), value, value);
        return column;
    }

    private static boolean isAffine(Node argument) {
        return !argument.isConstant()
                && argument.postOrder().stream().allMatch(node -> node.arity() == 0 || node.operator() == Operator.SUM);
    }

    /** An affine graph as the sparse row that a reader or the API would make of it. */
    private Formula linear(Node affine) {
        List<Node> order = affine.postOrder();
        Map<Node, Double> weights = new IdentityHashMap<>(Map.of(affine, 1.0));
        double[] dense = new double[variant.columns.size()];
        double constant = 0;
        for (int position = order.size() - 1; position >= 0; position--) {
            Node node = order.get(position);
            double weight = weights.get(node);
            if (node.operator() == Operator.VARIABLE) {
                dense[node.column()] += weight;
            } else {
                constant += weight * node.number();
            }
            for (int k = 0; k < node.arity(); k++) {
                weights.merge(node.child(k), weight * node.weight(k), Double::sum);
            }
        }
        return new Formula(SparseVector.ofDense(dense), Node.constant(constant));
    }

    private static List<Node> children(Node node) {
        return IntStream.range(0, node.arity()).mapToObj(node::child).toList();
    }
}
