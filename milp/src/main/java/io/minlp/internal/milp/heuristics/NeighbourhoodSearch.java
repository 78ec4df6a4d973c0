package io.minlp.internal.milp.heuristics;

import io.minlp.internal.linalg.IndexSort;
import io.minlp.internal.linalg.SplitMix;
import io.minlp.internal.milp.model.MilpTolerances;
import io.minlp.internal.milp.state.SearchSpace;
import io.minlp.internal.milp.state.ThreadState;

/**
 * Fixes the integers on which the LP's point agrees with a reference, and searches the rest. With the incumbent as
 * the reference this is RINS (Danna, Rothberg and Le Pape, 2005); with the point's own rounding, RENS (Berthold, 2014).
 */
final class NeighbourhoodSearch implements Heuristic {
    private final SubMipSolver solver;
    private final boolean aroundIncumbent;
    private final SplitMix random;

    private final FixingRate rate = new FixingRate(0.6);

    NeighbourhoodSearch(SubMipSolver solver, boolean aroundIncumbent, long seed) {
        random = new SplitMix(2 + seed);
        this.solver = solver;
        this.aroundIncumbent = aroundIncumbent;
    }

    @Override
    public void run(ThreadState state, long budget) {
        SearchSpace space = state.space();
        double[] point = state.lp().point().clone();
        double[] reference = aroundIncumbent ? space.incumbentSolution() : point;
        if (reference == null) {
            return;
        }
        int[] order = space.integers().clone();
        double[] disagreement = new double[point.length];
        for (int j : order) {
            disagreement[j] =
                    Math.abs(point[j] - Math.rint(reference[j])) + MilpTolerances.INTEGRALITY * random.nextDouble();
        }
        IndexSort.ascending(order, order.length, disagreement);
        double[] lower = state.globalLower().clone();
        double[] upper = state.globalUpper().clone();
        int free = 0;
        for (int j : order) {
            free += lower[j] < upper[j] ? 1 : 0;
        }
        int fixed = 0;
        for (int j : order) {
            double value = Math.rint(reference[j]);
            if (lower[j] == upper[j] || value < lower[j] || value > upper[j]) {
                continue;
            }
            boolean agrees = disagreement[j] <= 2 * MilpTolerances.INTEGRALITY;
            if (fixed < (agrees ? (1 + rate.value()) / 2 + 0.1 : rate.value()) * free) {
                lower[j] = value;
                upper[j] = value;
                fixed++;
            } else if (!aroundIncumbent && !agrees) {
                lower[j] = Math.max(lower[j], Math.floor(point[j]));
                upper[j] = Math.min(upper[j], Math.ceil(point[j]));
            }
        }
        rate.adapt(solver.search(state, lower, upper, budget));
    }
}
