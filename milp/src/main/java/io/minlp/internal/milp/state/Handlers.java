package io.minlp.internal.milp.state;

import io.minlp.internal.milp.handler.ConstraintHandler;
import io.minlp.internal.milp.logic.IndicatorHandler;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's constraint handlers: that of the program's indicators, and then the caller's. */
public final class Handlers {
    private final ThreadState state;
    private final SearchSpace space;
    private final List<ConstraintHandler> callers;
    private final HandlerLink[] links;
    private final PointRepair repair;

    Handlers(ThreadState state, List<ConstraintHandler> callers) {
        this.state = state;
        this.callers = callers;
        space = state.space();
        MixedIntegerProgram program = space.program();
        List<HandlerLink> all = new ArrayList<>();
        if (!program.indicators().isEmpty()) {
            IndicatorHandler indicators = new IndicatorHandler(program);
            all.add(new HandlerLink(
                    indicators, indicators.locks(), PresolveChain.identity(program, indicators.locks()), state));
        }
        for (int k = 0; k < callers.size(); k++) {
            all.add(new HandlerLink(
                    callers.get(k), space.progress().factories().get(k).locks(), space.chain(), state));
        }
        links = all.toArray(new HandlerLink[0]);
        repair = new PointRepair(
                space.chain().callerProgram(), space.progress().settings().stop());
    }

    /** The caller's handlers, which this thread's sub-MIPs use too. */
    public List<ConstraintHandler> callers() {
        return callers;
    }

    long work() {
        return repair.work();
    }

    /** Offers an integral point as the incumbent, if every handler agrees. */
    public void offer(double[] point) {
        for (HandlerLink link : links) {
            if (!link.check(point)) {
                return;
            }
        }
        double[] original = space.chain().toCaller(point);
        // The LP of a repair knows nothing of the caller's constraints, whose handlers have subproblems of their own.
        double[] offered = space.hasCallerConstraints() ? original : repair.apply(original);
        space.progress().enterTurn();
        space.progress().incumbent().offer(offered);
        space.progress().leaveTurn();
    }

    /** Offers an integral point and has it enforced. Says whether the LP now has a cut that it violates. */
    public boolean enforce(double[] lpPoint) {
        double[] point = state.pool().watch(lpPoint);
        offer(point);
        for (HandlerLink link : links) {
            link.enforce(point);
        }
        return state.pool().hasCutOffWatched();
    }

    /** Has a point separated, and says whether the LP now has a cut that it violates. */
    public boolean separate(double[] lpPoint, boolean atRoot) {
        if (!space.hasCallerConstraints()) {
            return false;
        }
        double[] point = state.pool().watch(lpPoint);
        for (HandlerLink link : links) {
            link.separate(point, atRoot);
        }
        return state.pool().hasCutOffWatched();
    }

    /** The branchings that an integral point calls for. */
    public List<HandlerBranching> branch(double[] point) {
        List<HandlerBranching> found = new ArrayList<>();
        for (HandlerLink link : links) {
            link.addBranchings(point, found);
        }
        return found;
    }

    /** One for a node that its LP cannot decide; null where no handler has a choice left. */
    public @Nullable HandlerBranching branchOnOpenChoice(double @Nullable [] point) {
        HandlerBranching branching = null;
        for (int k = 0; k < links.length && branching == null; k++) {
            branching = links[k].branchOnOpenChoice(point);
        }
        return branching;
    }

    /** What the handlers can prove of a leaf, given its LP's point. */
    public double leafBound(double[] point) {
        double bound = Double.NEGATIVE_INFINITY;
        for (HandlerLink link : links) {
            bound = Math.max(bound, link.leafBound(point));
        }
        return bound;
    }

    /** Draws the consequences of the trail's changes in this range of positions. */
    void propagate(int from, int to) {
        for (HandlerLink link : links) {
            link.propagate(from, to);
        }
    }

    void propagateAll() {
        for (HandlerLink link : links) {
            link.propagateAll();
        }
    }
}
