package io.minlp.internal.milp.search;

import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.lp.LpStatus;
import io.minlp.internal.milp.handler.ConstraintHandler;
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

    /** A thread needs its LP, and as much again for its cuts and for the searches of its heuristics. */
    private static final int HELPER_COPIES = 3;

    private static final int PROGRESS_PERIOD = 32;

    /** A thread that waits for a node, or for another's end, looks again after this many nanoseconds. */
    private static final long WAIT_NANOS = 100_000;

    private final SearchSpace space;
    private final SearchProgress progress;
    private final ThreadState state;
    private final NodeQueue queue;
    private final long workLimit;

    /** Null for the LP. */
    private final Relaxation.@Nullable Factory relaxations;

    private final List<Helper> helpers = new ArrayList<>();
    private @Nullable ReducedCosts rootCosts;
    private volatile @Nullable MilpStatus ending;
    private volatile boolean parallel;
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
        state = new ThreadState(space, 0, handlers);
        queue = new NodeQueue(progress.settings().threads(), progress.settings().memoryLimit());
    }

    NodeQueue queue() {
        return queue;
    }

    boolean isParallel() {
        return parallel;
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
        LpStatus status = root.solve();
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

    private @Nullable MilpStatus searchBelowRoot(NodeRelaxation relaxation) {
        queue.startTree(TreeNode.root(rootBound));
        try {
            if (!progress.uses(Technique.THREAD_DELAY)) {
                startHelpers();
            }
            work(new TreeWorker(this, 0, state, relaxation));
        } finally {
            stopHelpers();
        }
        progress.raiseOpenBound(space.roundUp(queue.bound()));
        if (queue.isExhausted()) {
            return progress.exhausted();
        }
        return restarting ? null : ending;
    }

    MixedIntegerProgram tightenedProgram() {
        return state.lp().program(state.globalLower(), state.globalUpper());
    }

    private void work(TreeWorker worker) {
        while (!queue.isExhausted() && goesOn(worker)) {
            if (!worker.plunge()) {
                LockSupport.parkNanos(WAIT_NANOS);
            }
        }
    }

    void end(MilpStatus status) {
        if (ending == null) {
            ending = status;
        }
    }

    /** Called by each thread between nodes. The first thread also does the housekeeping here. */
    boolean goesOn(TreeWorker worker) {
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
            } else if (state.work() > PARALLEL_WORK) {
                startHelpers();
            }
        }
        return ending == null;
    }

    private void restartTreeIfDue() {
        if (mayRestartTree && progress.nodes() - firstNode >= TREE_RESTART_NODES) {
            mayRestartTree = false;
            if (queue.bound() - rootBound < TREE_RESTART_CLOSED_SHARE * (space.cutoff() - rootBound)) {
                queue.startTree(TreeNode.root(rootBound));
            }
        }
    }

    private boolean wantsRestart() {
        if (!progress.uses(Technique.RESTARTS) || relaxations != null) {
            return false;
        }
        if (space.skipsCuts()) {
            return progress.nodes() >= SearchSpace.NODES_WITHOUT_CUTS;
        }
        return progress.nodes() - firstNode < MAX_RESTART_NODES && state.fixedShare() >= RESTART_SHARE;
    }

    private void startHelpers() {
        if (parallel || progress.settings().threads() == 1) {
            return;
        }
        parallel = true;
        for (int thread = 1; thread < progress.settings().threads() && hasRoomForHelper(); thread++) {
            ThreadState own = new ThreadState(space, thread, progress.newHandlers());
            own.pool().copyFrom(state.pool());
            own.adoptGlobalBounds(state);
            NodeRelaxation relaxation = relaxations == null
                    ? new LpNodes(own, new Heuristics(own, new SubMipSearch()))
                    : new RelaxedNodes(own, relaxations.newRelaxation());
            Helper helper = new Helper(new TreeWorker(this, thread, own, relaxation));
            helpers.add(helper);
            helper.start();
        }
    }

    /** Each thread has its own copy of the program, and a search on fewer threads is better than none. */
    private boolean hasRoomForHelper() {
        StopSignal stop = progress.settings().stop();
        return !stop.shouldStop()
                && stop.hasRoomFor(HELPER_COPIES * space.program().relaxation().workingBytes());
    }

    /** Waits for the other threads, and passes on what one of them threw. */
    private void stopHelpers() {
        end(MilpStatus.STOPPED);
        for (Helper helper : helpers) {
            while (helper.isAlive()) {
                // Unlike join, this leaves the caller's interrupt flag alone.
                LockSupport.parkNanos(WAIT_NANOS);
            }
        }
        for (Helper helper : helpers) {
            if (helper.failure instanceof Error error) {
                throw error;
            }
            if (helper.failure instanceof RuntimeException exception) {
                throw exception;
            }
        }
    }

    private final class Helper extends Thread {
        private final TreeWorker worker;
        private volatile @Nullable Throwable failure;

        Helper(TreeWorker worker) {
            super("minlp-search");
            this.worker = worker;
            setDaemon(true);
        }

        @Override
        public void run() {
            try {
                work(worker);
            } catch (RuntimeException | Error e) {
                failure = e;
                end(MilpStatus.STOPPED);
            }
        }
    }
}
