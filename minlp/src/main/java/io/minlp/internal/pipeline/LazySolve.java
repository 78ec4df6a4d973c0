package io.minlp.internal.pipeline;

import io.minlp.Status;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import io.minlp.internal.solve.Carryover;
import io.minlp.internal.solve.LazyRows;
import io.minlp.internal.solve.Monitor;
import io.minlp.internal.solve.Outcome;
import io.minlp.internal.solve.Settings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem with lazy rows. The single tree enforces them as it goes. Where another method meets a new one, the
 * solve starts again with all that are known as rows of the problem.
 */
public final class LazySolve implements Monitor {
    private final Monitor monitor;
    private final LazyRows lazy;
    private final double sense;
    private long iterationsBefore;
    private long nodesBefore;
    private long evaluationsBefore;
    private double secondsBefore;

    /** Of earlier rounds. Like the bound, it is negated for a maximum. */
    private double best = Double.POSITIVE_INFINITY;

    private double @Nullable [] incumbent;
    private double @Nullable [] offered;

    private LazySolve(Monitor monitor, LazyRows lazy, boolean maximize) {
        this.monitor = monitor;
        this.lazy = lazy;
        sense = maximize ? -1 : 1;
    }

    /** The outcome has multipliers only if no lazy row was needed. */
    public static Outcome solve(Problem problem, Settings settings, Monitor monitor, LazyRows lazy) {
        LazySolve rounds = new LazySolve(monitor, lazy, problem.objective().maximize());
        for (Settings rest = settings; ; ) {
            int listed = lazy.from(0).size();
            Outcome outcome = SolvePipeline.solve(rounds.withKnownRows(problem), rest, rounds);
            // A leaf that cuts cannot settle is left to a subproblem, which knows only the listed rows.
            boolean unsettled = outcome.status() == Status.NUMERICAL_TROUBLE
                    && !lazy.from(listed).isEmpty();
            boolean overtaken = unsettled || lazy.hasOvertakenSolve();
            lazy.restart();
            if (!overtaken || outcome.status() == Status.NONCONVEX) {
                return rounds.total(outcome);
            }
            rounds.count(outcome);
            rest = rest.after(outcome);
        }
    }

    /** Its start is the incumbent of the rounds before. */
    private Problem withKnownRows(Problem problem) {
        List<Row> rows = new ArrayList<>(problem.rows());
        for (LinearRow row : lazy.from(0)) {
            String name = "lazy constraint " + (rows.size() - problem.rows().size() + 1);
            rows.add(Row.of(name, Formula.of(row.coefficients()), row.lower(), row.upper()));
        }
        Problem started = incumbent == null ? problem : problem.withStart(incumbent);
        return new Problem(problem.name(), started.columns(), problem.objective(), rows, problem.orderedSets());
    }

    private void count(Outcome outcome) {
        iterationsBefore += outcome.iterations();
        nodesBefore += outcome.nodes();
        evaluationsBefore += outcome.evaluations();
        secondsBefore += outcome.seconds();
    }

    private Outcome total(Outcome last) {
        count(last);
        boolean unbounded = last.status() == Status.UNBOUNDED;
        // A limit may end the last round before it has looked at its start.
        boolean lost = last.point() == null && incumbent != null && last.status() != Status.NONCONVEX;
        boolean contradicted = lost && last.status() == Status.INFEASIBLE;
        String message = unbounded
                ? "The model is unbounded without the lazy constraints, which only see points. Give it bounds."
                : contradicted ? "The lazy constraints exclude a point that they had accepted." : last.message();
        return new Outcome(
                unbounded || contradicted ? Status.NUMERICAL_TROUBLE : last.status(),
                lost && !contradicted ? incumbent : last.point(),
                lost && !contradicted ? sense * best : last.objective(),
                last.bound(),
                last.gap(),
                last.convexity(),
                last.assumed(),
                message,
                iterationsBefore,
                nodesBefore,
                evaluationsBefore,
                secondsBefore,
                lazy.from(0).isEmpty() ? last.multipliers() : null,
                last.statistics());
    }

    @Override
    public boolean isCancelled() {
        return lazy.hasOvertakenSolve() || monitor.isCancelled();
    }

    @Override
    public void incumbent(double[] point) {
        offered = point;
    }

    @Override
    public void progress(double seconds, long iterations, long nodes, double bound, double objective) {
        if (offered != null && sense * objective < best) {
            best = sense * objective;
            incumbent = offered;
            monitor.incumbent(offered);
        }
        offered = null;
        monitor.progress(
                secondsBefore + seconds, iterationsBefore + iterations, nodesBefore + nodes, bound, sense * best);
    }

    @Override
    public void note(String text) {
        monitor.note(text);
    }

    @Override
    public LazyRows lazyRows() {
        return lazy;
    }

    @Override
    public @Nullable Carryover carryover() {
        return monitor.carryover();
    }
}
