package io.minlp.internal.engine;

import io.minlp.Algorithm;
import io.minlp.Convexity;
import io.minlp.Status;
import io.minlp.internal.convexity.ConvexModel;
import io.minlp.internal.convexity.ConvexityAnalysis;
import io.minlp.internal.driver.CodeWatch;
import io.minlp.internal.driver.Divergence;
import io.minlp.internal.driver.Monitor;
import io.minlp.internal.driver.Multipliers;
import io.minlp.internal.driver.NonlinearTechnique;
import io.minlp.internal.driver.Outcome;
import io.minlp.internal.driver.Run;
import io.minlp.internal.driver.Settings;
import io.minlp.internal.driver.StopSignal;
import io.minlp.internal.formulation.Formulation;
import io.minlp.internal.memory.MemoryWatch;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.oa.OuterApproximation;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.tree.SingleTree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks convexity, reformulates, runs a driver and certifies its best point. */
public final class Engine {
    private final Settings settings;
    private final Monitor monitor;
    private final StopSignal stop;
    private final CodeWatch code;
    private final Statistics statistics = new Statistics();
    private Convexity convexity = Convexity.ASSUMED;
    private List<String> assumed = List.of();
    private String message = "";
    private @Nullable Run run;
    private @Nullable Multipliers multipliers;

    private Engine(Settings settings, Monitor monitor) {
        this.settings = settings;
        this.monitor = monitor;
        stop = new StopSignal(settings.seconds(), new MemoryWatch(settings.memoryLimit(), settings.threads()), monitor);
        code = new CodeWatch(stop);
    }

    /** Solves the problem. What a user's function or the monitor throws is passed on. */
    public static Outcome solve(Problem problem, Settings settings, Monitor monitor) {
        Engine engine = new Engine(settings, monitor);
        Status claimed;
        try {
            claimed = engine.search(engine.code.guard(problem));
        } catch (OutOfMemoryError exhausted) {
            // The search's own data is unreachable by now, and the best point and the bound live in the run.
            claimed = Status.MEMORY_LIMIT;
        } catch (RuntimeException failure) {
            engine.code.rethrowFailure();
            throw failure;
        }
        engine.code.rethrowFailure();
        return engine.outcome(engine.verdict(claimed), problem.objective().maximize() ? -1 : 1);
    }

    private Status search(Problem problem) {
        stop.expectSteps(Footprint.of(problem));
        long began = System.nanoTime();
        ConvexityAnalysis analysis = ConvexityAnalysis.of(problem, settings.assumeConvex(), stop);
        statistics.counter("convexity").record(began, 0);
        convexity = analysis.outcome();
        assumed = analysis.assumed();
        message = analysis.message();
        ConvexModel model = analysis.model();
        if (model == null || stop.getAsBoolean()) {
            return convexity == Convexity.DISPROVED ? Status.NONCONVEX : Status.INTERRUPTED;
        }
        if (!message.isEmpty()) {
            monitor.note(message);
        }
        Run started = new Run(model, assumed, settings, monitor, stop, statistics);
        run = started;
        offerStart(started);
        began = System.nanoTime();
        Formulation formulation = settings.reformulate() ? Formulation.extended(model, stop) : Formulation.whole(model);
        statistics.counter("reformulation").record(began, formulation.atoms().size());
        stop.expectSteps(Footprint.of(formulation));
        Status claimed = stop.getAsBoolean() ? Status.INTERRUPTED : drive(started, formulation);
        Status status = verdict(claimed);
        if (status == Status.OPTIMAL || status == Status.NUMERICAL_TROUBLE) {
            Status revised = Divergence.review(started, formulation);
            status = revised == null ? status : revised;
        }
        if (status != Status.UNBOUNDED && status != Status.NONCONVEX && status != Status.MEMORY_LIMIT) {
            began = System.nanoTime();
            multipliers = new Polisher(started, formulation).polish();
            statistics.counter("multipliers").record(began, multipliers == null ? 0 : 1);
        }
        return status;
    }

    /** A complete start point is the first best point, if it is feasible. */
    private static void offerStart(Run run) {
        List<Column> columns = run.model().problem().columns();
        double[] start = new double[columns.size()];
        for (int j = 0; j < start.length; j++) {
            start[j] = columns.get(j).start();
            if (Double.isNaN(start[j])) {
                return;
            }
        }
        run.offer(run.model().fromOriginal(start));
    }

    private Status drive(Run started, Formulation formulation) {
        if (ContinuousSolve.suits(formulation)) {
            Status status = ContinuousSolve.solve(started, formulation);
            if (status != null) {
                return status;
            }
        }
        boolean multiTree = settings.algorithm() == Algorithm.OA || settings.algorithm() == Algorithm.NEW_OA;
        return multiTree ? new OuterApproximation().solve(started, formulation) : searchOneTree(started, formulation);
    }

    private Status searchOneTree(Run started, Formulation formulation) {
        long began = System.nanoTime();
        boolean mayCompact = settings.reformulate()
                && convexity == Convexity.PROVEN
                && started.uses(NonlinearTechnique.COMPACT_HULLS);
        CompactModel compact = mayCompact ? CompactModel.of(started, formulation) : null;
        statistics.counter(NonlinearTechnique.COMPACT_HULLS.label()).record(began, compact == null ? 0 : 1);
        if (compact == null) {
            return new SingleTree().solve(started, formulation);
        }
        started.useCompactModel(compact.formulation().model(), compact.compaction());
        Status status = new SingleTree().solve(started, compact.formulation());
        // The multipliers must belong to the rows that the user wrote.
        started.useWrittenModel();
        return status;
    }

    /** A solve is optimal exactly if the stopping rule holds for the checked point, whatever the driver claims. */
    private Status verdict(Status claimed) {
        Status reason = stop.reason();
        if (reason == Status.NONCONVEX || reason == Status.UNBOUNDED) {
            return reason;
        }
        boolean hasPoint = run != null && run.best() < Double.POSITIVE_INFINITY;
        if (claimed == Status.NONCONVEX || (claimed == Status.UNBOUNDED && hasPoint)) {
            return claimed;
        }
        if (run != null && run.isGapClosed()) {
            return Status.OPTIMAL;
        }
        if (reason != null) {
            return reason;
        }
        boolean unfounded =
                claimed == Status.OPTIMAL || claimed == Status.UNBOUNDED || (claimed == Status.INFEASIBLE && hasPoint);
        return unfounded ? Status.NUMERICAL_TROUBLE : claimed;
    }

    private Outcome outcome(Status status, double sense) {
        if (stop.reason() == Status.NONCONVEX) {
            convexity = Convexity.DISPROVED;
            message = stop.message();
        }
        double[] point = null;
        double objective = Double.NaN;
        double bound = Double.NaN;
        if (run != null && status != Status.NONCONVEX && status != Status.UNBOUNDED) {
            run.reportNow();
            point = run.bestOriginalPoint();
            objective = point == null ? Double.NaN : sense * run.best() + 0.0;
            boolean bounded = Double.isFinite(run.bound()) && status != Status.INFEASIBLE;
            bound = bounded ? sense * run.bound() + 0.0 : Double.NaN;
        }
        return new Outcome(
                status,
                point,
                objective,
                bound,
                convexity,
                assumed,
                message,
                run == null ? 0 : run.iterations(),
                run == null ? 0 : run.nodes(),
                code.evaluations(),
                stop.seconds(),
                point == null ? null : multipliers,
                statistics);
    }
}
