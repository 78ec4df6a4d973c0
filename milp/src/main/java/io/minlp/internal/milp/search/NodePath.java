package io.minlp.internal.milp.search;

import io.minlp.internal.linalg.DoubleList;
import io.minlp.internal.linalg.IntList;
import io.minlp.internal.milp.propagation.Domain;
import io.minlp.internal.milp.propagation.Slot;
import io.minlp.internal.milp.propagation.Trail;
import io.minlp.internal.milp.state.BoundChanges;
import io.minlp.internal.milp.state.DebugSolution;
import io.minlp.internal.milp.state.ThreadState;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** Moves one thread's bounds from node to node, keeping those of the ancestors that the two share. */
final class NodePath {
    private final ThreadState state;
    private final List<TreeNode> nodes = new ArrayList<>();

    /** For each node of the path, the trail's size before its bounds. */
    private final IntList marks = new IntList();

    private final ArrayDeque<TreeNode> missing = new ArrayDeque<>();
    private boolean rootIsEmpty;

    NodePath(ThreadState state) {
        this.state = state;
    }

    /** How many nodes must be left to get to this one's parent; large where the parent is not on the path. */
    int stepsBack(TreeNode node) {
        TreeNode parent = node.parent;
        return parent != null && contains(parent) ? nodes.size() - node.depth : Integer.MAX_VALUE;
    }

    private boolean contains(TreeNode node) {
        return node.depth < nodes.size() && nodes.get(node.depth).equals(node);
    }

    /** Sets the bounds of the node's ancestors and its own. Returns false if they leave no wanted point. */
    boolean enter(TreeNode node) {
        if (stepsBack(node) > 1 && state.isBehindGlobalBounds() && !rootIsEmpty) {
            cutTo(0);
            boolean holdsDebugSolution = state.space().debug().isInside(state.domain());
            rootIsEmpty = !state.settleAtRoot();
            state.space().debug().checkKept(holdsDebugSolution, state.domain(), "global bounds");
        }
        if (rootIsEmpty) {
            return false;
        }
        missing.clear();
        for (TreeNode ancestor = node; ancestor != null && !contains(ancestor); ancestor = ancestor.parent) {
            missing.push(ancestor);
        }
        cutTo(missing.element().depth);
        while (!missing.isEmpty()) {
            if (!append(missing.pop())) {
                cutTo(nodes.size() - 1);
                return false;
            }
        }
        assert nodes.size() == node.depth + 1 && marks.size() == nodes.size();
        return true;
    }

    /** Leaves only the bounds of the whole tree. */
    void leave() {
        cutTo(0);
    }

    private void cutTo(int length) {
        if (length < nodes.size()) {
            state.undo(marks.get(length));
            nodes.subList(length, nodes.size()).clear();
            marks.truncate(length);
        }
    }

    private boolean append(TreeNode node) {
        Domain domain = state.domain();
        nodes.add(node);
        marks.add(domain.mark());
        if (node.slot >= 0) {
            domain.tighten(node.slot, node.limit);
        }
        node.decided.applyTo(domain);
        node.proven.applyTo(domain);
        DebugSolution debug = state.space().debug();
        boolean holdsDebugSolution = debug.isInside(domain);
        boolean alive = state.propagate();
        debug.checkKept(holdsDebugSolution, domain, "propagation");
        return alive;
    }

    /** The number of bound changes at the present node. */
    int changesAtLastNode() {
        return state.domain().mark() - marks.get(marks.size() - 1);
    }

    /** Stores in the present node the integer bounds that were proven there. */
    void recordProvenBounds() {
        TreeNode node = nodes.get(nodes.size() - 1);
        Trail trail = state.domain().trail();
        IntList slots = new IntList();
        DoubleList limits = new DoubleList();
        for (int position = marks.get(node.depth); position < trail.size(); position++) {
            int slot = trail.slotAt(position);
            boolean isBranching = slot == node.slot && trail.limitAt(position) == node.limit;
            if (trail.isDecision(position)
                    && !isBranching
                    && state.space().program().integer()[Slot.column(slot)]) {
                slots.add(slot);
                limits.add(trail.limitAt(position));
                if (node.depth == 0) {
                    state.space().globalBounds().add(slot, trail.limitAt(position));
                }
            }
        }
        if (!slots.isEmpty()) {
            node.proven = new BoundChanges(slots.toArray(), limits.toArray());
        }
    }
}
