package io.minlp.internal.milp.search;

import io.minlp.internal.milp.MilpSettings;
import io.minlp.internal.milp.MilpStatus;
import io.minlp.internal.milp.heuristics.NeighbourhoodSolver;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.milp.model.Technique;
import io.minlp.internal.milp.state.Goal;
import io.minlp.internal.milp.state.SearchSpace;
import io.minlp.internal.milp.state.Workspace;
import java.util.EnumSet;
import java.util.Set;

/** Searches a heuristic's neighbourhood with a light branch and cut. */
final class NestedSearch implements NeighbourhoodSolver {
    private static final int NODE_LIMIT = 500;

    @Override
    public boolean search(Workspace workspace, double[] lower, double[] upper, long budget) {
        SearchSpace space = workspace.space();
        MilpSettings outer = space.goal().settings();
        Set<Technique> enabled = EnumSet.copyOf(outer.enabled());
        enabled.removeAll(EnumSet.of(
                Technique.RENS, Technique.RINS, Technique.FEASIBILITY_PUMP, Technique.RESTARTS, Technique.PROBING));

        // Its time counts for the heuristic, so its components' counters are thrown away.
        MilpSettings settings = new MilpSettings(outer.stop(), new Statistics())
                .gaps(outer.relativeGap(), outer.absoluteGap())
                .cutoff(outer.cutoff())
                .solutionLimit(outer.solutionLimit())
                .nodeLimit(NODE_LIMIT)
                .enabled(enabled);
        Goal goal = space.goal().nested(settings);
        MilpStatus status = new Restarts(goal, workspace.side().handler(), budget)
                .solve(workspace.lp().program(lower, upper), space.reduction(), space.sideLocks());
        workspace.addWork(goal.work());
        return status == MilpStatus.OPTIMAL || status == MilpStatus.INFEASIBLE;
    }
}
