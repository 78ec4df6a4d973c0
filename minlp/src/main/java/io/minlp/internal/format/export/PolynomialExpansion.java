package io.minlp.internal.format.export;

import io.minlp.internal.expression.ExpressionGraph;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.linalg.SparseAccumulator;
import io.minlp.internal.linalg.SparseVector;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Multiplies formulas out into {@link Polynomial}s. */
final class PolynomialExpansion {
    /** Only constant factors nest in a quadratic, and each level of them recurses. */
    private static final int DEEPEST = 200;

    private final IdentityHashMap<Node, Polynomial> operands = new IdentityHashMap<>();
    private final SparseAccumulator linear = new SparseAccumulator(0);
    private final TreeMap<Long, Double> products = new TreeMap<>();
    private double constant;

    /** {@code weight · first · second}. */
    private record Factors(double weight, Polynomial first, Polynomial second) {}

    /** Null unless the formula is linear or quadratic. */
    @Nullable
    Polynomial of(Formula formula) {
        return formula.tree().isConstant()
                ? new Polynomial(formula.tree().number(), formula.linear(), List.of())
                : expand(formula.toNode(), 0);
    }

    /** Weights pass from the root down, so a shared sum is opened once. */
    private @Nullable Polynomial expand(Node root, int depth) {
        ExpressionGraph graph = ExpressionGraph.of(root);
        double[] weights = new double[graph.size()];
        weights[graph.root()] = 1;
        List<Factors> parts = new ArrayList<>();
        for (int i = graph.root(); i >= 0; i--) {
            Node node = graph.node(i);
            if (weights[i] == 0) {
                continue;
            }
            for (int k = 0; node.operator() == Operator.SUM && k < node.arity(); k++) {
                weights[graph.child(i, k)] += weights[i] * node.weight(k);
            }
            Factors part = factors(node, weights[i], depth);
            if (part == null || part.first().degree() + part.second().degree() > 2) {
                return null;
            }
            parts.add(part);
        }
        return total(parts);
    }

    /** Of a sum, only its constant. */
    private @Nullable Factors factors(Node node, double weight, int depth) {
        Polynomial first;
        Polynomial second = number(1);
        switch (node.operator()) {
            case CONSTANT, SUM -> first = number(node.number());
            case VARIABLE -> first = new Polynomial(0, SparseVector.of(node.column(), 1), List.of());
            case PRODUCT, QUOTIENT -> {
                first = operand(node.child(0), depth);
                second = operand(node.child(1), depth);
                if (node.operator() == Operator.QUOTIENT) {
                    second = second != null && second.degree() == 0 ? number(1 / second.constant()) : null;
                }
            }
            default -> {
                boolean low = node.operator() == Operator.POWER && (node.number() == 1 || node.number() == 2);
                first = low ? operand(node.child(0), depth) : valueOf(node);
                second = low && node.number() == 2 ? first : second;
            }
        }
        return first == null || second == null ? null : new Factors(weight, first, second);
    }

    private @Nullable Polynomial operand(Node node, int depth) {
        Polynomial known = operands.get(node);
        if (known == null && depth < DEEPEST) {
            known = expand(node, depth + 1);
            if (known != null) {
                operands.put(node, known);
            }
        }
        return known;
    }

    /** Any function of numbers alone is a number. */
    private static @Nullable Polynomial valueOf(Node node) {
        return node.contains(Operator.VARIABLE) || node.contains(Operator.CODED)
                ? null
                : number(Formula.of(node).valueAt(new double[0]));
    }

    private static Polynomial number(double value) {
        return new Polynomial(value, SparseVector.EMPTY, List.of());
    }

    private Polynomial total(List<Factors> parts) {
        constant = 0;
        products.clear();
        for (Factors part : parts) {
            constant += part.weight() * part.first().constant() * part.second().constant();
            addVariableTerms(part.first(), part.weight() * part.second().constant());
            addVariableTerms(part.second(), part.weight() * part.first().constant());
            SparseVector left = part.first().linear();
            SparseVector right = part.second().linear();
            for (int i = 0; i < left.size(); i++) {
                for (int j = 0; j < right.size(); j++) {
                    add(left.indices()[i], right.indices()[j], part.weight() * left.values()[i] * right.values()[j]);
                }
            }
        }
        List<Polynomial.Monomial> monomials = new ArrayList<>();
        for (Map.Entry<Long, Double> entry : products.entrySet()) {
            long pair = entry.getKey();
            if (entry.getValue() != 0) {
                monomials.add(new Polynomial.Monomial((int) (pair >> Integer.SIZE), (int) pair, entry.getValue()));
            }
        }
        return new Polynomial(constant, linear.drain(), monomials);
    }

    private void addVariableTerms(Polynomial terms, double factor) {
        if (factor != 0) {
            linear.add(terms.linear(), factor);
            for (Polynomial.Monomial product : terms.products()) {
                add(product.first(), product.second(), factor * product.weight());
            }
        }
    }

    private void add(int one, int other, double weight) {
        long pair = (long) Math.min(one, other) << Integer.SIZE | Math.max(one, other);
        products.put(pair, products.getOrDefault(pair, 0.0) + weight);
    }
}
