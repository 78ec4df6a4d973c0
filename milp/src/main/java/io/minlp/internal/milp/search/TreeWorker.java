package io.minlp.internal.milp.search;

import io.minlp.internal.milp.propagation.Slot;
import io.minlp.internal.milp.relaxation.WarmStart;
import io.minlp.internal.milp.state.HandlerBranching;
import io.minlp.internal.milp.state.PresolvedSymmetry;
import io.minlp.internal.milp.state.Pseudocosts;
import io.minlp.internal.milp.state.SearchSpace;
import io.minlp.internal.milp.state.ThreadState;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's walk through the tree: it takes an open node, and plunges below it while the bounds stay promising. */
final class TreeWorker {
    /** A plunge goes on while a node's bound lies within this share of the way from the global bound to the cutoff. */
    private static final double PLUNGE_SHARE = 0.5;

    /** Without a cutoff, a plunge ends after this many backtracks. */
    private static final int MAX_BLIND_BACKTRACKS = 20;

    /** One plunge in this many starts from the best estimate, and the others from the best bound. */
    private static final int ESTIMATE_PERIOD = 4;

    /**
     * After backing up this few levels, the present basis is as good a start as the stored one, and already factorised.
     */
    private static final int NEAR_STEPS = 2;

    /** With a cutoff, a plunge ends after this many backtracks, so that the global bound keeps moving. */
    private static final int MAX_BACKTRACKS = 200;

    /** The bookkeeping of a node, in operations; nothing else counts it. */
    private static final long NODE_WORK = 3000;

    /** Setting a binary to 1 decides more than setting it to 0, so from this fraction on that child comes first. */
    private static final double BINARY_UP_FRACTION = 0.3;

    /** More would keep a thread waiting that needs a new node, and fewer would have it wait for every long one. */
    private static final int NODES_PER_TURN = 3;

    private final SearchTree tree;
    private final int thread;
    private final ThreadState state;
    private final SearchSpace space;
    private final NodePath path;
    private final @Nullable OrbitalBranching orbits;
    private final NodeRelaxation relaxation;

    /** The open nodes of the present plunge, the deepest first. */
    private final ArrayDeque<TreeNode> stack = new ArrayDeque<>();

    private final long firstWork;
    private long plunges;
    private long visits;
    private long nextTurn;
    private boolean holdsNodes;

    TreeWorker(SearchTree tree, int thread, ThreadState state, NodeRelaxation relaxation) {
        this.tree = tree;
        this.thread = thread;
        this.state = state;
        this.relaxation = relaxation;
        space = state.space();
        firstWork = state.work();
        path = new NodePath(state);
        PresolvedSymmetry symmetry = space.symmetry();
        orbits = symmetry == null ? null : new OrbitalBranching(state, symmetry);
    }

    ThreadState state() {
        return state;
    }

    /** Between plunges: leaves the thread's bounds as those of the root. */
    void returnToRoot() {
        path.leave();
    }

    /** Makes one plunge, and says whether there was a node to start from. */
    boolean plunge() {
        NodeQueue queue = tree.queue();
        boolean blind = space.cutoff() == Double.POSITIVE_INFINITY;
        tree.enterTurn();
        putBack();
        TreeNode first = queue.take(thread, blind ? plunges++ % 2 == 1 : ++plunges % ESTIMATE_PERIOD == 0);
        holdsNodes = first != null;
        double globalBound = queue.bound();
        boolean depthFirst = queue.isFull();
        tree.leaveTurn();
        if (first == null) {
            nextTurn = 0;
            return false;
        }
        stack.push(first);
        int backtracks = 0;
        do {
            int before = stack.size();
            visit(stack.pop());
            backtracks += stack.size() < before ? 1 : 0;
        } while (!stack.isEmpty()
                && tree.goesOn(this)
                && !tree.isRootDue(this)
                && (depthFirst || isPromising(stack.element(), globalBound, backtracks)));
        if (!tree.isInLockstep()) {
            putBack();
        }
        return true;
    }

    /** Gives up what is left of the last plunge. In lockstep that waits for the next, to share its turn. */
    void putBack() {
        while (!stack.isEmpty()) {
            tree.queue().add(thread, stack.removeLast());
        }
        if (holdsNodes) {
            tree.queue().release(thread);
            holdsNodes = false;
        }
    }

    /** For a thread in lockstep: whether it has worked for some nodes' time since its last turn. */
    boolean isTurnDue() {
        return state.work() >= nextTurn;
    }

