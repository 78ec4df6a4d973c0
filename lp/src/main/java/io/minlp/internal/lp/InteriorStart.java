package io.minlp.internal.lp;

import org.jspecify.annotations.Nullable;

/**
 * Decides when a long first solve turns to the interior-point method. The cost of that method can be told from the
 * pattern and the simplex's cannot, so the simplex goes on until it has spent a share of that cost.
 */
final class InteriorStart {
    /** A simplex that has come this far is seldom about to end, so it gets less than an equal share. */
    private static final double SIMPLEX_SHARE = 0.15;

    /** The operations grow by this factor from one review to the next. */
    private static final double REVIEW_GROWTH = 1.2;

    private static final int TYPICAL_ITERATIONS = 25;

    /** Loading and compiling the method takes as long as so many operations. */
    private static final long WARM_UP_WORK = 200_000_000;

    /** A larger factor takes gigabytes, and minutes for each iteration. */
    private static final long LARGEST_FACTOR = 100_000_000;

    /** The iterates, directions and residuals. */
    private static final long BYTES_PER_VARIABLE = 300;

    int iterations;

    private final SimplexComponents components;
    private final ScaledProgram program;
    private final int threads;
    private int mostInfeasible;
    private long spentAtMost;
    private @Nullable NormalEquations equations;
    private PredictorCorrector.@Nullable Estimate estimate;

    InteriorStart(SimplexComponents components, int threads) {
        this.components = components;
        this.threads = threads;
        program = components.program;
    }

    /**
     * Looks at the simplex's progress, and runs the method if it is due. That leaves the vertex alone, so after a
     * failure the simplex goes on where it was.
     *
     * @return the simplex's operations at which to look again
     */
    long review() {
        boolean trendUnknown = equations == null;
        if (equations == null) {
            equations = NormalEquations.analyse(program, LARGEST_FACTOR, threads, components.limits);
            if (equations == null) {
                return Long.MAX_VALUE;
            }
        }
        long spent = components.vertex.work + components.basis.lu.work();
        long cost = WARM_UP_WORK + TYPICAL_ITERATIONS * PredictorCorrector.iterationWork(program, equations);
        int infeasible = components.infeasibilities.count();
        if (infeasible >= mostInfeasible) {
            mostInfeasible = infeasible;
            spentAtMost = spent;
        }
        // Each infeasible variable takes about a pivot at the least.
        double foreseen = spent * (1 + infeasible / (components.pivot.count + 1.0));
        // If their number goes on falling as it has since its peak, the simplex ends first, and gets a full share.
        boolean closingIn = (double) infeasible * (spent - spentAtMost) < (double) cost * (mostInfeasible - infeasible);
        if (foreseen < (trendUnknown || closingIn ? 1 : SIMPLEX_SHARE) * cost) {
            return (long) (REVIEW_GROWTH * spent);
        }
        solve(equations);
        equations = null;
        return Long.MAX_VALUE;
    }

    private void solve(NormalEquations analysed) {
        if (components.limits.hasRoomFor(BYTES_PER_VARIABLE * program.variableCount())) {
            PredictorCorrector method = new PredictorCorrector(program, analysed);
            estimate = method.solve(components.limits);
            iterations = method.iterations;
            components.vertex.work += method.work;
        }
    }

    boolean hasPoint() {
        return estimate != null;
    }

    /** Moves the vertex to a basis at the method's point, and returns whether there was one. */
    boolean crossOver() {
        if (estimate == null) {
            return false;
        }
        new Crossover(components, estimate).run();
        estimate = null;
        return true;
    }
}
