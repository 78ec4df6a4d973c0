package io.minlp.internal.milp.search;

import io.minlp.internal.lp.LpStatus;
import io.minlp.internal.milp.cuts.CutEffort;
import io.minlp.internal.milp.heuristics.Heuristics;
import io.minlp.internal.milp.model.MilpTolerances;
import io.minlp.internal.milp.model.Technique;
import io.minlp.internal.milp.state.LpSnapshot;
import io.minlp.internal.milp.state.NodeLp;
import io.minlp.internal.milp.state.SearchSpace;
import io.minlp.internal.milp.state.ThreadState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Strengthens the root by rounds of cuts, and looks for the first solutions. */
final class RootSolver {
    private static final int MAX_ROUNDS = 60;
    private static final int MAX_HANDLER_ROUNDS = 100;

    /** The handlers' rounds may stall for this many operations. Tangents of cones often gain nothing for a while. */
    private static final long FREE_WORK = 3_000_000;

    /** After a first LP of this many operations the root will be long, and a first point should not wait for it. */
    private static final long LONG_ROOT = 30_000_000;

    /** After a first root of this many operations the usual budget would end a sub-MIP within its own root. */
    private static final long LARGE_ROOT = 250_000_000;

    /** A round adds at most one cut for every two rows, within these limits. */
    private static final int MIN_CUTS = 50;

    private static final int MAX_CUTS = 1000;

    /** The LP's point is rounded after every so many rounds, since a better solution ends them sooner. */
    private static final int ROUNDING_PERIOD = 6;

    /** Rounds end after this many in a row that stall. */
    private static final int MAX_STALLS = 2;

    /** A round stalls if it gains less than the first two shares together, unless it gains the third. */
    private static final double SHARE_OF_GAINED = 0.03;

    private static final double LEAST_SHARE_OF_LEFT = 2e-4;
    private static final double AMPLE_SHARE_OF_LEFT = 0.05;

    /** With this share of the integers fixed, presolving again beats going on. */
    private static final double RESTART_SHARE = 0.2;

    private final ThreadState state;
    private final SearchSpace space;
    private final NodeLp lp;
    private final Heuristics heuristics;
    private LpStatus status = LpStatus.OPTIMAL;
    private @Nullable ReducedCosts reducedCosts;
    private @Nullable LpSnapshot lastBasis;
    private long rootWork;

    RootSolver(ThreadState state, Heuristics heuristics) {
        this.state = state;
        this.heuristics = heuristics;
        space = state.space();
        lp = state.lp();
    }

    /** The last LP optimum, if there was one. */
    @Nullable
    ReducedCosts reducedCosts() {
        return reducedCosts;
    }

    /** Returns the status of the last LP; any that does not prune the root is left to the tree to deal with. */
    LpStatus solve() {
        boolean holdsDebugSolution = space.debug().isInside(state.domain());
        if (resolve()
                && (state.work() < LONG_ROOT
                        || (tryHeuristic(Technique.ROUNDING) && tryHeuristic(Technique.FEASIBILITY_JUMP)))
                && separateByHandlers(MAX_HANDLER_ROUNDS)
                && tryHeuristic(Technique.ROUNDING)
                && (space.skipsCuts() || cutRounds())) {
            findSolutions(List.of(Technique.ROUNDING, Technique.DIVING), 0);
        }
        rootWork = state.work();
        return conclude(holdsDebugSolution);
    }

    /** Goes on from where {@link #solve} ended, with more patience, to be judged against a tree's bound. */
    LpStatus deepen(double treeBound) {
        boolean holdsDebugSolution = space.debug().isInside(state.domain());
        if (lastBasis != null) {
            lp.restore(lastBasis);
        }
        if (resolve() && tryHeuristic(Technique.FEASIBILITY_JUMP)) {
            DeepRounds course = new DeepRounds(state);
            boolean open = deepRounds(course);
            boolean paid = open && course.havePaid(treeBound);
            if (paid) {
                space.progress().noteThatCutsPay();
            }
            long budget = rootWork > LARGE_ROOT ? rootWork / 2 : 0;
            if (paid ? !wantsRestart() && tryHeuristic(Technique.DIVING) : open && budget > 0) {
                findSolutions(List.of(Technique.RENS, Technique.RINS), budget);
            }
        }
        return conclude(holdsDebugSolution);
    }

    /** The root of a tree that starts from here. */
    TreeNode node() {
        TreeNode root = TreeNode.root(status == LpStatus.OPTIMAL ? lp.objective() : Double.NEGATIVE_INFINITY);
        root.snapshot = lastBasis;
        return root;
    }

