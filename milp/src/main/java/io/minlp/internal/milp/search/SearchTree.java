package io.minlp.internal.milp.search;

import io.minlp.internal.limit.Lockstep;
import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.lp.LpStatus;
import io.minlp.internal.milp.handler.ConstraintHandler;
import io.minlp.internal.milp.heuristics.BackgroundJump;
import io.minlp.internal.milp.heuristics.Heuristics;
import io.minlp.internal.milp.model.BranchingHistory;
import io.minlp.internal.milp.model.MilpStatus;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.model.Technique;
import io.minlp.internal.milp.relaxation.Relaxation;
import io.minlp.internal.milp.state.SearchProgress;
import io.minlp.internal.milp.state.SearchSpace;
import io.minlp.internal.milp.state.ThreadState;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The search of one presolved program, from its root to its end or to a restart, on one thread or several. */
final class SearchTree {
    /** More threads join after this many operations. Any earlier, they would hold up the JIT and slow the search. */
    private static final long PARALLEL_WORK = 300_000_000;

    /** Later than this, a restart would throw away too much of a tree. */
    private static final long MAX_RESTART_NODES = 2000;

    /** A tree asks for more fixed integers than the root does, since it has more to lose. */
    private static final double RESTART_SHARE = 0.3;

    /**
     * The first branchings are chosen before anything is known. After this many nodes a tree that has closed less than
     * this share of the root's gap restarts from its root, without a presolve, and keeps its pseudocosts, nogoods and
     * incumbent.
     */
    private static final long TREE_RESTART_NODES = 1000;

    private static final double TREE_RESTART_CLOSED_SHARE = 0.7;

    /** The root is deepened after this many operations, or more with handlers, and this multiple of its own. */
    private static final long DEEP_WORK = 100_000_000;

    private static final long DEEP_HANDLER_WORK = 300_000_000;

    private static final double DEEP_ROOT_MULTIPLE = 1.2;

    /** A new root replaces the tree if it has gained this share of what the tree has. */
    private static final double NEW_ROOT_SHARE = 0.3;

    /** The root of a smaller program is over before a second thread could help. */
    private static final long LARGE_ROOT_BYTES = 2_000_000;

    /** A thread needs its LP, and as much again for its cuts and for the searches of its heuristics. */
    private static final int HELPER_COPIES = 3;

    private static final int PROGRESS_PERIOD = 32;

    private final SearchSpace space;
    private final SearchProgress progress;
    private final ThreadState state;
    private final NodeQueue queue;
    private final long workLimit;

    /** Null for the LP. */
    private final Relaxation.@Nullable Factory relaxations;

    private final @Nullable Lockstep lockstep;
    private volatile @Nullable SearchThreads helpers;
    private volatile @Nullable ReducedCosts rootCosts;

    /** Null unless the root is yet to be strengthened, once the first thread has done the next field's work. */
    private @Nullable RootSolver pendingRoot;

    private long deepWork;
    private final AtomicInteger working = new AtomicInteger(1);
    private boolean rootIsEmpty;
    private volatile @Nullable MilpStatus ending;

    private boolean restarting;
    private boolean mayRestartTree;
    private double rootBound;
    private long firstNode;
    private long checks;

    SearchTree(
            SearchSpace space,
            List<ConstraintHandler> handlers,
            Relaxation.@Nullable Factory relaxations,
            long workLimit) {
        this.relaxations = relaxations;
        this.space = space;
        this.workLimit = workLimit;
        progress = space.progress();
        lockstep = progress.settings().lockstep();
        state = new ThreadState(space, 0, handlers);
        queue = new NodeQueue(progress.settings().threads(), progress.settings().memoryLimit());
    }

    NodeQueue queue() {
        return queue;
    }

    boolean isInLockstep() {
        return lockstep != null && helpers != null;
    }

    boolean isParallel() {
        return helpers != null;
    }

    /** Returns null to ask for a restart from {@link #tightenedProgram}. */
    @Nullable
    MilpStatus search() {
        long start = System.nanoTime();
        try {
            return searchFromRoot();
        } finally {
            BranchingHistory history = progress.settings().branchingHistory();
            if (history != null) {
                space.pseudocosts().bequeath(history, space.chain());
            }
            progress.addWork(state.work());
            space.counter("search").record(start, state.work());
        }
    }

