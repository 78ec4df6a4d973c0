package io.minlp.internal.parametric;

import io.minlp.Convexity;
import io.minlp.Status;
import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.MilpResult;
import io.minlp.internal.milp.MilpSolver;
import io.minlp.internal.milp.model.MilpSettings;
import io.minlp.internal.milp.model.MilpStatus;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.solve.Monitor;
import io.minlp.internal.solve.Multipliers;
import io.minlp.internal.solve.Outcome;
import io.minlp.internal.solve.Settings;
import io.minlp.internal.solve.SolveLimits;
import io.minlp.internal.solve.StoppingRule;
import io.minlp.internal.tolerance.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One solve in a series. It gives an outcome only for a proven optimum or at a limit, and leaves all doubt to others. */
final class QuadraticSolve implements StopSignal, Runnable {
    /** The bound allows for its own error once, and the objective has one too. */
    private static final double ROUNDINGS = 4;

    private final Problem problem;
    private final Settings settings;
    private final Monitor monitor;
    private final SolveLimits limits;
    private final QuadraticObjective objective;
    private final LinearConstraints sides;
    private final QuadraticIncumbent incumbent;
    private final QuadraticNodes nodes;
    private final Statistics statistics = new Statistics();
    private final long workBefore;
    private final long budget;
    private double bound = Double.NEGATIVE_INFINITY;
    private long nodeCount;

    QuadraticSolve(
            Problem problem,
            Settings settings,
            Monitor monitor,
            SolveLimits limits,
            QuadraticObjective objective,
            LinearConstraints sides,
            RangeSpaceMethod method,
            long budget) {
        this.problem = problem;
        this.settings = settings;
        this.monitor = monitor;
        this.limits = limits;
        this.objective = objective;
        this.sides = sides;
        this.budget = budget;
        incumbent = new QuadraticIncumbent(problem, objective, settings.feasibility());
        nodes = new QuadraticNodes(problem, objective, sides, method, incumbent, this);
        workBefore = nodes.work();
    }

    /** Starts from the integers of an earlier solution, if there is one. */
    @Nullable
    Outcome solve(double @Nullable [] earlier) {
        long began = System.nanoTime();
        if (sides.integers.length == 0) {
            bound = nodes.solveFixed(new double[0]);
        } else {
            if (earlier != null) {
                nodes.solveFixed(earlier);
            }
            search();
        }
        statistics.counter("quadratic_series").record(began, nodes.work() - workBefore);
        double[] point = incumbent.solution();
        Multipliers multipliers = point == null ? null : incumbent.multipliers(point);
        boolean stationary = multipliers != null
                && multipliers.residual()
                        <= Tolerances.KKT_RESIDUAL
                                * (1 + multipliers.objectiveSubgradient().maxMagnitude());
        Status status = stationary && isGapClosed() ? Status.OPTIMAL : limits.reason();
        return status == null ? null : outcome(status, multipliers);
    }

    private void search() {
        int count = sides.columnCount();
        boolean[] integer = new boolean[count];
        for (int j : sides.integers) {
            integer[j] = true;
        }
        // The tree propagates only the rows of integers. It would learn little from the others, and slowly.
        List<LinearRow> rows = new ArrayList<>();
        for (int i = count; i < sides.normals.length; i++) {
            boolean whole = problem.rows().get(i - count).condition() == null;
            for (int j : sides.normals[i].indices()) {
                whole &= integer[j];
            }
            if (whole) {
                rows.add(new LinearRow(sides.normals[i], sides.lower[i], sides.upper[i]));
            }
        }
        LinearProgram box = new LinearProgram(
                new double[count], Arrays.copyOf(sides.lower, count), Arrays.copyOf(sides.upper, count), rows);
        MilpSettings tree = new MilpSettings(this, statistics)
                .gaps(
                        StoppingRule.CUTOFF_SHARE * settings.relativeGap(),
                        StoppingRule.CUTOFF_SHARE * settings.absoluteGap().orElse(0))
                .nodeLimit(settings.nodeLimit());
        MilpResult result = MilpSolver.solve(
                MixedIntegerProgram.of(box, integer).withObjectiveColumn(rows), nodes, incumbent, tree);
        nodeCount = result.nodes();
        bound = result.bound();
        if (result.status() == MilpStatus.NODE_LIMIT) {
            limits.halt(Status.NODE_LIMIT);
        }
    }

    /** The bound must not lie above the written objective either, or the two are not the same function. */
    private boolean isGapClosed() {
        double relative = Math.max(settings.relativeGap(), Tolerances.LEAST_GAP) * Math.abs(incumbent.objective());
        double distance = Math.abs(incumbent.objective() - bound);
        return distance <= Math.max(relative, settings.absoluteGap().orElse(0)) || isRounding(distance);
    }

    /** Only this closes the gap at an optimum of 0. */
    private boolean isRounding(double distance) {
        return distance <= Math.min(ROUNDINGS * incumbent.rounding(), Tolerances.LEAST_GAP);
    }

    /** An optimum of 0 is measured against the objective's terms. */
    private double gap() {
        double distance = incumbent.objective() - bound;
        double size = Math.abs(incumbent.objective()) + Tolerances.GAP_GUARD;
        size = isRounding(distance) ? Math.max(size, incumbent.rounding() / Tolerances.CANCELLATION) : size;
        return Double.isFinite(distance) ? distance / size : Double.POSITIVE_INFINITY;
    }

    private Outcome outcome(Status status, @Nullable Multipliers multipliers) {
        double best = incumbent.objective();
        bound = Math.min(bound, best);
        report();
        double[] point = incumbent.solution();
        return new Outcome(
                status,
                point,
                point == null ? Double.NaN : objective.sense() * best + 0.0,
                Double.isFinite(bound) ? objective.sense() * bound + 0.0 : Double.NaN,
                gap(),
                Convexity.PROVEN,
                List.of(),
                "",
                nodes.subproblems(),
                nodeCount,
                0,
                limits.seconds(),
                multipliers,
                statistics);
    }

    QuadraticIncumbent incumbent() {
        return incumbent;
    }

    @Override
    public boolean shouldStop() {
        return limits.shouldStop() || nodes.work() - workBefore > budget;
    }

    /** Tells the monitor of a new incumbent. */
    @Override
    public void run() {
        monitor.incumbent(Objects.requireNonNull(incumbent.solution()));
        report();
    }

    private void report() {
        double sense = objective.sense();
        monitor.progress(
                limits.seconds(), nodes.subproblems(), nodeCount, sense * bound, sense * incumbent.objective());
    }
}
