package io.minlp.internal.milp.search;

import io.minlp.internal.milp.heuristics.SubMipSolver;
import io.minlp.internal.milp.model.MilpSettings;
import io.minlp.internal.milp.model.MilpStatus;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.milp.model.Technique;
import io.minlp.internal.milp.state.SearchProgress;
import io.minlp.internal.milp.state.SearchSpace;
import io.minlp.internal.milp.state.ThreadState;
import java.util.EnumSet;
import java.util.Set;

/** Searches a heuristic's sub-MIP with a light branch and cut. */
final class SubMipSearch implements SubMipSolver {
    private static final int NODE_LIMIT = 500;

    @Override
    public boolean search(ThreadState state, double[] lower, double[] upper, long budget) {
        SearchSpace space = state.space();
        MilpSettings outer = space.progress().settings();
        Set<Technique> enabled = EnumSet.copyOf(outer.enabled());
        enabled.removeAll(EnumSet.of(
                Technique.RENS, Technique.RINS, Technique.FEASIBILITY_PUMP, Technique.RESTARTS, Technique.PROBING));
        enabled.remove(Technique.CROSSOVER);

        // Its time counts for the heuristic, so its components' counters are thrown away.
        MilpSettings settings = new MilpSettings(outer.stop(), new Statistics())
                .gaps(outer.relativeGap(), outer.absoluteGap())
                .cutoff(outer.cutoff())
                .solutionLimit(outer.solutionLimit())
                .nodeLimit(NODE_LIMIT)
                .enabled(enabled);
        SearchProgress progress = space.progress().forSubMip(settings);
        MilpStatus status = new BranchAndCut(progress, state.handlers().callers(), budget)
                .solve(state.lp().program(lower, upper), space.chain(), space.handlerLocks());
        state.addWork(progress.work());
        return status == MilpStatus.OPTIMAL || status == MilpStatus.INFEASIBLE;
    }
}
