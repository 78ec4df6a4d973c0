package io.minlp.internal.lp;

import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.linalg.DenseVectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Mehrotra's interior-point method for a linear program, with Gondzio's centrality correctors. It proves nothing: its
 * point only tells the {@link Crossover} where to look.
 */
final class PredictorCorrector {
    /** A point near the optimal face, with its reduced costs; both by variable. */
    record Estimate(double[] value, double[] reducedCost) {}

    private static final int MOST_ITERATIONS = 150;

    /** So many iterations that do not halve the error end the method: the program has no optimum, or rounding wins. */
    private static final int PATIENCE = 25;

    /** Once the point is usable, rounding is the likely cause, and the simplex finishes sooner. */
    private static final int PATIENCE_WHEN_USABLE = 4;

    /** The share of the way to the boundary that a step goes. */
    private static final double STEP_SHARE = 0.99;

    /** A centrality corrector aims at steps this much longer, and is kept if it gains a tenth of that. */
    private static final double STEP_AMBITION = 0.2;

    /** It pulls the products to within this factor of their target. */
    private static final double CENTRALITY = 10;

    private static final int MOST_CORRECTORS = 3;

    /** Passes over the variables that go with each solve, in operations for each. */
    private static final int VECTOR_WORK = 12;

    int iterations;
    long work;

    private final ScaledProgram program;
    private final NormalEquations equations;
    private final CentralPath path;
    private final InteriorIterate point;
    private final double[] productChange;
    private InteriorIterate direction;
    private InteriorIterate trial;
    private double primalStep;
    private double dualStep;

    PredictorCorrector(ScaledProgram program, NormalEquations equations) {
        this.program = program;
        this.equations = equations;
        path = new CentralPath(program, equations);
        point = path.point;
        productChange = new double[path.sides];
        direction = InteriorIterate.zero(program, path.sides);
        trial = InteriorIterate.zero(program, path.sides);
    }

    /** The operations of a typical iteration. */
    static long iterationWork(ScaledProgram program, NormalEquations equations) {
        return equations.factorWork() + 3 * (equations.solveWork() + (long) VECTOR_WORK * program.variableCount());
    }

    /** The best point, or null on a stop or if none came near an optimum. */
    @Nullable
    Estimate solve(StopSignal stop) {
        Estimate best = null;
        double leastError = LpTolerances.USABLE_INTERIOR_ERROR;
        double milestone = Double.POSITIVE_INFINITY;
        int deadline = PATIENCE;
        boolean sound = path.start(direction, stop);
        while (sound && !stop.shouldStop()) {
            double error = path.computeResiduals();
            if (error < leastError) {
                leastError = error;
                best = estimate();
            }
            if (error < milestone) {
                milestone = error / 2;
                deadline = Math.min(MOST_ITERATIONS, iterations + (best == null ? PATIENCE : PATIENCE_WHEN_USABLE));
            }
            sound = error > LpTolerances.INTERIOR_ERROR && iterations < deadline && path.factorise(stop);
            if (sound) {
                step();
            }
        }
        return stop.shouldStop() ? null : best;
    }

    private Estimate estimate() {
        double[] reducedCost = new double[program.variableCount()];
        for (int variable = 0; variable < reducedCost.length; variable++) {
            reducedCost[variable] = path.reducedCost(variable);
        }
        return new Estimate(point.value().clone(), reducedCost);
    }

    private void step() {
        double gap = DenseVectors.dot(point.slack(), point.multiplier());
        Arrays.fill(direction.slack(), 0);
        aimAt(0);
        tryDirection(0);
        double shrinkage = point.complementarity(direction, primalStep, dualStep) / gap;
        double target = Math.min(1, shrinkage * shrinkage * shrinkage) * gap / path.sides;
        aimAt(target);
        tryDirection(0);
        long correctors = Math.min(MOST_CORRECTORS, 1 + equations.factorWork() / (2 * equations.solveWork()));
        for (int k = 0; k < correctors && Math.min(primalStep, dualStep) < 1 - STEP_AMBITION; k++) {
            centre(target);
            if (!tryDirection(primalStep + dualStep + STEP_AMBITION / 10)) {
                break;
            }
        }
        point.move(direction, STEP_SHARE * primalStep, STEP_SHARE * dualStep);
        iterations++;
        work += iterationWork(program, equations);
    }

    /** Asks for products at the target, allowing for the second-order term of the present direction. */
    private void aimAt(double target) {
        for (int k = 0; k < productChange.length; k++) {
            productChange[k] = target
                    - point.slack()[k] * point.multiplier()[k]
                    - direction.slack()[k] * direction.multiplier()[k];
        }
    }

    /** Asks besides that the products which a longer step would leave far from the target come nearer. */
    private void centre(double target) {
        double primal = Math.min(1, primalStep + STEP_AMBITION);
        double dual = Math.min(1, dualStep + STEP_AMBITION);
        double low = target / CENTRALITY;
        double high = target * CENTRALITY;
        for (int k = 0; k < productChange.length; k++) {
            double product = point.product(k, direction, primal, dual);
            if (product < low) {
                productChange[k] += low - product;
            } else if (product > high) {
                productChange[k] -= Math.min(high, product - high);
            }
        }
    }

    /** Takes the direction for the products now asked for, unless its two steps sum to less than this. */
    private boolean tryDirection(double leastSteps) {
        path.findDirection(productChange, trial);
        double primal = InteriorIterate.longestStep(point.slack(), trial.slack());
        double dual = InteriorIterate.longestStep(point.multiplier(), trial.multiplier());
        if (primal + dual < leastSteps) {
            return false;
        }
        InteriorIterate previous = direction;
        direction = trial;
        trial = previous;
        primalStep = primal;
        dualStep = dual;
        return true;
    }
}