    private @Nullable MilpStatus searchFromRoot() {
        if (relaxations != null) {
            rootBound = Double.NEGATIVE_INFINITY;
            return state.settleAtRoot()
                    ? searchBelowRoot(new RelaxedNodes(state, relaxations.newRelaxation()))
                    : progress.exhausted();
        }
        Heuristics heuristics = new Heuristics(state, new SubMipSearch());
        RootSolver root = new RootSolver(state, heuristics);
        boolean deep = progress.cutsPay();
        LpStatus status = solveRoot(root);
        if (deep && status == LpStatus.OPTIMAL && !root.wantsRestart() && progress.limitReached() == null) {
            status = root.deepen(Double.NEGATIVE_INFINITY);
        }
        pendingRoot = deep || !progress.uses(Technique.DEEP_ROOT) || space.skipsCuts() || status != LpStatus.OPTIMAL
                ? null
                : root;
        deepWork = Math.max((space.hasCallerConstraints() ? DEEP_HANDLER_WORK : DEEP_WORK) - progress.work(), (long)
                (DEEP_ROOT_MULTIPLE * state.work()));
        if (ThreadState.isPruned(status)) {
            return progress.exhausted();
        }
        MilpStatus limit = progress.limitReached();
        if (limit != null || (status == LpStatus.OPTIMAL && root.wantsRestart())) {
            return limit;
        }
        rootCosts = root.reducedCosts();
        firstNode = progress.nodes();
        rootBound = status == LpStatus.OPTIMAL ? state.lp().objective() : Double.NEGATIVE_INFINITY;
        mayRestartTree = progress.uses(Technique.RESTARTS) && !space.skipsCuts();
        return searchBelowRoot(new LpNodes(state, heuristics));
    }

    /** Another thread, if there is one, meanwhile looks for solutions without the LP. */
    private LpStatus solveRoot(RootSolver root) {
        MixedIntegerProgram program = space.program();
        boolean shared =
                progress.settings().threads() > 1 && lockstep == null && progress.uses(Technique.FEASIBILITY_JUMP);
        if (!shared
                || space.hasCallerConstraints()
                || !program.hasIntegers()
                || program.relaxation().workingBytes() < LARGE_ROOT_BYTES
                || !hasRoomForHelper()) {
            return root.solve();
        }
        BackgroundJump jump = new BackgroundJump(space);
        SearchThreads beside = new SearchThreads(jump::end);
        beside.start(List.of(jump), null);
        try {
            return root.solve();
        } finally {
            jump.end();
            beside.join();
        }
    }

    private @Nullable MilpStatus searchBelowRoot(NodeRelaxation relaxation) {
        queue.startTree(TreeNode.root(rootBound));
        try {
            if (!progress.uses(Technique.THREAD_DELAY)) {
                startHelpers();
            }
            work(new TreeWorker(this, 0, state, relaxation));
        } finally {
            abandon();
            if (helpers != null) {
                helpers.join();
            }
        }
        progress.raiseOpenBound(space.roundUp(queue.bound()));
        if (queue.isExhausted() || rootIsEmpty) {
            return progress.exhausted();
        }
        return restarting ? null : ending;
    }

    MixedIntegerProgram tightenedProgram() {
        return state.lp().program(state.globalLower(), state.globalUpper());
    }

    private void work(TreeWorker worker) {
        while (!queue.isExhausted() && goesOn(worker)) {
            if (isRootDue(worker)) {
                enterTurn();
                deepenRoot(worker);
                leaveTurn();
            } else if (!worker.plunge() && lockstep == null && !queue.isExhausted()) {
                LockSupport.parkNanos(SearchThreads.WAIT_NANOS);
            }
        }
        enterTurn();
        worker.putBack();
        working.decrementAndGet();
        leaveTurn();
        // Another thread may be in the middle of a node, and its turns need everyone.
        while (lockstep != null && lockstep.isApart() && working.get() > 0) {
            enterTurn();
            leaveTurn();
        }
    }

    /** Whether this thread is to end its plunge, and strengthen the root. */
    boolean isRootDue(TreeWorker worker) {
        return worker.state().equals(state) && pendingRoot != null && state.work() > deepWork;
    }

    /** The other threads meanwhile go on with the tree, which is given up only if the new root is nearly as good. */
    private void deepenRoot(TreeWorker worker) {
        RootSolver root = Objects.requireNonNull(pendingRoot);
        pendingRoot = null;
        worker.putBack();
        if (isNearlyDone()) {
            return;
        }
        long start = System.nanoTime();
        long before = state.work();

        worker.returnToRoot();
        if (lockstep == null) {
            startHelpers();
        }
        LpStatus status = root.deepen(queue.bound());
        space.counter(Technique.DEEP_ROOT.label()).record(start, state.work() - before);
        if (ThreadState.isPruned(status)) {
            rootIsEmpty = true;
            end(MilpStatus.STOPPED);
        } else if (status == LpStatus.OPTIMAL && root.wantsRestart()) {
            restarting = true;
            end(MilpStatus.STOPPED);
        } else if (status == LpStatus.OPTIMAL) {
            rootCosts = root.reducedCosts();
            TreeNode node = root.node();
            if (node.bound - rootBound >= NEW_ROOT_SHARE * (queue.bound() - rootBound)) {
                progress.raiseOpenBound(space.roundUp(queue.bound()));
                rootBound = node.bound;
                firstNode = progress.nodes();
                mayRestartTree = false;
                queue.startTree(node);
            }
        }
    }

