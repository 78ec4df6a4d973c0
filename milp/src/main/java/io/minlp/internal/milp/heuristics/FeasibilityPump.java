package io.minlp.internal.milp.heuristics;

import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.linalg.SplitMix;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LpStatus;
import io.minlp.internal.lp.Simplex;
import io.minlp.internal.milp.model.MilpTolerances;
import io.minlp.internal.milp.state.SearchSpace;
import io.minlp.internal.milp.state.ThreadState;

/**
 * Alternates between rounding with propagation and the LP point nearest to that rounding (Fischetti and Salvagnin,
 * Feasibility pump 2.0, 2009). It only runs while there is no incumbent.
 */
final class FeasibilityPump implements Heuristic {
    private static final int MAX_ROUNDS = 50;

    /** The objective's share in the distance shrinks by this factor each round. */
    private static final double OBJECTIVE_DECAY = 0.7;

    /** The range of the random rounding threshold widens by this each round, up to nearly all of (0, 1). */
    private static final double SPREAD_GROWTH = 0.2;

    private static final double WIDEST_SPREAD = 0.98;

    private final SplitMix random;

    FeasibilityPump(long seed) {
        random = new SplitMix(1 + seed);
    }

    @Override
    public void run(ThreadState state, long budget) {
        SearchSpace space = state.space();
        LinearProgram relaxation = state.lp()
                .program(state.globalLower().clone(), state.globalUpper().clone())
                .relaxation();
        Simplex projection = new Simplex(relaxation);
        projection.setStop(space.progress().settings().stop());
        double[] target = state.lp().point().clone();
        double costWeight = Math.sqrt(space.integers().length)
                / Math.max(
                        MilpTolerances.EPSILON,
                        SparseVector.ofDense(relaxation.cost()).norm());
        long end = state.work() + budget;
        int mark = state.domain().mark();
        for (int round = 0; round < MAX_ROUNDS && state.work() + projection.work() < end; round++) {
            for (int j : space.integers()) {
                // A random threshold breaks cycles.
                target[j] = Math.floor(
                        target[j] + 0.5 + (random.nextDouble() - 0.5) * Math.min(WIDEST_SPREAD, SPREAD_GROWTH * round));
            }
            if (Rounding.fixAll(state, target, end)) {
                Rounding.complete(state, end);
            }
            state.undo(mark);
            costWeight *= OBJECTIVE_DECAY;
            if (space.progress().incumbent().objective() < Double.POSITIVE_INFINITY
                    || !project(projection, space, target, costWeight)) {
                break;
            }
        }
        state.addWork(projection.work());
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
