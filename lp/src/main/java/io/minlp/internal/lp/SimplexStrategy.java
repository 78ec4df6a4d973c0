package io.minlp.internal.lp;

import org.jspecify.annotations.Nullable;

/** Decides which simplex runs next, accepts a result only once it is checked, and recovers from failures. */
final class SimplexStrategy {
    /** Rounds of dual simplex, checks and primal clean-up before an attempt counts as failed. */
    private static final int MOST_ROUNDS = 12;

    /** From this round on the clean-up is chasing rounding errors, and the dual tolerances are lenient. */
    private static final int LENIENT_ROUND = 4;

    /** Attempts: as it comes; with more stable factors; and twice, rescaled, from the logical basis. */
    private static final int ATTEMPTS = 4;

    /** Up to this many wrong signs are cheaper to shift away and clean up than to remove by phase one. */
    private static final int MOST_SHIFTS = 8;

    /** A solve that ends within these operations, and so many for each entry, never looks at the alternative. */
    private static final long UNREVIEWED_WORK = 50_000_000;

    private static final long UNREVIEWED_WORK_PER_ENTRY = 200;

    /** The threads of the interior-point method, or 0 if it is not to be used. */
    int interiorThreads;

    int interiorIterations;

    private final SimplexComponents components;
    private final Vertex vertex;
    private final Basis basis;
    private final DualSimplex dual;
    private @Nullable PrimalSimplex primal;
    private @Nullable InteriorStart interior;
    private int refinements;

    SimplexStrategy(SimplexComponents components) {
        this.components = components;
        vertex = components.vertex;
        basis = components.basis;
        dual = new DualSimplex(components);
    }

    /** Solves from a vertex whose factors and values are current. It is cold if its basis is only a guess. */
    LpStatus solve(boolean cold) {
        LpStatus status = cold && interiorThreads > 0 ? attemptEitherMethod() : attempt(cold);
        for (int attempt = 1; attempt < ATTEMPTS && status == LpStatus.NUMERICAL_TROUBLE; attempt++) {
            basis.tightenThreshold();
            if (attempt == 1) {
                vertex.restoreCosts();
                vertex.invalidate();
            } else {
                components.program.rescale(attempt == 2 ? Scaling.THOROUGH : Scaling.UNRESTRAINED);
                vertex.restart();
            }
            basis.refactorise();
            basis.computeValues();
            status = attempt(attempt > 1);
        }
        return status;
    }

    /** Starts with the simplex, and changes to the interior-point method's basis if that takes long. */
    private LpStatus attemptEitherMethod() {
        SimplexLimits limits = components.limits;
        limits.reviewer = this;
        limits.reviewWork = UNREVIEWED_WORK + UNREVIEWED_WORK_PER_ENTRY * components.program.entries;
        LpStatus status = attempt(true);
        limits.reviewWork = Long.MAX_VALUE;
        InteriorStart start = interior;
        interior = null;
        if (start == null) {
            return status;
        }
        interiorIterations = start.iterations;
        return status == LpStatus.ITERATION_LIMIT && start.crossOver() ? attempt(false) : status;
    }

    /** Looks at a long first solve, and returns whether there is an interior point to give it up for. */
    boolean review() {
        if (interior == null) {
            interior = new InteriorStart(components, interiorThreads);
        }
        components.limits.reviewWork = interior.review();
        return interior.hasPoint();
    }

    private LpStatus attempt(boolean cold) {
        components.limits.beginAttempt(components.program.variableCount());
        refinements = 0;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            components.dualBound.leniency = round < LENIENT_ROUND ? 1 : LpTolerances.DUAL_LENIENCY;
            LpStatus status = reachFeasibility(cold && round == 0);
            if (status != LpStatus.OPTIMAL) {
                return status;
            }
            if (!checkValues()) {
                continue;
            }
            if (!components.dualBound.compute()) {
                renew();
                continue;
            }
            components.dualBound.adopt();
            if (components.dualBound.optimal) {
                basis.uncheckedPivots = 0;
                return LpStatus.OPTIMAL;
            }
            if (primal == null) {
                primal = new PrimalSimplex(components);
            }
            status = primal.run();

            if (status == LpStatus.UNBOUNDED ? hasFeasiblePoint() : status != LpStatus.OPTIMAL) {
                return status;
            }
        }
        return LpStatus.NUMERICAL_TROUBLE;
    }

    /** A ray may have been found far out or under perturbed bounds; any feasible point completes the proof. */
    private boolean hasFeasiblePoint() {
        for (int round = 0; round < LENIENT_ROUND; round++) {
            if (!components.infeasibilities.isEmpty()) {
                basis.computeReducedCosts();
                components.perturbation.shiftWrongSigns();
                if (dual.run(Double.POSITIVE_INFINITY) != LpStatus.OPTIMAL) {
                    return false;
                }
            }
            if (checkValues()) {
                return true;
            }
        }
        return false;
    }

    /** Runs the dual simplex, unless a warm vertex is primal feasible as it stands. */
    private LpStatus reachFeasibility(boolean cold) {
        if (!vertex.dualFeasible) {
            if (!cold && components.infeasibilities.isEmpty()) {
                return LpStatus.OPTIMAL;
            }
            LpStatus status = reachDualFeasibility(cold);
            if (status != LpStatus.OPTIMAL) {
                return status;
            }
        }
        return dual.run(components.limits.cutoff * components.program.costScale);
    }

    /** What phase one leaves is shifted too: the primal simplex then finds the ray, if there is a feasible point. */
    private LpStatus reachDualFeasibility(boolean cold) {
        if (vertex.reducedCostsStale) {
            basis.computeReducedCosts();
        }
        int wrongSigns = components.perturbation.flipWrongSigns();
        if (cold) {
            components.perturbation.perturbCosts();
        }
        if (wrongSigns > (cold ? 0 : MOST_SHIFTS)) {
            LpStatus status = DualPhaseOne.run(components, dual);
            if (status == LpStatus.ITERATION_LIMIT || status == LpStatus.STOPPED) {
                return status;
            }
        }
        if (wrongSigns > 0) {
            components.perturbation.shiftWrongSigns();
        }
        vertex.dualFeasible = true;
        return LpStatus.OPTIMAL;
    }

    /** Returns whether the values satisfy the rows. If not, it improves them for another round. */
    private boolean checkValues() {
        double[] residual = basis.residual(vertex.value);
        if (isSmall(residual)) {
            return true;
        }
        if (++refinements % 3 == 0) {
            renew();
            residual = basis.residual(vertex.value);
        }
        basis.removeResidual(residual);
        return false;
    }

    /** A residual beyond the tolerance passes only if it is the rounding of the row's terms and refining has failed. */
    private boolean isSmall(double[] residual) {
        ScaledProgram program = components.program;
        vertex.work += program.rowCount;
        for (int row = 0; row < program.rowCount; row++) {
            double size = Math.abs(residual[row]);
            double tolerance = vertex.tolerance[program.columnCount + row];
            if (size <= (refinements == 0 ? LpTolerances.CLEAN_RESIDUAL_SHARE * tolerance : tolerance)) {
                continue;
            }
            boolean rounding = size <= LpTolerances.SUM_ROUNDING * program.rowMagnitude(row, vertex.value);
            if (!rounding || (size > tolerance && refinements < 2)) {
                return false;
            }
        }
        return true;
    }

    private void renew() {
        if (basis.lu.updates() == 0) {
            basis.tightenThreshold();
        }
        basis.refactorise();
        vertex.invalidate();
        basis.computeValues();
    }
}
