package io.minlp.internal.milp.search;

import io.minlp.internal.linalg.IntList;
import io.minlp.internal.lp.LpStatus;
import io.minlp.internal.milp.model.MilpStatus;
import io.minlp.internal.milp.model.MilpTolerances;
import io.minlp.internal.milp.propagation.Slot;
import io.minlp.internal.milp.propagation.Trail;
import io.minlp.internal.milp.state.HandlerBranching;
import io.minlp.internal.milp.state.NodeLp;
import io.minlp.internal.milp.state.SearchSpace;
import io.minlp.internal.milp.state.ThreadState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves one node: its LP, cuts while they pay, the enforcement of an integral point, and the choice of a branching.
 */
final class NodeSolver {
    /** How a node ended. */
    sealed interface Result {}

    /** The node must be split. {@code solved} says whether the LP holds its optimum. */
    record Split(IntegerBranching branching, boolean solved) implements Result {}

    /** A constraint handler has split the node. */
    record HandlerSplit(HandlerBranching branching, boolean solved) implements Result {}

    /** The ends that need no more said. */
    enum End implements Result {
        CLOSED,
        STOPPED,
        UNBOUNDED,
        /** The relaxation cannot be relied on to finish the search. */
        ABANDONED;

        /** What it makes of a search, for an end that leaves its node open. */
        MilpStatus status() {
            return switch (this) {
                case STOPPED -> MilpStatus.STOPPED;
                case UNBOUNDED -> MilpStatus.UNBOUNDED_RELAXATION;
                case CLOSED, ABANDONED -> MilpStatus.NUMERICAL_TROUBLE;
            };
        }
    }

    /** Another round of the handlers' cuts is made only if the last closed this share of the node's gap. */
    private static final double MIN_ROUND_GAIN = 0.3;

    private static final int MAX_HANDLER_ROUNDS = 2;

    /** After this many rejected integral points the cuts are taken to have stalled. */
    private static final int MAX_REJECTIONS = 300;

    private final ThreadState state;
    private final SearchSpace space;
    private final NodeLp lp;
    private final Brancher brancher;
    private final HandlerBrancher handlerBrancher;
    private final TreeCuts treeCuts;

    private int handlerRounds;
    private int rejections;
    private double objectiveBeforeRound;
    /** An integral point of this node that was neither accepted nor cut off; the LP's tolerance is then tight. */
    private double @Nullable [] stuckPoint;

    NodeSolver(ThreadState state) {
        this.state = state;
        space = state.space();
        lp = state.lp();
        StrongBranching strong = new StrongBranching(state);
        brancher = new Brancher(state, strong);
        handlerBrancher = new HandlerBrancher(space.pseudocosts(), strong);
        treeCuts = new TreeCuts(state);
    }

    /** Solves the node whose bounds the domain holds, and raises its bound. */
    Result solve(TreeNode node) {
        handlerRounds = 0;
        rejections = 0;
        treeCuts.startNode();
        boolean holdsDebugSolution = space.debug().isInside(state.domain());
        Result result;
        do {
            result = step(node);
        } while (result == null);
        if (stuckPoint != null) {
            lp.simplex().setFeasibilityTolerance(MilpTolerances.LP_FEASIBILITY);
            stuckPoint = null;
        }
        space.debug().checkKept(holdsDebugSolution, state.domain(), "bound tightening at a node");
        space.debug().checkBound(holdsDebugSolution, node.bound, "the bound of a node");
        if (result instanceof Split split) {
            double least =
                    Math.min(split.branching().downBound(), split.branching().upBound());
            space.debug().checkBound(holdsDebugSolution, least, "strong branching");
        }
        if (result == End.CLOSED) {
            space.debug().checkPruned(holdsDebugSolution, "pruning");
        }
        return result;
    }

    /** Solves the LP once and acts on it. Returns null if it must be solved again. */
    private @Nullable Result step(TreeNode node) {
        LpStatus status = state.solveLp();

        if (status != LpStatus.OPTIMAL && status != LpStatus.CUTOFF) {
            return withoutOptimum(node, status);
        }
        node.bound = Math.max(node.bound, lp.objective());
        if (status == LpStatus.CUTOFF) {
            learnGain(node);
            space.discard(node.bound);
            return End.CLOSED;
        }
        if (ReducedCosts.tighten(state)) {
            int mark = state.domain().mark();
            if (!state.propagate()) {
                return End.CLOSED;
            }
            if (cutsOffPoint(mark)) {
                return null;
            }
        }
        IntList fractional = state.fractional();
        if (!fractional.isEmpty() && separateByHandlers()) {
            return null;
        }
        learnGain(node);
        if (fractional.isEmpty()) {
            return atIntegralPoint(node);
        }
        if (treeCuts.separate(node)) {
            return null;
        }
        IntegerBranching branching = brancher.choose(fractional);
        if (branching == null) {
            return state.propagate() ? null : End.CLOSED;
        }
        return new Split(branching, true);
    }

