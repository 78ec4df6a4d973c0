package io.minlp.internal.answer;

import io.minlp.Options;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.parametric.QuadraticSeries;
import io.minlp.internal.pipeline.LazySolve;
import io.minlp.internal.pipeline.SolvePipeline;
import io.minlp.internal.pipeline.SumColumnsSolve;
import io.minlp.internal.presolve.SumColumns;
import io.minlp.internal.problem.PointChecker;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.solve.Carryover;
import io.minlp.internal.solve.LazyRows;
import io.minlp.internal.solve.Monitor;
import io.minlp.internal.solve.Outcome;
import io.minlp.internal.solve.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Solves once on behalf of a caller's monitor. It records the course of the solve, turns an interrupt of the
 * calling thread into a cancellation, and carries the monitor's exceptions back to the calling thread.
 */
public final class SolveRecorder implements Monitor {
    private final Monitor monitor;
    private final double secondsBefore;
    private final long startNanos = System.nanoTime();
    private final Thread caller = Thread.currentThread();
    private final List<Answer.Sample> history = new ArrayList<>();
    private volatile @Nullable Throwable failure;

    private SolveRecorder(Monitor monitor, double secondsBefore) {
        this.monitor = monitor;
        this.secondsBefore = secondsBefore;
    }

    /**
     * Solves the problem.
     *
     * @param secondsBefore time that has already gone, which counts against the limit and in every time reported
     */
    public static Answer solve(Problem problem, Settings settings, Monitor monitor, double secondsBefore) {
        SolveRecorder recorder = new SolveRecorder(monitor, secondsBefore);
        SumColumns sums = problem.reusesLongSums() ? new SumColumns(problem) : null;
        Settings rest = settings.after(recorder.seconds());
        LazyRows lazy = monitor.lazyRows();
        Outcome outcome = lazy != null
                ? LazySolve.solve(problem, rest, recorder, lazy)
                : sums == null
                        ? SolvePipeline.solve(problem, rest, recorder)
                        : SumColumnsSolve.solve(sums, rest, recorder);
        double[] point = outcome.point();
        return recorder.answer(problem, outcome, point == null ? Double.NaN : violation(problem, sums, point));
    }

    /** Solves one of a series of problems: as a quadratic program if that can settle it, and otherwise as any other. */
    public static Answer solveAgain(Problem problem, Settings settings, Monitor monitor, QuadraticSeries series) {
        SolveRecorder recorder = new SolveRecorder(monitor, 0);
        Outcome outcome = series.solve(problem, settings, recorder);
        if (outcome != null) {
            return recorder.answer(problem, outcome, series.violation());
        }
        recorder.rethrow();
        Answer answer = solve(problem, settings, monitor, recorder.seconds());
        series.compareWith(answer.outcome());
        return answer;
    }

    private Answer answer(Problem problem, Outcome outcome, double violation) {
        rethrow();
        remember(outcome.bound(), outcome.objective());
        return new Answer(problem, outcome, violation, seconds(), List.copyOf(history));
    }

    /** With columns for its reused sums, each of them is evaluated once. */
    private static double violation(Problem problem, @Nullable SumColumns sums, double[] point) {
        return sums == null
                ? new PointChecker(problem).violation(point)
                : new PointChecker(sums.problem()).violation(sums.presolve(point));
    }

    /** The settings for the public options and the developers' two. The absolute gap counts only if it was set. */
    public static Settings settings(
            Options options, boolean hasAbsoluteGap, Set<String> disabled, double @Nullable [] debugSolution) {
        Duration limit = options.timeLimit().orElse(null);
        return new Settings(
                options.algorithm(),
                options.rho(),
                options.reformulate(),
                options.assumeConvex(),
                options.gap(),
                hasAbsoluteGap ? OptionalDouble.of(options.absoluteGap()) : OptionalDouble.empty(),
                options.feasibilityTolerance(),
                limit == null ? Double.POSITIVE_INFINITY : limit.getSeconds() + limit.getNano() * 1e-9,
                options.iterationLimit(),
                options.nodeLimit(),
                options.memoryLimit(),
                options.threads(),
                options.seed(),
                options.deterministic(),
                disabled,
                debugSolution);
    }

    @Override
    public boolean isCancelled() {
        try {
            return failure != null || caller.isInterrupted() || monitor.isCancelled();
        } catch (RuntimeException | Error thrown) {
            failure = thrown;
            return true;
        }
    }

    @Override
    public void progress(double pipelineSeconds, long iterations, long nodes, double bound, double incumbent) {
        remember(bound, incumbent);
        try {
            if (failure == null) {
                monitor.progress(seconds(), iterations, nodes, bound, incumbent);
            }
        } catch (RuntimeException | Error thrown) {
            failure = thrown;
        }
    }

    @Override
    public void incumbent(double[] point) {
        monitor.incumbent(point);
    }

    @Override
    public @Nullable LazyRows lazyRows() {
        return monitor.lazyRows();
    }

    @Override
    public @Nullable Carryover carryover() {
        return monitor.carryover();
    }

    @Override
    public void note(String text) {
        monitor.note(text);
    }

    @Override
    public boolean wantsTrace() {
        return monitor.wantsTrace();
    }

    @Override
    public void visited(double[] point, boolean feasible) {
        monitor.visited(point, feasible);
    }

    @Override
    public void cut(LinearRow cut) {
        monitor.cut(cut);
    }

    private double seconds() {
        return secondsBefore + (System.nanoTime() - startNanos) * 1e-9;
    }

    private void remember(double bound, double incumbent) {
        Answer.Sample last = history.isEmpty() ? null : history.get(history.size() - 1);
        if (last == null || last.bound() != bound || last.incumbent() != incumbent) {
            history.add(new Answer.Sample(seconds(), bound, incumbent));
        }
    }

    private void rethrow() {
        Throwable thrown = failure;
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
        if (thrown instanceof Error error) {
            throw error;
        }
    }
}
