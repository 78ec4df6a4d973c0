package io.minlp.internal.milp.search;

import io.minlp.internal.milp.model.Technique;
import io.minlp.internal.milp.propagation.Slot;
import io.minlp.internal.milp.state.PresolvedSymmetry;
import io.minlp.internal.milp.state.ThreadState;
import io.minlp.internal.milp.symmetry.SlotGroup;

/**
 * Orbital fixing at each branching. Let a node's group keep all the decisions above it. A solution there in which some
 * column of x's orbit exceeds k has an image with x > k, so the child with x ≤ k may bound the whole orbit. That child
 * keeps the group, and the other gets the stabiliser of x.
 *
 * <p>The fixings are decisions of the child, so nogoods and cuts stay true for every solution. All else in the search
 * removes only points that are infeasible or no better than the cutoff, and so are their images.
 */
final class OrbitalBranching {
    /** Open nodes hold their stabilisers. After this many operations on them, a thread makes no new generators. */
    private static final long MOST_STABILISER_WORK = 50_000_000;

    private final ThreadState state;
    private final PresolvedSymmetry symmetry;
    private long stabiliserWork;

    OrbitalBranching(ThreadState state, PresolvedSymmetry symmetry) {
        this.symmetry = symmetry;
        this.state = state;
    }

    /** Gives the children of a branching their groups, and one of them its fixings. */
    void strengthen(TreeNode parent, TreeNode down, TreeNode up) {
        SlotGroup group = parent.depth == 0 ? symmetry.group() : parent.group;
        parent.group = SlotGroup.TRIVIAL;
        int slot = symmetry.groupSlot(down.slot);
        if (group.isTrivial() || slot < 0) {
            return;
        }
        down.group = group;
        up.group = group;
        if (!group.moves(slot)) {
            return;
        }
        long start = System.nanoTime();

        // Setting a binary to 0 decides little, so that side is the one to strengthen, however presolve has turned it.
        TreeNode weak = Slot.isUpper(slot) ? down : up;
        TreeNode strong = Slot.isUpper(slot) ? up : down;
        weak.decided = symmetry.orbit(group, weak.slot, weak.limit);
        // The child's gain is no longer that of its column alone.
        weak.distance = 0;
        if (stabiliserWork < MOST_STABILISER_WORK) {
            stabiliserWork += group.cost();
            state.addWork(group.cost());
            strong.group = group.stabiliser(slot);
        } else {
            strong.group = group.filtered(slot);
        }
        state.space()
                .counter(Technique.ORBITAL_FIXING.label())
                .record(start, Math.max(1, weak.decided.slots().length - 1));
    }
}
