package io.minlp;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.linalg.DoubleList;
import io.minlp.internal.linalg.IntList;
import io.minlp.internal.linalg.SparseVector;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Turns the graphs that users chain together into formulas, which keep their linear part sparse. */
final class Formulas {
    private Formulas() {}

    /**
     * Flattens the sums at the top of a graph. Weights flow down from parents to children, each node once, so the time
     * is linear however often a sum is shared.
     *
     * @param owner what the formula is for, to name it if a coefficient overflows
     */
    static Formula of(Node root, String owner) {
        IdentityHashMap<Node, Flow> flows = countParents(root);
        Map<Integer, Double> linear = new TreeMap<>();
        List<Node> terms = new ArrayList<>();
        DoubleList weights = new DoubleList();
        double constant = 0;
        Deque<Node> ready = new ArrayDeque<>();
        Objects.requireNonNull(flows.get(root)).weight = 1;
        ready.add(root);
        while (!ready.isEmpty()) {
            Node node = ready.pop();
            double weight = checked(Objects.requireNonNull(flows.get(node)).weight, owner);
            if (node.operator() == Operator.VARIABLE) {
                linear.put(node.column(), checked(linear.getOrDefault(node.column(), 0.0) + weight, owner));
            } else if (node.isConstant() || node.operator() == Operator.SUM) {
                constant = checked(constant + weight * node.number(), owner);
                // Last child first, so that the terms leave the stack in the order in which they were written.
                for (int k = node.arity() - 1; k >= 0; k--) {
                    Flow flow = Objects.requireNonNull(flows.get(node.child(k)));
                    flow.weight += weight * node.weight(k);
                    if (--flow.parents == 0) {
                        ready.push(node.child(k));
                    }
                }
            } else if (weight != 0) {
                terms.add(node);
                weights.add(weight);
            }
        }
        Node rest = terms.isEmpty()
                ? Node.constant(constant)
                : Node.sum(terms.toArray(new Node[0]), weights.toArray(), constant);
        return new Formula(sparse(linear), rest);
    }

    private static IdentityHashMap<Node, Flow> countParents(Node root) {
        IdentityHashMap<Node, Flow> flows = new IdentityHashMap<>();
        Deque<Node> unvisited = new ArrayDeque<>();
        flows.put(root, new Flow());
        unvisited.add(root);
        while (!unvisited.isEmpty()) {
            Node node = unvisited.pop();
            for (int k = 0; node.operator() == Operator.SUM && k < node.arity(); k++) {
                Flow flow = flows.get(node.child(k));
                if (flow == null) {
                    flow = new Flow();
                    flows.put(node.child(k), flow);
                    unvisited.push(node.child(k));
                }
                flow.parents++;
            }
        }
        return flows;
    }

    private static SparseVector sparse(Map<Integer, Double> ascending) {
        IntList indices = new IntList();
        DoubleList values = new DoubleList();
        for (Map.Entry<Integer, Double> entry : ascending.entrySet()) {
            if (entry.getValue() != 0) {
                indices.add(entry.getKey());
                values.add(entry.getValue());
            }
        }
        return new SparseVector(indices.toArray(), values.toArray());
    }

    private static double checked(double coefficient, String owner) {
        if (!Double.isFinite(coefficient)) {
            throw new IllegalArgumentException("A coefficient of " + owner + " overflows");
        }
        return coefficient;
    }

    /** A node's weight so far, and the number of sums above it that have yet to add theirs. */
    private static final class Flow {
        private double weight;
        private int parents;
    }
}
