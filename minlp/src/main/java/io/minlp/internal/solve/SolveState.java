package io.minlp.internal.solve;

import io.minlp.Status;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.limit.Lockstep;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.presolve.SumColumns;
import io.minlp.internal.problem.DomainEdges;
import io.minlp.internal.problem.PointChecker;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.tolerance.Tolerances;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What outlasts the searches of one solve: the incumbent, the bound and the counts. Points are those of the problem as
 * it was written, and objective values are its own, negated for a maximum. Thread-safe.
 */
public final class SolveState {
    private static final double REPORT_SECONDS = 0.2;

    private final Settings settings;
    private final Monitor monitor;
    private final SolveLimits stop;
    private final Statistics statistics;
    private final Problem written;
    private final @Nullable SumColumns sums;
    private final double sense;
    private final @Nullable Lockstep lockstep;
    private final AtomicLong iterations = new AtomicLong();
    private final AtomicLong nodes = new AtomicLong();

    private volatile double primalBound = Double.POSITIVE_INFINITY;
    private volatile double bound = Double.NEGATIVE_INFINITY;
    private volatile double lastReport = Double.NEGATIVE_INFINITY;
    private int improvements;
    private @Nullable PointChecker checker;
    private double @Nullable [] incumbent;
    private double @Nullable [] nearestMiss;
    private double leastViolation = Double.POSITIVE_INFINITY;
    private volatile String trouble = "";

    public SolveState(Problem written, Settings settings, Monitor monitor, SolveLimits stop, Statistics statistics) {
        this(written, null, settings, monitor, stop, statistics);
    }

    /** With sums, the problem is theirs, and their columns are computed afresh in each point before it is checked. */
    public SolveState(
            Problem written,
            @Nullable SumColumns sums,
            Settings settings,
            Monitor monitor,
            SolveLimits stop,
            Statistics statistics) {
        this.sums = sums;
        this.settings = settings;
        this.monitor = monitor;
        this.stop = stop;
        this.statistics = statistics;
        this.written = written;
        lockstep = settings.deterministic() && settings.threads() > 1 ? new Lockstep() : null;
        sense = written.objective().maximize() ? -1 : 1;
    }

    public Settings settings() {
        return settings;
    }

    public SolveLimits stop() {
        return stop;
    }

    /** Null unless several threads are to repeat exactly. */
    public @Nullable Lockstep lockstep() {
        return lockstep;
    }

    public @Nullable LazyRows lazyRows() {
        return monitor.lazyRows();
    }

    public @Nullable Carryover carryover() {
        return monitor.carryover();
    }

    /** The last solution of an earlier solve, as a point of the problem. */
    public double @Nullable [] earlierSolution() {
        Carryover carryover = monitor.carryover();
        double[] point = carryover == null ? null : carryover.solution();
        return point == null || sums == null ? point : sums.presolve(point);
    }

    public Statistics statistics() {
        return statistics;
    }

    /** Counts one more fixed-integer subproblem; or, at the limit, stops the solve and says no. */
    public synchronized boolean claimIteration() {
        if (iterations.get() >= settings.iterationLimit()) {
            stop.halt(Status.ITERATION_LIMIT);
            return false;
        }
        iterations.incrementAndGet();
        return true;
    }

    public long iterations() {
        return iterations.get();
    }

    public void addNodes(long count) {
        nodes.addAndGet(count);
    }

    public long nodes() {
        return nodes.get();
    }

    /** Checks a point, which becomes the incumbent if it is better. Returns its objective, infinite if infeasible. */
    public double offer(double[] offered) {
        if (lockstep == null) {
            return offerNow(offered);
        }
        lockstep.enter();
        double value = offerNow(offered);
        lockstep.leave();
        return value;
    }

    private synchronized double offerNow(double[] offered) {
        double[] point = withExactSums(offered);
        double value = check(point);
        if (value < primalBound && !meetsLazyRows(point)) {
            return Double.POSITIVE_INFINITY;
        }
        if (value < primalBound) {
            assert point.length == written.columns().size();
            incumbent = point;
            primalBound = value;
            improvements++;
            monitor.incumbent(point);
            reportNow();
        }
        return value;
    }

