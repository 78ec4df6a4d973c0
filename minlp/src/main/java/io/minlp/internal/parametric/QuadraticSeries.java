package io.minlp.internal.parametric;

import io.minlp.Algorithm;
import io.minlp.internal.limit.MemoryWatch;
import io.minlp.internal.problem.Objective;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.solve.Carryover;
import io.minlp.internal.solve.Monitor;
import io.minlp.internal.solve.Outcome;
import io.minlp.internal.solve.Settings;
import io.minlp.internal.solve.SolveLimits;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Solves problems with a strictly convex quadratic objective and linear constraints, one after another. The factors,
 * which are the proof of convexity too, and the active set stay for as long as the matrices do. Its tree has no cuts,
 * so it gets only as much work as the general methods last needed, and rests for ever longer where that is too little.
 */
public final class QuadraticSeries {
    /** The factors are dense. Beyond this many columns a solve with them gains little on sparse methods. */
    private static final int MOST_COLUMNS = 600;

    /** Each constraint that is ever active keeps its effect on all the others. */
    private static final int MOST_ROWS = 3000;

    /** The operations that the general methods spend on each row and column before their search, roughly. */
    private static final long SETUP_WORK = 20_000;

    private static final int LONGEST_REST = 256;

    private @Nullable QuadraticObjective objective;
    private @Nullable RangeSpaceMethod method;
    private double violation = Double.NaN;
    private long searchWork;
    private int rest;
    private int restLeft;

    /** Null where the general methods must take over. The monitor's carryover then has the best solution found. */
    public @Nullable Outcome solve(Problem problem, Settings settings, Monitor monitor) {
        if (!suits(problem, settings) || monitor.lazyRows() != null || monitor.wantsTrace()) {
            return null;
        }
        if (restLeft > 0) {
            restLeft--;
            return null;
        }
        Outcome outcome = attempt(problem, settings, monitor);
        // One failure says little, since the data may be infeasible.
        restLeft = outcome == null ? rest : 0;
        rest = outcome == null ? Math.min(LONGEST_REST, 2 * rest + 1) : 0;
        return outcome;
    }

    private static boolean suits(Problem problem, Settings settings) {
        return problem.columns().size() <= MOST_COLUMNS
                && problem.rows().size() <= MOST_ROWS
                && settings.algorithm() == Algorithm.AUTO
                && settings.reformulate()
                && settings.iterationLimit() == Long.MAX_VALUE
                && settings.memoryLimit() == Long.MAX_VALUE;
    }

    private @Nullable Outcome attempt(Problem problem, Settings settings, Monitor monitor) {
        SolveLimits limits = new SolveLimits(settings.seconds(), new MemoryWatch(Long.MAX_VALUE, 1), monitor);
        LinearConstraints sides = LinearConstraints.of(problem, method == null ? null : method.factors.matrix);
        QuadraticObjective function = sides == null ? null : objectiveOf(problem);
        if (sides == null || function == null || limits.shouldStop()) {
            return null;
        }
        if (method == null
                || !sides.hasMatrixOf(method.factors.matrix)
                || !LinearConstraints.areEqual(function.hessian(), method.factors.hessian)) {
            KktFactors factors = KktFactors.of(function.hessian(), sides, limits);
            method = factors == null ? null : new RangeSpaceMethod(factors);
        }
        if (method == null) {
            return null;
        }
        Carryover carryover = Objects.requireNonNull(monitor.carryover());
        long budget = searchWork + SETUP_WORK * sides.normals.length;
        QuadraticSolve solve = new QuadraticSolve(problem, settings, monitor, limits, function, sides, method, budget);
        Outcome outcome = solve.solve(carryover.solution());
        violation = solve.incumbent().violation();
        double[] best = solve.incumbent().solution();
        if (best != null) {
            carryover.keepSolution(best);
        }
        if (outcome == null) {
            method.reset();
        }
        return outcome;
    }

    private @Nullable QuadraticObjective objectiveOf(Problem problem) {
        Objective written = problem.objective();
        if (objective == null
                || !objective.formula().equals(written.body())
                || objective.sense() != (written.maximize() ? -1 : 1)) {
            objective = QuadraticObjective.of(written, problem.columns().size());
        }
        return objective;
    }

    /** Of the last outcome's solution; NaN without one. */
    public double violation() {
        return violation;
    }

    /** Notes what the general methods have needed for a problem that was left to them. */
    public void compareWith(Outcome general) {
        searchWork = general.statistics().counter("search").produced();
    }
}
