package io.minlp.internal.milp.search;

import io.minlp.internal.limit.MemoryGuard;
import io.minlp.internal.lp.LpStatus;
import io.minlp.internal.milp.MilpStatus;
import io.minlp.internal.milp.heuristics.Heuristics;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.model.Technique;
import io.minlp.internal.milp.side.SideHandler;
import io.minlp.internal.milp.state.Goal;
import io.minlp.internal.milp.state.SearchSpace;
import io.minlp.internal.milp.state.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The search of one presolved program, from its root to its end or to a restart, on one thread or several. */
final class Tree {
    /** More threads join after this many operations. Any earlier, they would hold up the JIT and slow the search. */
    private static final long PARALLEL_WORK = 300_000_000;

    /** Later than this, a restart would throw away too much of a tree. */
    private static final long MAX_RESTART_NODES = 2000;

    /** A tree asks for more fixed integers than the root does, since it has more to lose. */
    private static final double RESTART_SHARE = 0.3;

    /**
     * The first branchings are chosen before anything is known. After this many nodes a tree that has closed less than
     * this share of the root's gap is grown again, with the pseudocosts, nogoods and point that it has found.
     */
    private static final long REGROW_NODES = 1000;

    private static final double REGROW_CLOSED_SHARE = 0.7;

    /** A thread needs its LP, and as much again for its cuts and for the searches of its heuristics. */
    private static final int HELPER_COPIES = 3;

    private static final int PROGRESS_PERIOD = 32;

    private final SearchSpace space;
    private final Goal goal;
    private final Workspace workspace;
    private final NodeQueue queue;
    private final long workLimit;
    private final List<Helper> helpers = new ArrayList<>();
    private @Nullable ReducedCosts rootCosts;
    private volatile @Nullable MilpStatus ending;
    private volatile boolean parallel;
    private boolean restarting;
    private boolean mayRegrow;
    private double rootBound;
    private long firstNode;
    private long checks;

    Tree(SearchSpace space, SideHandler handler, long workLimit) {
        this.space = space;
        this.workLimit = workLimit;
        goal = space.goal();
        workspace = new Workspace(space, 0, handler);
        queue = new NodeQueue(goal.settings().threads(), goal.settings().memoryLimit());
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
            goal.addWork(workspace.work());
            space.counter("search").record(start, workspace.work());
        }
    }

    private @Nullable MilpStatus searchFromRoot() {
        Heuristics heuristics = new Heuristics(workspace, new NestedSearch());
        RootSolver root = new RootSolver(workspace, heuristics);
        LpStatus status = root.solve();
        if (Workspace.isDeadEnd(status)) {
            return goal.exhausted();
        }
        MilpStatus limit = goal.limitReached();
        if (limit != null || (status == LpStatus.OPTIMAL && root.wantsRestart())) {
            return limit;
        }
        rootCosts = root.reducedCosts();
        firstNode = goal.nodes();
        rootBound = status == LpStatus.OPTIMAL ? workspace.lp().objective() : Double.NEGATIVE_INFINITY;
        mayRegrow = goal.uses(Technique.RESTARTS) && !space.skipsCuts();
        queue.plant(Node.root(rootBound));
        try {
            if (!goal.uses(Technique.THREAD_DELAY)) {
                startHelpers();
            }
            work(new TreeWorker(this, 0, workspace, heuristics));
        } finally {
            stopHelpers();
        }
        goal.raiseOpenBound(space.roundUp(queue.bound()));
        if (queue.isExhausted()) {
            return goal.exhausted();
        }
        return restarting ? null : ending;
    }

    MixedIntegerProgram tightenedProgram() {
        return workspace.lp().program(workspace.globalLower(), workspace.globalUpper());
    }

    private void work(TreeWorker worker) {
        while (!queue.isExhausted() && goesOn(worker)) {
            if (!worker.plunge()) {
                LockSupport.parkNanos(100_000);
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
        MilpStatus limit = worker.workspace().work() > workLimit ? MilpStatus.NODE_LIMIT : goal.limitReached();
        if (limit != null) {
            end(limit);
        }
        if (rootCosts != null) {
            rootCosts.tightenGlobally(worker.workspace());
        }
        if (worker.workspace().equals(workspace) && ending == null && ++checks % PROGRESS_PERIOD == 0) {
            goal.raiseOpenBound(space.roundUp(queue.bound()));
            space.debug().checkGlobalBound(goal.bound());
            goal.reportProgress();
            regrowIfDue();
            if (wantsRestart()) {
                restarting = true;
                end(MilpStatus.STOPPED);
            } else if (workspace.work() > PARALLEL_WORK) {
                startHelpers();
            }
        }
        return ending == null;
    }

    private void regrowIfDue() {
        if (mayRegrow && goal.nodes() - firstNode >= REGROW_NODES) {
            mayRegrow = false;
            if (queue.bound() - rootBound < REGROW_CLOSED_SHARE * (space.cutoff() - rootBound)) {
                queue.plant(Node.root(rootBound));
            }
        }
    }

    private boolean wantsRestart() {
        if (!goal.uses(Technique.RESTARTS)) {
            return false;
        }
        if (space.skipsCuts()) {
            return goal.nodes() >= SearchSpace.NODES_WITHOUT_CUTS;
        }
        return goal.nodes() - firstNode < MAX_RESTART_NODES && workspace.fixedShare() >= RESTART_SHARE;
    }

    private void startHelpers() {
        if (parallel || goal.settings().threads() == 1) {
            return;
        }
        parallel = true;
        for (int thread = 1; thread < goal.settings().threads() && hasRoomForHelper(); thread++) {
            Workspace own = new Workspace(space, thread, goal.side().newHandler());
            own.pool().copyFrom(workspace.pool());
            own.adoptGlobalBounds(workspace);
            Helper helper = new Helper(new TreeWorker(this, thread, own, new Heuristics(own, new NestedSearch())));
            helpers.add(helper);
            helper.start();
        }
    }

    /** Each thread has its own copy of the program, and a search on fewer threads is better than none. */
    private boolean hasRoomForHelper() {
        BooleanSupplier stop = goal.settings().stop();
        return !stop.getAsBoolean()
                && MemoryGuard.hasRoom(
                        stop, HELPER_COPIES * space.program().relaxation().workingBytes());
    }

    /** Waits for the other threads, and passes on what one of them threw. */
    private void stopHelpers() {
        end(MilpStatus.STOPPED);
        for (Helper helper : helpers) {
            while (helper.isAlive()) {
                // Unlike join, this leaves the caller's interrupt flag alone.
                LockSupport.parkNanos(100_000);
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
