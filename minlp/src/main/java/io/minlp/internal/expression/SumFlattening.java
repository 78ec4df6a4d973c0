package io.minlp.internal.expression;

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

/** Opens the sums at the top of a graph, which gives a formula with all of its linear terms in the sparse part. */
public final class SumFlattening {
    private SumFlattening() {}

    /**
     * Weights flow down from parents to children, each node once, so the time is linear however often a sum is shared.
     * A number that overflows on the way is left infinite or NaN.
     */
    public static Formula of(Node root) {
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
            double weight = Objects.requireNonNull(flows.get(node)).weight;
            if (node.operator() == Operator.VARIABLE) {
                linear.put(node.column(), linear.getOrDefault(node.column(), 0.0) + weight);
            } else if (node.isConstant() || node.operator() == Operator.SUM) {
                constant += weight * node.number();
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

    /** A node's weight so far, and the number of sums above it that have yet to add theirs. */
    private static final class Flow {
        private double weight;
        private int parents;
    }
}
