package io.minlp.internal.milp.heuristics;

import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LpStatus;
import io.minlp.internal.lp.Simplex;
import io.minlp.internal.milp.state.SearchSpace;
import io.minlp.internal.milp.state.Workspace;
import java.util.SplittableRandom;

/**
 * Alternates between rounding with propagation and the LP point nearest to that rounding (Fischetti and Salvagnin,
 * Feasibility pump 2.0, 2009). It only runs while no point is known.
 */
final class FeasibilityPump implements Heuristic {
    private static final int MAX_ROUNDS = 50;

    /** The objective's share in the distance shrinks by this factor each round. */
    private static final double OBJECTIVE_DECAY = 0.7;

    private final SplittableRandom random = new SplittableRandom(1);

    @Override
    public void run(Workspace workspace, long budget) {
        SearchSpace space = workspace.space();
        LinearProgram relaxation = workspace
                .lp()
                .program(
                        workspace.globalLower().clone(), workspace.globalUpper().clone())
                .relaxation();
        Simplex projection = new Simplex(relaxation);
        projection.setStop(space.goal().settings().stop());
        double[] target = workspace.lp().point().clone();
        double costWeight = Math.sqrt(space.integers().length)
                / Math.max(1e-9, SparseVector.ofDense(relaxation.cost()).norm());
        long end = workspace.work() + budget;
        int mark = workspace.domain().mark();
        for (int round = 0; round < MAX_ROUNDS && workspace.work() + projection.work() < end; round++) {
            for (int j : space.integers()) {
                // A random threshold breaks cycles.
                target[j] = Math.floor(target[j] + 0.5 + (random.nextDouble() - 0.5) * Math.min(0.98, 0.2 * round));
            }
            if (Rounding.fixAll(workspace, target, end)) {
                Rounding.complete(workspace);
            }
            workspace.undo(mark);
            costWeight *= OBJECTIVE_DECAY;
            if (space.goal().incumbent().improvements() > 0 || !project(projection, space, target, costWeight)) {
                break;
            }
        }
        workspace.addWork(projection.work());
    }

    /** Moves the target to the nearest LP point. A column strictly inside its bounds is not pulled. */
    private static boolean project(Simplex projection, SearchSpace space, double[] target, double costWeight) {
        double[] cost = space.program().relaxation().cost();
        for (int j = 0; j < cost.length; j++) {
            double pull = target[j] <= projection.lower(j) ? 1 : target[j] >= projection.upper(j) ? -1 : 0;
            projection.setCost(j, costWeight * cost[j] + (space.program().integer()[j] ? pull : 0));
        }
        if (projection.solve() != LpStatus.OPTIMAL) {
            return false;
        }
        System.arraycopy(projection.primal(), 0, target, 0, cost.length);
        return true;
    }
}