    void end(MilpStatus status) {
        enterTurn();
        if (ending == null) {
            ending = status;
        }
        leaveTurn();
    }

    /** A sub-MIP's tree is its thread's own, and takes no turns. */
    void enterTurn() {
        if (lockstep != null) {
            lockstep.enter();
        }
    }

    void leaveTurn() {
        if (lockstep != null) {
            lockstep.leave();
        }
    }

    /** Called by each thread between nodes. */
    boolean goesOn(TreeWorker worker) {
        if (lockstep != null && lockstep.isApart() && !worker.isTurnDue()) {
            return ending == null;
        }
        enterTurn();
        worker.shareWork();
        keepHouse(worker);
        leaveTurn();
        if (worker.state().equals(state)
                && ending == null
                && state.work() > PARALLEL_WORK
                && (lockstep == null || pendingRoot == null)) {
            startHelpers();
        }
        return ending == null;
    }

    private void keepHouse(TreeWorker worker) {
        MilpStatus limit = worker.state().work() > workLimit ? MilpStatus.NODE_LIMIT : progress.limitReached();
        if (limit != null) {
            end(limit);
        }
        if (rootCosts != null) {
            rootCosts.tightenGlobally(worker.state());
        }
        if (worker.state().equals(state) && ending == null && ++checks % PROGRESS_PERIOD == 0) {
            progress.raiseOpenBound(space.roundUp(queue.bound()));
            space.debug().checkGlobalBound(progress.bound());
            progress.reportProgress();
            restartTreeIfDue();
            if (wantsRestart()) {
                restarting = true;
                end(MilpStatus.STOPPED);
            }
        }
    }

    private void restartTreeIfDue() {
        if (mayRestartTree && progress.nodes() - firstNode >= TREE_RESTART_NODES) {
            mayRestartTree = false;
            if (!isNearlyDone()) {
                queue.startTree(TreeNode.root(rootBound));
            }
        }
    }

    private boolean isNearlyDone() {
        return !(queue.bound() - rootBound < TREE_RESTART_CLOSED_SHARE * (space.cutoff() - rootBound));
    }

    private boolean wantsRestart() {
        if (progress.isSubMip() || relaxations != null) {
            return false;
        }
        if (space.skipsCuts()) {
            return progress.nodes() >= SearchSpace.NODES_WITHOUT_CUTS;
        }
        return progress.uses(Technique.RESTARTS)
                && progress.nodes() - firstNode < MAX_RESTART_NODES
                && state.fixedShare() >= RESTART_SHARE;
    }

    private void startHelpers() {
        if (helpers != null || progress.settings().threads() == 1) {
            return;
        }
        helpers = new SearchThreads(this::abandon);
        List<Runnable> tasks = new ArrayList<>();
        for (int thread = 1; thread < progress.settings().threads() && hasRoomForHelper(); thread++) {
            ThreadState own = new ThreadState(space, thread, progress.newHandlers());
            own.pool().copyFrom(state.pool());
            own.adoptGlobalBounds(state);
            NodeRelaxation relaxation = relaxations == null
                    ? new LpNodes(own, new Heuristics(own, new SubMipSearch()))
                    : new RelaxedNodes(own, relaxations.newRelaxation());
            TreeWorker worker = new TreeWorker(this, thread, own, relaxation);
            tasks.add(() -> work(worker));
        }
        working.addAndGet(tasks.size());
        helpers.start(tasks, lockstep);
    }

    /** Each thread has its own copy of the program, and a search on fewer threads is better than none. */
    private boolean hasRoomForHelper() {
        StopSignal stop = progress.settings().stop();
        return !stop.shouldStop()
                && stop.hasRoomFor(HELPER_COPIES * space.program().relaxation().workingBytes());
    }

    /** Ends the search without waiting for a turn. */
    private void abandon() {
        if (ending == null) {
            ending = MilpStatus.STOPPED;
        }
        if (lockstep != null) {
            lockstep.end();
        }
    }
}
