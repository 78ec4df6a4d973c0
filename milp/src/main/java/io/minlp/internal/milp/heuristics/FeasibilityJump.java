package io.minlp.internal.milp.heuristics;

import io.minlp.internal.milp.handler.Incumbent;
import io.minlp.internal.milp.state.SearchSpace;
import io.minlp.internal.milp.state.ThreadState;

/** Has a {@link JumpSearch} look for a first solution, and then for better ones while its budget lasts. */
final class FeasibilityJump implements Heuristic {
    private final JumpSearch search;
    private final LocalSearch completion;

    /** How often the incumbent had improved when the search last started afresh; −1 before it has. */
    private int startedAt = -1;

    private int calls;

    FeasibilityJump(ThreadState state) {
        SearchSpace space = state.space();
        search = new JumpSearch(
                space.program(),
                state.globalLower(),
                state.globalUpper(),
                space.progress().settings().seed());
        completion = new LocalSearch(state);
    }

    @Override
    public void run(ThreadState state, long budget) {
        SearchSpace space = state.space();
        Incumbent incumbent = space.progress().incumbent();
        long end = state.work() + budget;
        boolean found = true;
        while (found && state.work() < end) {
            long before = search.work();
            double[] best = space.incumbentSolution();
            // A search that has failed for twice as long as before is better begun from another point.
            if (startedAt != incumbent.improvements() || Integer.bitCount(++calls) == 1) {
                search.startFrom(best != null ? best : state.lp().point());
                startedAt = incumbent.improvements();
            }
            double mostCost = space.cutoff() - space.program().offset();
            found = search.search(
                    mostCost, end - state.work(), space.progress().settings().stop());
            state.addWork(search.work() - before);
            if (found) {
                completion.complete(search.point);
                found = incumbent.improvements() > startedAt && !space.hasCallerConstraints();
                startedAt = -1;
            }
        }
    }
}