    private LpStatus conclude(boolean holdsDebugSolution) {
        lastBasis = status == LpStatus.OPTIMAL ? lp.snapshot() : null;
        if (status == LpStatus.CUTOFF) {
            space.discard(lp.objective());
        }
        space.debug().checkKept(holdsDebugSolution, state.domain(), "bound tightening at the root");
        space.debug().checkPruned(holdsDebugSolution && ThreadState.isPruned(status), "pruning the root");
        return status;
    }

    boolean wantsRestart() {
        return space.progress().uses(Technique.RESTARTS) && !space.skipsCuts() && state.fixedShare() >= RESTART_SHARE;
    }

    /** Brings bounds and LP up to date. Returns true if there is a fractional optimum to go on from. */
    private boolean resolve() {
        if (reducedCosts != null) {
            reducedCosts.tightenGlobally(state);
        }
        status = state.settleAtRoot() ? state.solveLp() : LpStatus.INFEASIBLE;
        if (status != LpStatus.OPTIMAL) {
            return false;
        }
        reducedCosts = new ReducedCosts(lp);
        space.progress().raiseOpenBound(space.roundUp(lp.objective()));
        space.progress().reportProgress();
        return space.progress().limitReached() == null
                && (space.hasCallerConstraints() || !state.fractional().isEmpty());
    }

    private boolean separateByHandlers(int maxRounds) {
        double first = lp.objective();
        for (int round = 0, stalls = 0; round < maxRounds && stalls < MAX_STALLS; round++) {
            double before = lp.objective();
            lp.ageCuts();
            if (!state.handlers().separate(lp.point(), true)) {
                break;
            }
            lp.dropOldCuts(4, 50);
            if (!resolve()) {
                return false;
            }
            stalls = state.work() > FREE_WORK && isStalling(first, before) ? stalls + 1 : 0;
        }
        return true;
    }

    /** Whether a round gained little, both against what all rounds have gained and against what is left to gain. */
    private boolean isStalling(double first, double before) {
        double gain = lp.objective() - before;
        double left = Math.min(space.cutoff() - before, Math.abs(before));
        double gained = lp.objective() - first;
        double needed = Math.min(SHARE_OF_GAINED * gained + LEAST_SHARE_OF_LEFT * left, AMPLE_SHARE_OF_LEFT * left);
        return gain <= needed + MilpTolerances.LP_OBJECTIVE_ERROR * Math.abs(before);
    }

    private boolean cutRounds() {
        CutRounds rounds = new CutRounds(state, CutEffort.ROOT);
        double first = lp.objective();
        int maxCuts = mostCuts(MIN_CUTS);
        for (int round = 1, stalls = 0; round <= MAX_ROUNDS && stalls < MAX_STALLS && !wantsRestart(); round++) {
            double before = lp.objective();
            lp.ageCuts();
            if (!addCuts(rounds, maxCuts)) {
                break;
            }
            if (!finishRound(round)) {
                return false;
            }
            stalls = isStalling(first, before) ? stalls + 1 : 0;
        }
        return dropSlackCuts();
    }

    private boolean deepRounds(DeepRounds course) {
        CutRounds rounds = new CutRounds(state, CutEffort.DEEP);
        int maxCuts = mostCuts(DeepRounds.MIN_CUTS);
        for (int round = 1; course.goesOn() && !wantsRestart(); round++) {
            lp.ageCuts();
            if (!addCuts(rounds, maxCuts)) {
                break;
            }
            if (!finishRound(round)) {
                return false;
            }
        }
        return dropSlackCuts();
    }

    private int mostCuts(int least) {
        return Math.min(MAX_CUTS, least + space.program().relaxation().rows().size() / 2);
    }

    private boolean addCuts(CutRounds rounds, int maxCuts) {
        return state.fractional().isEmpty() ? state.handlers().enforce(lp.point()) : rounds.addCuts(maxCuts);
    }

    private boolean finishRound(int round) {
        lp.dropOldCuts(2, 1);
        return resolve() && separateByHandlers(1) && (round % ROUNDING_PERIOD != 0 || tryHeuristic(Technique.ROUNDING));
    }

    private boolean dropSlackCuts() {
        lp.ageCuts();
        lp.dropOldCuts(1, 1);
        return resolve();
    }

    private void findSolutions(List<Technique> techniques, long leastBudget) {
        for (Technique technique : techniques) {
            if (wantsRestart() || !tryHeuristic(technique, leastBudget)) {
                return;
            }
        }
    }

    private boolean tryHeuristic(Technique technique) {
        return tryHeuristic(technique, 0);
    }

    private boolean tryHeuristic(Technique technique, long leastBudget) {
        if (state.fractional().isEmpty()) {
            return true;
        }
        status = heuristics.run(technique, leastBudget);
        return status == LpStatus.OPTIMAL && resolve();
    }
}
