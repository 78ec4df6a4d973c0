package io.minlp.internal.iis;

import io.minlp.Status;
import io.minlp.internal.answer.Answer;
import io.minlp.internal.answer.SolveRecorder;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.problem.Objective;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import io.minlp.internal.solve.Monitor;
import io.minlp.internal.solve.Outcome;
import io.minlp.internal.solve.Settings;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds an IIS by solving the problem over subsets of them, each only as far as its first solution. */
public final class IisSearch implements DeletionFilter.FeasibilityCheck {
    /** A subset can be far harder than the whole. It gets this many times the whole's work, then stays undecided. */
    private static final long EFFORT_FACTOR = 10;

    /** The least work for a subset, since the whole is often refuted without a single node. */
    private static final long LEAST_NODES = 20_000;

    private static final long LEAST_ITERATIONS = 500;

    private final Problem problem;
    private final Settings settings;
    private final StopSignal cancelled;
    private final Set<String> assumed;
    private final long startNanos = System.nanoTime();
    private Objective objective;

    private IisSearch(Answer answer, Settings given, StopSignal cancelled) {
        Outcome outcome = answer.outcome();
        this.problem = answer.problem();
        this.cancelled = cancelled;
        this.assumed = new HashSet<>(outcome.assumed());
        this.objective = new Objective(problem.objective().name(), Formula.of(Node.ZERO), false);
        this.settings = given.withLimits(
                given.seconds(),
                Math.min(given.iterationLimit(), Math.max(LEAST_ITERATIONS, EFFORT_FACTOR * outcome.iterations())),
                Math.min(given.nodeLimit(), Math.max(LEAST_NODES, EFFORT_FACTOR * outcome.nodes())));
    }

    /** Searches within the settings' time limit. The answer must be that the problem is infeasible. */
    public static Iis find(Answer answer, Settings settings, StopSignal cancelled) {
        assert answer.outcome().status() == Status.INFEASIBLE : answer.outcome().status();
        IisSearch search = new IisSearch(answer, settings, cancelled);
        search.keepObjectiveIfItMatters();
        return DeletionFilter.shrink(answer.problem().rows().size(), search);
    }

    /** The domain of a nonlinear objective is a constraint too, and may be what the rows conflict with. */
    private void keepObjectiveIfItMatters() {
        if (problem.objective().body().tree().isConstant()) {
            return;
        }
        BitSet all = new BitSet();
        all.set(0, problem.rows().size());
        if (check(all) != DeletionFilter.Verdict.INFEASIBLE) {
            objective = problem.objective();
        }
    }

    @Override
    public DeletionFilter.Verdict check(BitSet subset) {
        List<Row> rows = subset.stream().mapToObj(problem.rows()::get).toList();
        Problem part = new Problem(problem.name(), problem.columns(), objective, rows, problem.orderedSets());
        Outcome outcome = SolveRecorder.solve(part, settings, new UntilFirstSolution(), elapsed())
                .outcome();
        if (outcome.point() != null) {
            return DeletionFilter.Verdict.FEASIBLE;
        }
        // A deleted row may be what made another one convex. A proof must assume no more than the first solve did.
        boolean proven = outcome.status() == Status.INFEASIBLE && assumed.containsAll(outcome.assumed());
        return proven ? DeletionFilter.Verdict.INFEASIBLE : DeletionFilter.Verdict.UNKNOWN;
    }

    @Override
    public boolean isOutOfTime() {
        return elapsed() >= settings.seconds()
                || cancelled.shouldStop()
                || Thread.currentThread().isInterrupted();
    }

    private double elapsed() {
        return (System.nanoTime() - startNanos) * 1e-9;
    }

    private final class UntilFirstSolution implements Monitor {
        private volatile boolean found;

        @Override
        public boolean isCancelled() {
            return found || cancelled.shouldStop();
        }

        @Override
        public void progress(double seconds, long iterations, long nodes, double bound, double incumbent) {
            if (Double.isFinite(incumbent)) {
                found = true;
            }
        }
    }
}