    private boolean isPromising(TreeNode node, double globalBound, int backtracks) {
        double cutoff = space.cutoff();
        if (cutoff == Double.POSITIVE_INFINITY) {
            return backtracks < MAX_BLIND_BACKTRACKS;
        }
        return node.bound >= cutoff
                || (backtracks < MAX_BACKTRACKS && node.bound - globalBound <= PLUNGE_SHARE * (cutoff - globalBound));
    }

    /** Gives the shallowest node of the plunge to the queue, if another thread could be waiting for one. */
    void shareWork() {
        nextTurn = state.work() + NODES_PER_TURN * (state.work() - firstWork) / (visits + 1);
        if (tree.isParallel() && stack.size() > 1 && tree.queue().size() == 0) {
            tree.queue().add(thread, stack.removeLast());
        }
    }

    private void visit(TreeNode node) {
        WarmStart snapshot = node.snapshot;
        node.snapshot = null;
        if (node.bound >= space.cutoff()) {
            space.discard(node.bound);
            return;
        }
        space.progress().countNode();
        visits++;
        state.addWork(NODE_WORK);
        state.learnFromOtherThreads();
        boolean near = path.stepsBack(node) <= NEAR_STEPS;
        boolean alive = path.enter(node);
        int inferences = alive ? path.changesAtLastNode() : 0;
        NodeSolver.Result result = alive ? relaxation.solve(node, snapshot, near) : NodeSolver.End.CLOSED;
        if (node.slot >= 0) {
            space.pseudocosts().recordBranch(node.slot, inferences, result == NodeSolver.End.CLOSED);
        }
        if (result instanceof NodeSolver.Split split) {
            branch(node, split);
            if (split.solved()) {
                relaxation.afterBranching();
            }
        } else if (result instanceof NodeSolver.HandlerSplit split) {
            branch(node, split);
            if (split.solved()) {
                relaxation.afterBranching();
            }
        } else if (result != NodeSolver.End.CLOSED) {
            stack.push(node.reopened());
            tree.end(((NodeSolver.End) result).status());
        }
    }

    private void branch(TreeNode node, NodeSolver.Split split) {
        path.recordProvenBounds();
        IntegerBranching branching = split.branching();
        int column = branching.column();
        assert state.domain().lower(column) <= branching.floor()
                        && branching.floor() < state.domain().upper(column)
                : "each child is smaller than its parent";
        TreeNode down =
                new TreeNode(node, Slot.upper(column), branching.floor(), Math.max(node.bound, branching.downBound()));
        TreeNode up = new TreeNode(
                node, Slot.lower(column), -branching.floor() - 1, Math.max(node.bound, branching.upBound()));
        double fraction = branching.value() - branching.floor();
        if (split.solved()) {
            Pseudocosts pseudocosts = space.pseudocosts();
            double downGain = pseudocosts.downGain(column, branching.value());
            double upGain = pseudocosts.upGain(column, branching.value());
            double others = relaxation.estimateOfOthers(branching);
            WarmStart snapshot = relaxation.warmStart();
            describe(down, others + downGain, branching.measured() ? 0 : fraction, snapshot);
            describe(up, others + upGain, branching.measured() ? 0 : 1 - fraction, snapshot);
        }
        if (orbits != null) {
            orbits.strengthen(node, down, up);
        }
        boolean upFirst = fraction >= (space.program().isBinary(column) ? BINARY_UP_FRACTION : 0.5);
        stack.push(upFirst ? down : up);
        stack.push(upFirst ? up : down);
    }

    private void branch(TreeNode node, NodeSolver.HandlerSplit split) {
        path.recordProvenBounds();
        WarmStart snapshot = split.solved() ? relaxation.warmStart() : null;
        List<HandlerBranching.Child> sides = split.branching().children();
        for (int k = sides.size() - 1; k >= 0; k--) {
            HandlerBranching.Child side = sides.get(k);
            TreeNode child = node.child(side);
            if (snapshot != null) {
                describe(
                        child,
                        node.bound + space.pseudocosts().gain(side.slot(), side.distance()),
                        side.distance(),
                        snapshot);
            }
            stack.push(child);
        }
    }

    private void describe(TreeNode child, double estimate, double distance, WarmStart snapshot) {
        child.estimate = Math.max(child.bound, estimate);
        child.parentObjective = relaxation.objective();
        child.distance = distance;
        child.snapshot = snapshot;
    }
}
