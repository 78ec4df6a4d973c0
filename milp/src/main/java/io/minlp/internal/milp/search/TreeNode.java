package io.minlp.internal.milp.search;

import io.minlp.internal.milp.relaxation.WarmStart;
import io.minlp.internal.milp.state.BoundChanges;
import io.minlp.internal.milp.state.HandlerBranching;
import io.minlp.internal.milp.symmetry.SlotGroup;
import org.jspecify.annotations.Nullable;

/** A node of the tree: its parent's bounds and those of a branching. It is small, since a million may be open. */
final class TreeNode {
    /** About how much of the heap an open node takes, with its share of its ancestors. */
    static final long BYTES = 300;

    final @Nullable TreeNode parent;
    final int depth;

    /**
     * The bound that a branching on an integer set, or −1 at the root. A handler's branching only keeps its pseudocost
     * there.
     */
    final int slot;

    final double limit;
    double bound;

    /** The bound with which it entered the {@link NodeQueue}. A heap may still hold it when the real one rises. */
    double queuedBound;

    /** A guess at the objective of the best solution below. */
    double estimate;

    /**
     * The parent's relaxed objective, and how far the branching moved its column; the distance is 0 if nothing is to
     * learn.
     */
    double parentObjective;

    double distance;

    /** The state of the parent's relaxation, until the node is solved. */
    @Nullable
    WarmStart snapshot;

    /** The bounds that a handler's branching or orbital fixing set. */
    BoundChanges decided = BoundChanges.NONE;

    /** Further bounds that were proven at this node, and that propagation would not find again. */
    BoundChanges proven = BoundChanges.NONE;

    /** Symmetries that keep every decision down to this node, until it is split. */
    SlotGroup group = SlotGroup.TRIVIAL;

    /** Whether it has left the {@link NodeQueue}. */
    boolean taken;

    TreeNode(@Nullable TreeNode parent, int slot, double limit, double bound) {
        assert parent == null || bound >= parent.bound : "bounds rise along a path";
        this.parent = parent;
        this.slot = slot;
        this.limit = limit;
        this.bound = bound;
        depth = parent == null ? 0 : parent.depth + 1;
        estimate = bound;
    }

    static TreeNode root(double bound) {
        return new TreeNode(null, -1, 0, bound);
    }

    /** A child of a handler's branching. */
    TreeNode child(HandlerBranching.Child side) {
        TreeNode child = new TreeNode(this, side.slot(), Double.POSITIVE_INFINITY, bound);
        child.decided = side.changes();
        return child;
    }

    /** The same bounds, as a node that has yet to be solved. */
    TreeNode reopened() {
        TreeNode copy = new TreeNode(parent, slot, limit, bound);
        copy.decided = decided;
        copy.group = group;
        return copy;
    }
}
