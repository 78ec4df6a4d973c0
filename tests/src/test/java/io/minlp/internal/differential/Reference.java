package io.minlp.internal.differential;

import io.minlp.Status;
import io.minlp.internal.problem.Problem;

/**
 * A problem, with what is known of it from outside the solver.
 *
 * @param status the right one; {@code INFEASIBLE} where no point is known, which a checked point may still refute
 * @param attained an objective value that no bound may pass, negated if it is maximised; infinite without one
 * @param point where that is attained, or else any point of typical size
 * @param objectiveUnit the size of the objective's coefficients, by which a gap is measured at an optimum near 0
 * @param convexFunctions whether each inequality is convex as a function, and not only as a set
 */
record Reference(
        Problem problem,
        Status status,
        double attained,
        double[] point,
        double objectiveUnit,
        boolean convexFunctions) {
    /** Checks the oracle's arithmetic against the problem as it was written. */
    static Reference generated(
            Problem problem, double[] point, double attained, double objectiveUnit, boolean convexFunctions) {
        boolean feasible = attained < Double.POSITIVE_INFINITY;
        Assessment at = Assessment.of(problem, point);
        double allowed = 1e-9 * (objectiveUnit + Math.abs(attained)) + 4 * at.objectiveNoise();
        if (feasible && !(at.violation() <= 1e-8 && Math.abs(at.objective() - attained) <= allowed)) {
            throw new IllegalStateException("The oracle gives " + attained + " for " + at);
        }
        Status status = feasible ? Status.OPTIMAL : Status.INFEASIBLE;
        return new Reference(problem, status, attained, point, objectiveUnit, convexFunctions);
    }
}
