package io.minlp.internal.milp.state;

import io.minlp.internal.limit.Lockstep;
import io.minlp.internal.milp.handler.ConstraintHandler;
import io.minlp.internal.milp.handler.HandlerFactory;
import io.minlp.internal.milp.handler.Incumbent;
import io.minlp.internal.milp.model.MilpSettings;
import io.minlp.internal.milp.model.MilpStatus;
import io.minlp.internal.milp.model.MilpTolerances;
import io.minlp.internal.milp.model.ProgressListener;
import io.minlp.internal.milp.model.Technique;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** What a solve is after and how far it has come. It outlives restarts. Thread-safe. */
public final class SearchProgress {
    /** Pruning uses a little less than the allowed gap, so that rounding cannot leave the final gap too wide. */
    private static final double GAP_SHARE = 0.99;

    /** A sub-MIP is only after solutions that are better by this share of the open gap. */
    private static final double SUB_MIP_IMPROVEMENT = 0.01;

    private final MilpSettings settings;
    private final List<HandlerFactory> factories;
    private final Incumbent incumbent;
    private final @Nullable SearchProgress parent;
    private final AtomicLong nodes = new AtomicLong();
    private final AtomicLong work = new AtomicLong();

    private volatile boolean cutsPay;

    /** The least bound of all that the search has thrown away. */
    private volatile double discarded = Double.POSITIVE_INFINITY;

    /** A bound on all that it has not. */
    private volatile double open = Double.NEGATIVE_INFINITY;

    public SearchProgress(MilpSettings settings, List<HandlerFactory> factories, Incumbent incumbent) {
        this(settings, factories, incumbent, null);
    }

    private SearchProgress(
            MilpSettings settings,
            List<HandlerFactory> factories,
            Incumbent incumbent,
            @Nullable SearchProgress parent) {
        this.settings = settings;
        this.factories = factories;
        this.incumbent = incumbent;
        this.parent = parent;
    }

    /** That of a heuristic's sub-MIP: it shares the incumbent, and proves nothing. */
    public SearchProgress forSubMip(MilpSettings subMipSettings) {
        return new SearchProgress(subMipSettings, factories, incumbent, this);
    }

    /** Whether deep rounds of cuts have done more for the bound than a tree, so that more of them are worthwhile. */
    public boolean cutsPay() {
        return cutsPay;
    }

    public void noteThatCutsPay() {
        cutsPay = true;
    }

    /** Waits until this thread may write to what the threads share, which it always may unless they are in lockstep. */
    public void enterTurn() {
        Lockstep lockstep = parent == null ? settings.lockstep() : parent.settings.lockstep();
        if (lockstep != null) {
            lockstep.enter();
        }
    }

    public void leaveTurn() {
        Lockstep lockstep = parent == null ? settings.lockstep() : parent.settings.lockstep();
        if (lockstep != null) {
            lockstep.leave();
        }
    }

    public boolean isSubMip() {
        return parent != null;
    }

    public MilpSettings settings() {
        return settings;
    }

    /** The caller's constraints. */
    List<HandlerFactory> factories() {
        return factories;
    }

    /** One handler for each of the caller's kinds of constraint, for one thread. */
    public List<ConstraintHandler> newHandlers() {
        List<ConstraintHandler> handlers = new ArrayList<>();
        for (HandlerFactory factory : factories) {
            handlers.add(factory.newHandler());
        }
        return handlers;
    }

    public Incumbent incumbent() {
        return incumbent;
    }

    public boolean uses(Technique technique) {
        return settings.enabled().contains(technique);
    }

    /** Only points with an objective below this are still wanted. */
    public double target() {
        return target(GAP_SHARE);
    }

    private double target(double gapShare) {
        double best = incumbent.objective();
        if (best == Double.POSITIVE_INFINITY) {
            return settings.cutoff();
        }
        double gap = Math.max(settings.absoluteGap(), settings.relativeGap() * Math.abs(best));
        if (parent != null && parent.open > Double.NEGATIVE_INFINITY) {
            gap = Math.max(gap, SUB_MIP_IMPROVEMENT * (best - parent.open));
        }
        gap = Math.max(gap, MilpTolerances.EPSILON * Math.max(1, Math.abs(best)));
        return Math.min(settings.cutoff(), best - gapShare * gap);
    }

    /** Notes that points were thrown away, none of them with an objective below this. */
    public void discard(double bound) {
        if (bound < discarded) {
            synchronized (this) {
                discarded = Math.min(discarded, bound);
            }
        }
    }

    /** Notes a bound on all points that were not thrown away. */
    public synchronized void raiseOpenBound(double bound) {
        assert !Double.isNaN(bound);
        open = Math.max(open, bound);
    }

    public double bound() {
        return Math.min(Math.min(open, discarded), incumbent.objective());
    }

    public long nodes() {
        return nodes.get();
    }

    public long countNode() {
        return nodes.incrementAndGet();
    }

    /** The operations of all finished searches towards this solve. */
    public long work() {
        return work.get();
    }

    public void addWork(long amount) {
        work.addAndGet(amount);
    }

    public void reportProgress() {
        ProgressListener listener = settings.listener();
        if (listener != null) {
            listener.progress(nodes(), bound());
        }
    }

    /** The limit that has been reached, if any. */
    public @Nullable MilpStatus limitReached() {
        if (nodes() >= settings.nodeLimit()) {
            return MilpStatus.NODE_LIMIT;
        }
        if (incumbent.improvements() >= settings.solutionLimit()) {
            return MilpStatus.SOLUTION_LIMIT;
        }
        return settings.stop().shouldStop() ? MilpStatus.STOPPED : null;
    }

    /** Ends a search that has nothing left to look at, and says what that proves. */
    public MilpStatus exhausted() {
        raiseOpenBound(Double.POSITIVE_INFINITY);
        double wanted = target(1);
        if (hasDiscardedBelow(wanted)) {
            return MilpStatus.NUMERICAL_TROUBLE;
        }
        // An incumbent just above the cutoff prunes by its gap too, and what it pruned may lie below the cutoff.
        return incumbent.objective() < settings.cutoff() || hasDiscardedBelow(settings.cutoff())
                ? MilpStatus.OPTIMAL
                : MilpStatus.INFEASIBLE;
    }

    private boolean hasDiscardedBelow(double level) {
        return discarded < (Double.isInfinite(level) ? level : level - MilpTolerances.EPSILON * Math.abs(level));
    }
}
