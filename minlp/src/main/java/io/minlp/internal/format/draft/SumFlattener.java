package io.minlp.internal.format.draft;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.format.source.Source;
import io.minlp.internal.linalg.DoubleList;
import io.minlp.internal.linalg.SparseAccumulator;
import io.minlp.internal.linalg.SparseVector;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Turns nested sums into one. A shared sum stays a single term inside an operand, or a chain of definitions that each
 * use the last one twice would double at every step. Only a row's outermost sum opens shared sums, each once.
 */
final class SumFlattener {
    private static final String NOT_FINITE = "a coefficient or a constant is not a finite number";

    private final Source source;
    private final SparseAccumulator linear = new SparseAccumulator(16);

    /** The shared sums, each after those that it uses, and their places in that order. */
    private final List<Node> shared = new ArrayList<>();

    private final IdentityHashMap<Node, Integer> ranks = new IdentityHashMap<>();

    private final List<Node> stack = new ArrayList<>();
    private final DoubleList stackWeights = new DoubleList();

    private final List<Node> terms = new ArrayList<>();
    private final DoubleList weights = new DoubleList();
    private double constant;

    SumFlattener(Source source) {
        this.source = source;
    }

    Node flatten(Node node) throws IOException {
        if (node.operator() != Operator.SUM && !node.isConstant()) {
            return node;
        }
        clear();
        collect(node, 1);
        if (!isFinite()) {
            throw source.error(NOT_FINITE);
        }
        return collected();
    }

    Node share(Node node) throws IOException {
        Node flat = flatten(node);
        if (flat.operator() == Operator.SUM && !ranks.containsKey(flat)) {
            ranks.put(flat, shared.size());
            shared.add(flat);
        }
        return flat;
    }

    /** Splits a row into its linear terms and the rest. */
    Formula formula(RowDraft row) throws IOException {
        clear();
        collect(row.tree, 1);
        if (!shared.isEmpty()) {
            openSharedSums();
        }
        for (int k = 0; k < row.columns.size(); k++) {
            linear.add(row.columns.get(k), row.coefficients.get(k));
        }
        int kept = 0;
        for (int k = 0; k < terms.size(); k++) {
            Node term = terms.get(k);
            if (term.operator() == Operator.VARIABLE) {
                linear.add(term.column(), weights.get(k));
            } else if (term.operator() != Operator.SUM) {
                terms.set(kept, term);
                weights.set(kept++, weights.get(k));
            }
        }
        while (terms.size() > kept) {
            terms.remove(terms.size() - 1);
        }
        SparseVector coefficients = linear.drain();
        if (!isFinite() || !Double.isFinite(coefficients.maxMagnitude())) {
            throw source.fileError("in '" + row.name + "', " + NOT_FINITE);
        }
        weights.truncate(kept);
        return new Formula(coefficients, collected());
    }

    /** Latest first, so that each sum has its whole weight when its turn comes. The opened sums stay in the list. */
    private void openSharedSums() throws IOException {
        TreeMap<Integer, Double> pending = new TreeMap<>();
        int seen = 0;
        while (true) {
            for (; seen < terms.size(); seen++) {
                Integer rank = ranks.get(terms.get(seen));
                if (rank != null) {
                    pending.put(rank, pending.getOrDefault(rank, 0.0) + weights.get(seen));
                }
            }
            Map.Entry<Integer, Double> latest = pending.pollLastEntry();
            if (latest == null) {
                return;
            }
            Node sum = shared.get(latest.getKey());
            constant += latest.getValue() * sum.number();
            for (int k = 0; k < sum.arity(); k++) {
                collect(sum.child(k), latest.getValue() * sum.weight(k));
            }
        }
    }

    private void collect(Node root, double rootWeight) throws IOException {
        stack.add(root);
        stackWeights.add(rootWeight);
        for (int top = 0; top >= 0; top = stack.size() - 1) {
            source.poll();
            Node node = stack.remove(top);
            double weight = stackWeights.get(top);
            stackWeights.truncate(top);
            if (node.isConstant()) {
                constant += weight * node.number();
            } else if (node.operator() == Operator.SUM && (shared.isEmpty() || !ranks.containsKey(node))) {
                constant += weight * node.number();
                for (int k = node.arity() - 1; k >= 0; k--) {
                    stack.add(node.child(k));
                    stackWeights.add(weight * node.weight(k));
                }
            } else if (weight != 0) {
                terms.add(node);
                weights.add(weight);
            }
        }
    }

    private void clear() {
        terms.clear();
        weights.clear();
        constant = 0;
    }

    private boolean isFinite() {
        boolean finite = Double.isFinite(constant);
        for (int k = 0; k < weights.size(); k++) {
            finite &= Double.isFinite(weights.get(k));
        }
        return finite;
    }

    private Node collected() {
        if (terms.isEmpty()) {
            return constant == 0 ? Node.ZERO : Node.constant(constant);
        }
        if (terms.size() == 1 && weights.get(0) == 1 && constant == 0) {
            return terms.get(0);
        }
        return Node.sum(terms.toArray(new Node[terms.size()]), weights.toArray(), constant);
    }
}