    private void learnGain(TreeNode node) {
        if (node.distance > 0) {
            space.pseudocosts().recordGain(node.slot, lp.objective() - node.parentObjective, node.distance);
            node.distance = 0;
        }
    }

    /** Whether a bound from this trail position on excludes the LP's point. */
    private boolean cutsOffPoint(int from) {
        Trail trail = state.domain().trail();
        for (int position = from; position < trail.size(); position++) {
            int slot = trail.slotAt(position);
            double value = lp.point()[Slot.column(slot)];
            if ((Slot.isUpper(slot) ? value : -value) > trail.limitAt(position) + MilpTolerances.INTEGRALITY) {
                return true;
            }
        }
        return false;
    }

    private boolean separateByHandlers() {
        double objective = lp.objective();
        if (handlerRounds > 0) {
            double gap = Math.min(space.cutoff() - objectiveBeforeRound, 1 + Math.abs(objective));
            if (handlerRounds >= MAX_HANDLER_ROUNDS || objective - objectiveBeforeRound < MIN_ROUND_GAIN * gap) {
                return false;
            }
        }
        handlerRounds++;
        objectiveBeforeRound = objective;
        return state.handlers().separate(lp.point(), false);
    }

    private @Nullable Result atIntegralPoint(TreeNode node) {
        double[] point = lp.point().clone();
        List<HandlerBranching> branchings = state.handlers().branch(point);
        // Where a split is due anyway, the point is enforced once, for the solutions that it may lead to.
        boolean rejected =
                (branchings.isEmpty() || rejections == 0) && state.handlers().enforce(point);
        if (node.bound >= space.cutoff()) {
            space.discard(node.bound);
            return End.CLOSED;
        }
        if (rejected && ++rejections < MAX_REJECTIONS) {
            if (rejections % 10 == 0) {
                lp.ageCuts();
                lp.dropOldCuts(2, 1);
            }
            return null;
        }
        if (!branchings.isEmpty()) {
            rejections++;
            if (stuckPoint != null || rejected) {
                return new HandlerSplit(branchings.get(0), false);
            }
            return separateByHandlers() ? null : new HandlerSplit(handlerBrancher.choose(branchings), true);
        }
        if (stuckPoint == null) {
            // The point is neither good enough nor cut off, so it leans on the LP's tolerance.
            stuckPoint = point;
            lp.simplex().setFeasibilityTolerance(MilpTolerances.TIGHT_LP_FEASIBILITY);
            return null;
        }
        return splitOrGiveUp(node, point);
    }

    private Result withoutOptimum(TreeNode node, LpStatus status) {
        // Under the tight tolerance, a proof is only trusted where the node can gain no more than rounding anyway.
        boolean nearCutoff = space.cutoff() - node.bound <= MilpTolerances.FEASIBILITY * (1 + Math.abs(node.bound));
        if (status == LpStatus.INFEASIBLE && (stuckPoint == null || nearCutoff)) {
            return End.CLOSED;
        }
        if (status == LpStatus.STOPPED) {
            return End.STOPPED;
        }
        if (status == LpStatus.UNBOUNDED && state.handlers().branchOnOpenChoice(null) == null) {
            return End.UNBOUNDED;
        }
        return splitOrGiveUp(node, stuckPoint);
    }

    /** A doubtful node is never pruned: it is split while it can be, and otherwise its bound limits the result's. */
    private Result splitOrGiveUp(TreeNode node, double @Nullable [] point) {
        HandlerBranching onChoice = state.handlers().branchOnOpenChoice(point);
        if (onChoice != null) {
            return new HandlerSplit(onChoice, false);
        }
        IntegerBranching branching = brancher.chooseWithoutFraction(point);
        // Beyond 2⁵³ an integer has no neighbour to be split from.
        if (branching != null
                && branching.floor() + 1 > branching.floor()
                && branching.floor() < state.domain().upper(branching.column())) {
            return new Split(branching, false);
        }
        double proven = point == null || branching != null
                ? node.bound
                : state.handlers().leafBound(point);
        space.discard(Math.max(node.bound, proven));
        return End.CLOSED;
    }
}
