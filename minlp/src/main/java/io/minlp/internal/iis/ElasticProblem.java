package io.minlp.internal.iis;

import io.minlp.Status;
import io.minlp.internal.answer.Answer;
import io.minlp.internal.answer.SolveRecorder;
import io.minlp.internal.convexity.ConvexityAnalysis;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.limit.MemoryWatch;
import io.minlp.internal.limit.StopException;
import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.linalg.SparseAccumulator;
import io.minlp.internal.presolve.Normaliser;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Objective;
import io.minlp.internal.problem.PointChecker;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import io.minlp.internal.solve.Monitor;
import io.minlp.internal.solve.Outcome;
import io.minlp.internal.solve.Settings;
import io.minlp.internal.solve.SolveLimits;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A problem with a slack on each side of its rows, and their sum for its objective (Brown and Graves, 1975). */
public final class ElasticProblem {
    /**
     * The least relaxation.
     *
     * @param point it may be too long
     * @param changes for each row, how far the point lies above its upper side, or minus how far below its lower one
     */
    public record Solution(Status status, double @Nullable [] point, double[] changes) {}

    /** The convexity of one row may rest on the sides of another, and that on a third. */
    private static final int RIGID_ROUNDS = 3;

    private final Problem problem;
    private final Set<String> assumed;
    private final boolean[] rigid;
    private final boolean keepsDomain;

    private ElasticProblem(Answer answer, boolean[] given) {
        problem = answer.problem();
        assumed = new HashSet<>(answer.outcome().assumed());
        rigid = given.clone();
        keepsDomain = !problem.objective().body().tree().isDefinedEverywhere();
    }

    /** For an answer that the problem is infeasible. The rows marked as given keep their sides. */
    public static Solution solve(Answer answer, boolean[] given, Settings settings, StopSignal cancelled) {
        Monitor monitor = new Monitor() {
            @Override
            public boolean isCancelled() {
                return cancelled.shouldStop();
            }
        };
        SolveLimits limits = new SolveLimits(settings.seconds(), new MemoryWatch(MemoryWatch.NO_BUDGET, 1), monitor);
        ElasticProblem elastic = new ElasticProblem(answer, given);
        boolean convex = false;
        for (int round = 0; round <= RIGID_ROUNDS && !convex && !limits.shouldStop(); round++) {
            convex = elastic.stiffen(limits, round == RIGID_ROUNDS - 1);
        }
        if (!convex) {
            return new Solution(Objects.requireNonNullElse(limits.reason(), Status.NONCONVEX), null, new double[0]);
        }
        Outcome outcome = SolveRecorder.solve(elastic.build(), settings, monitor, limits.seconds())
                .outcome();
        double[] point = outcome.point();
        return new Solution(
                outcome.status(),
                point,
                point == null ? new double[0] : elastic.changes(point, settings.feasibility()));
    }

    /**
     * Takes the slacks from each row that is not proven convex with them. If it has none, or as a last resort, it takes
     * them from the rows on its columns. Returns whether there was no such row.
     */
    private boolean stiffen(StopSignal stop, boolean lastResort) {
        ConvexityAnalysis analysis;
        try {
            analysis = ConvexityAnalysis.of(new Normaliser(build(), stop).normalise(), true, false, stop);
        } catch (StopException stopped) {
            return false;
        }
        Set<String> doubtful = new HashSet<>(analysis.assumed());
        doubtful.removeAll(assumed);
        boolean[] touched = new boolean[problem.columns().size()];
        if (doubtful.contains(problem.objective().name())) {
            mark(problem.objective().body(), touched);
        }
        for (int i = 0; i < rigid.length; i++) {
            if (doubtful.contains(problem.rows().get(i).name())) {
                if (rigid[i]) {
                    mark(problem.rows().get(i).body(), touched);
                }
                rigid[i] = true;
            }
        }
        for (int i = 0; i < rigid.length; i++) {
            int[] columns = problem.rows().get(i).body().columns();
            for (int j : columns) {
                rigid[i] |= touched[j] && (lastResort || columns.length == 1);
            }
        }
        return analysis.isFinished() && doubtful.isEmpty();
    }

    private static void mark(Formula function, boolean[] columns) {
        for (int j : function.columns()) {
            columns[j] = true;
        }
    }

    private Problem build() {
        List<Column> columns = new ArrayList<>(problem.columns());
        List<Row> rows = new ArrayList<>();
        SparseAccumulator sum = new SparseAccumulator(0);
        SparseAccumulator slacks = new SparseAccumulator(0);
        for (int i = 0; i < rigid.length; i++) {
            Row row = problem.rows().get(i);
            sum.add(row.body().linear(), 1);
            for (int sign = -1; sign <= 1 && !rigid[i]; sign += 2) {
                if (Double.isFinite(sign < 0 ? row.upper() : row.lower())) {
                    sum.add(columns.size(), sign);
                    slacks.add(columns.size(), 1);
                    columns.add(Column.of("slack of " + row.name(), 0, Double.POSITIVE_INFINITY, false));
                }
            }
            rows.add(new Row(
                    row.name(),
                    new Formula(sum.drain(), row.body().tree()),
                    row.lower(),
                    row.upper(),
                    row.condition()));
        }
        Objective old = problem.objective();
        if (keepsDomain) {
            // A row that a free column can always satisfy asks only for the objective's domain.
            sum.add(columns.size(), old.maximize() ? 1 : -1);
            columns.add(Column.of(old.name(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false));
            Formula body = new Formula(sum.drain(), old.body().tree());
            rows.add(Row.of(
                    old.name(),
                    body,
                    old.maximize() ? 0 : Double.NEGATIVE_INFINITY,
                    old.maximize() ? Double.POSITIVE_INFINITY : 0));
        }
        Objective total = new Objective("total slack", Formula.of(slacks.drain()), false);
        return new Problem(problem.name(), columns, total, rows, problem.orderedSets());
    }

    /** They are measured at the point, so that they suffice whatever its slacks are. */
    private double[] changes(double[] point, double feasibility) {
        PointChecker checker = new PointChecker(problem);
        double[] changes = new double[rigid.length];
        for (int i = 0; i < changes.length; i++) {
            double violation = checker.rowViolation(i, point);
            if (violation > feasibility) {
                changes[i] = checker.activity(i, point) > problem.rows().get(i).upper() ? violation : -violation;
            }
        }
        return changes;
    }
}