    /** Makes a feasible point the incumbent even if it is a little worse, so long as it is at most this. */
    public synchronized boolean replaceIncumbent(double[] offered, double worstAllowed) {
        double[] point = withExactSums(offered);
        double value = check(point);
        boolean accepted = value < Double.POSITIVE_INFINITY && value <= worstAllowed && meetsLazyRows(point);
        if (accepted) {
            monitor.incumbent(point);
            incumbent = point;
            primalBound = value;
        }
        return accepted;
    }

    /** Makes the incumbent one that plain arithmetic can evaluate, if that costs nothing but rounding. */
    public synchronized void stepOffDomainEdges() {
        double[] inside = incumbent == null ? null : DomainEdges.inside(written, incumbent);
        if (inside != null) {
            replaceIncumbent(inside, primalBound + Tolerances.LEAST_GAP * Math.abs(primalBound) + Math.ulp(1.0));
        }
    }

    /** Prepares the check of points while a stop can still be heard; the last point is checked after it. */
    public void compileProblem() {
        written.objective().body().compile(stop);
        for (int i = 0; i < written.rows().size(); i++) {
            stop.checkAt(i);
            Formula body = written.rows().get(i).body();
            if (!body.tree().isConstant()) {
                body.compile(stop);
            }
        }
    }

    /** Otherwise the tolerance on each sum's equation would add to that on the rows which use it. */
    private double[] withExactSums(double[] point) {
        return sums == null ? point : sums.presolve(sums.postsolve(point));
    }

    private boolean meetsLazyRows(double[] point) {
        LazyRows lazy = monitor.lazyRows();
        return lazy == null || lazy.admit(point);
    }

    private double check(double[] point) {
        if (checker == null) {
            checker = new PointChecker(written);
        }
        double violation = checker.violation(point);
        if (violation <= settings.feasibility()) {
            return sense * checker.objective(point);
        }
        if (violation <= leastViolation) {
            leastViolation = violation;
            nearestMiss = point;
        }
        return Double.POSITIVE_INFINITY;
    }

    /** The incumbent's objective; infinite without one. */
    public double primalBound() {
        return primalBound;
    }

    /** How often the primal bound has fallen. */
    public synchronized int improvements() {
        return improvements;
    }

    public synchronized double @Nullable [] incumbent() {
        return incumbent == null ? null : incumbent.clone();
    }

    /** Of the points that failed the check, the one that came nearest. */
    public synchronized double @Nullable [] nearestMiss() {
        return nearestMiss == null ? null : nearestMiss.clone();
    }

    public void raiseBound(double proven) {
        if (proven > bound) {
            synchronized (this) {
                bound = Math.max(bound, proven);
            }
        }
        report();
    }

    /** For a bound that has turned out to rest on something false. */
    public synchronized void forgetBound() {
        bound = Double.NEGATIVE_INFINITY;
    }

    /** Proven, and no more than the primal bound, which may lie below the optimum by the feasibility tolerance. */
    public double bound() {
        return Math.min(bound, primalBound);
    }

    /** Says for the user what went wrong, should the solve end in numerical trouble. */
    public void explainTrouble(String sentence) {
        trouble = sentence;
    }

    /** The latest such explanation, or nothing. */
    public String trouble() {
        return trouble;
    }

    /** Tells the monitor of the progress, at most a few times a second. */
    void report() {
        if (stop.seconds() - lastReport >= REPORT_SECONDS) {
            reportNow();
        }
    }

    public synchronized void reportNow() {
        lastReport = stop.seconds();
        monitor.progress(lastReport, iterations.get(), nodes.get(), sense * bound(), sense * primalBound);
    }

    /** Writes a line to the log. */
    public synchronized void note(String text) {
        monitor.note(text);
    }

    public boolean wantsTrace() {
        return sums == null && monitor.wantsTrace();
    }

    public synchronized void traceVisit(double[] point, boolean feasible) {
        monitor.visited(point, feasible);
    }

    public synchronized void traceCut(LinearRow cut) {
        monitor.cut(cut);
    }
}
