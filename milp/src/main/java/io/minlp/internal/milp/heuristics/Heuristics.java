package io.minlp.internal.milp.heuristics;

import io.minlp.internal.lp.LpStatus;
import io.minlp.internal.milp.handler.Incumbent;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.milp.model.Technique;
import io.minlp.internal.milp.state.LpSnapshot;
import io.minlp.internal.milp.state.ThreadState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs each heuristic for a share of the search's work that grows with its successes and shrinks with its failures. */
public final class Heuristics {
    /** Any heuristic may spend this many operations on a call, however small the search has been. */
    private static final long MIN_BUDGET = 500_000;

    /** The costly heuristics wait for this many operations, within which most small searches end. */
    private static final long LATE_START = 40_000_000;

    /** The local search is cheaper, and waits for fewer. */
    private static final long LOCAL_START = 10_000_000;

    private final ThreadState state;
    private final SubMipSolver solver;
    private final List<Entry> entries = new ArrayList<>();
    private long spent;

    public Heuristics(ThreadState state, SubMipSolver solver) {
        this.state = state;
        this.solver = solver;
        add(Technique.ROUNDING, 0.01, 0);
        add(Technique.DIVING, 0.05, 0);
        boolean linear = !state.space().hasCallerConstraints();
        if (!state.space().progress().isSubMip()) {
            add(Technique.FEASIBILITY_JUMP, 0.15, LOCAL_START);
            add(Technique.LOCAL_SEARCH, 0.05, linear ? LATE_START : LOCAL_START);
        }
        add(Technique.FEASIBILITY_PUMP, 0.02, LATE_START);
        add(Technique.RENS, 0.02, LATE_START);
        add(Technique.RINS, 0.07, LATE_START);
    }

    private void add(Technique technique, double share, long firstDue) {
        if (state.space().progress().uses(technique)) {
            entries.add(new Entry(technique, share, firstDue, state.space().counter(technique.label())));
        }
    }

    /** Runs one heuristic at a solved LP, whatever its budget. Returns the LP's status once it is solved again. */
    public LpStatus run(Technique technique) {
        return run(technique, 0);
    }

    /** The same with a budget of at least this many operations. */
    public LpStatus run(Technique technique, long leastBudget) {
        for (Entry entry : entries) {
            if (entry.technique == technique && applies(entry)) {
                LpSnapshot snapshot = state.lp().snapshot();
                run(entry, leastBudget);
                state.lp().restore(snapshot);
                return state.solveLp();
            }
        }
        return LpStatus.OPTIMAL;
    }

    /** Runs a heuristic that is within its budget, and says whether there was one; the LP is then disturbed. */
    public boolean runIfDue() {
        long searchWork = state.work() - spent;
        for (Entry entry : entries) {
            if (entry.isDue(searchWork) && applies(entry)) {
                run(entry, 0);
                return true;
            }
        }
        return false;
    }

    /**
     * Only a dive can do without integers. The pump and the jump look for a first solution, RINS needs one, and the local search a
     * new one.
     */
    private boolean applies(Entry entry) {
        boolean hasIncumbent = state.space().progress().incumbent().objective() < Double.POSITIVE_INFINITY;
        if (state.space().integers().length == 0) {
            return entry.technique == Technique.DIVING;
        }
        if (entry.technique == Technique.FEASIBILITY_PUMP || entry.technique == Technique.FEASIBILITY_JUMP) {
            return !hasIncumbent;
        }
        if (entry.technique == Technique.LOCAL_SEARCH) {
            return hasIncumbent
                    && entry.seenImprovements
                            < state.space().progress().incumbent().improvements();
        }
        return hasIncumbent || entry.technique != Technique.RINS;
    }

    private Heuristic create(Technique technique) {
        long seed = state.space().progress().settings().seed();
        return switch (technique) {
            case ROUNDING -> new Rounding();
            case DIVING -> new Diving();
            case FEASIBILITY_PUMP -> new FeasibilityPump(seed);
            case FEASIBILITY_JUMP -> new FeasibilityJump(state);
            case LOCAL_SEARCH -> new LocalSearch(state);
            case RENS -> new NeighbourhoodSearch(solver, false, seed);
            case RINS -> new NeighbourhoodSearch(solver, true, seed);
            default -> throw new IllegalArgumentException(technique + " is no heuristic");
        };
    }

    private void run(Entry entry, long leastBudget) {
        long start = System.nanoTime();
        long workBefore = state.work();
        Incumbent incumbent = state.space().progress().incumbent();
        int before = incumbent.improvements();
        int mark = state.domain().mark();
        // Early on a call may cost twice the search so far; later, little more than a tenth of it.
        double allowance = Math.min(2.0 * (workBefore - spent), 0.5 * LATE_START + 0.1 * workBefore);
        if (entry.heuristic == null) {
            entry.heuristic = create(entry.technique);
        }
        entry.heuristic.run(state, Math.max(leastBudget, MIN_BUDGET + (long) allowance));
        assert state.domain().mark() >= mark : "a heuristic keeps the bounds of its node";
        state.undo(mark);
        entry.calls++;
        entry.seenImprovements = incumbent.improvements();
        entry.successes += incumbent.improvements() > before ? 1 : 0;
        entry.spent += state.work() - workBefore;
        spent += state.work() - workBefore;
        entry.counter.record(start, incumbent.improvements() - before);
    }

    private static final class Entry {
        private final Technique technique;
        private final double share;

        /** The work that the search must have done before this heuristic is worth starting. */
        private final long firstDue;

        private final Statistics.Counter counter;

        /** Made at its first call, since a small search ends before most are due and need not load them. */
        private @Nullable Heuristic heuristic;

        private long spent;
        private int calls;
        private int successes;
        private int seenImprovements;

        Entry(Technique technique, double share, long firstDue, Statistics.Counter counter) {
            this.firstDue = firstDue;
            this.technique = technique;
            this.share = share;
            this.counter = counter;
        }

        /** Whether another call of the usual cost fits its share, which successes can triple and failures wear away. */
        boolean isDue(long searchWork) {
            double luck = Math.min(3, (2.0 + 6 * successes) / (2 + 0.25 * calls));
            double expected = spent + spent / (calls + 1.0) + MIN_BUDGET / 10.0;
            return searchWork >= firstDue && expected < share * luck * searchWork;
        }
    }
}
