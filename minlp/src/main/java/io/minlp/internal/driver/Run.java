package io.minlp.internal.driver;

import io.minlp.Status;
import io.minlp.internal.convexity.ConvexModel;
import io.minlp.internal.formulation.Formulation;
import io.minlp.internal.hull.Compaction;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.MilpSettings;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.milp.model.Switch;
import io.minlp.internal.milp.model.Technique;
import io.minlp.internal.problem.PointChecker;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What the threads of one solve share: its settings, counts, best point and bound. Objective values are minimised
 * ones, offset included. Thread-safe.
 */
public final class Run {
    /** A gap below this share of the objective is rounding noise, so a smaller one cannot be asked for. */
    private static final double LEAST_GAP = 1e-9;

    /** The cutoff stays a little inside the gap, so that the stopping rule survives rounding. */
    private static final double CUTOFF_SHARE = 0.98;

    private static final double REPORT_SECONDS = 0.2;

    private final ConvexModel written;
    private final Settings settings;
    private final Monitor monitor;
    private final StopSignal stop;
    private final Statistics statistics;
    private final PointChecker checker;
    private final ConvexityWatch watch;
    private final double sense;
    private final AtomicLong iterations = new AtomicLong();
    private final AtomicLong nodes = new AtomicLong();
    /** The model being searched, and how its problem stands for the user's. They change only while no search runs. */
    private ConvexModel model;

    private @Nullable Compaction compaction;
    private volatile double best = Double.POSITIVE_INFINITY;
    private volatile double bound = Double.NEGATIVE_INFINITY;
    private volatile double lastReport = Double.NEGATIVE_INFINITY;
    private double @Nullable [] bestOriginal;
    private @Nullable Subproblem bestSubproblem;

    /** The functions whose convexity is only assumed are named in {@code assumed}. */
    public Run(
            ConvexModel model,
            List<String> assumed,
            Settings settings,
            Monitor monitor,
            StopSignal stop,
            Statistics statistics) {
        this.model = model;
        written = model;
        this.settings = settings;
        this.monitor = monitor;
        this.stop = stop;
        this.statistics = statistics;
        checker = new PointChecker(model.problem());
        watch = new ConvexityWatch(model, settings.assumeConvex() ? List.of() : assumed, stop);
        sense = model.problem().objective().maximize() ? -1 : 1;
    }

    public ConvexModel model() {
        return model;
    }

    /** Until {@link #useWrittenModel}, points are those of this model of the compaction's problem. */
    public synchronized void useCompactModel(ConvexModel compact, Compaction source) {
        model = compact;
        compaction = source;
        bestSubproblem = null;
    }

    public synchronized void useWrittenModel() {
        model = written;
        compaction = null;
        bestSubproblem = null;
    }

    public Settings settings() {
        return settings;
    }

    public Statistics statistics() {
        return statistics;
    }

    public StopSignal stop() {
        return stop;
    }

    public boolean uses(Technique technique) {
        return !settings.disabled().contains(technique.label());
    }

    public boolean uses(NonlinearTechnique technique) {
        return !settings.disabled().contains(technique.label());
    }

    /** New settings for a branch and cut, with this run's gaps, threads, techniques and remaining nodes. */
    public MilpSettings milpSettings() {
        Set<Technique> enabled = EnumSet.allOf(Technique.class);
        for (Technique technique : Technique.values()) {
            if (!uses(technique)) {
                enabled.remove(technique);
            }
        }
        return new MilpSettings(stop, statistics)
                .gaps(CUTOFF_SHARE * settings.relativeGap(), CUTOFF_SHARE * settings.absoluteGap())
                .nodeLimit(Math.max(0, settings.nodeLimit() - nodes.get()))
                .memoryLimit(settings.memoryLimit())
                .threads(settings.threads())
                .enabled(enabled);
    }

    /** The known optimum as a point of the formulation, where one was given. */
    public double @Nullable [] debugSolution(Formulation formulation) {
        double[] known = settings.debugSolution();
        return known == null ? null : formulation.lift(fromProblem(known));
    }

    ConvexityWatch watch() {
        return watch;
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

    /**
     * Rounds the integers, clips to the bounds, maps to the problem and checks the point there. It becomes the best
     * point if it is feasible and better.
     *
     * @param modelPoint a point of the convex model, or of a formulation; it is left unchanged
     * @return its minimised objective, or infinity if it is infeasible
     */
    public double offer(double[] modelPoint) {
        double[] original = toOriginal(modelPoint);
        synchronized (this) {
            double value = judge(original);
            if (value < best) {
                adopt(original, value);
            }
            return value;
        }
    }

    /** Makes a feasible point the best one even if it is a little worse, so long as it is at most this. */
    public synchronized boolean replaceBest(double[] modelPoint, double worstAllowed) {
        double[] original = toOriginal(modelPoint);
        double value = judge(original);
        boolean accepted = value < Double.POSITIVE_INFINITY && value <= worstAllowed;
        if (accepted) {
            bestOriginal = original;
            best = value;
        }
        return accepted;
    }

    private double[] toOriginal(double[] modelPoint) {
        MixedIntegerProgram linear = model.linear();
        double[] lower = linear.relaxation().lower();
        double[] upper = linear.relaxation().upper();
        double[] point = new double[linear.columnCount()];
        for (int j = 0; j < point.length; j++) {
            double clipped = Math.max(lower[j], Math.min(upper[j], modelPoint[j]));
            // Adding 0 turns −0 into 0.
            point[j] = (linear.integer()[j] ? Math.rint(clipped) : clipped) + 0.0;
        }
        for (Switch link : linear.switches()) {
            if (point[link.binary()] == 0) {
                point[link.column()] = 0;
            }
        }
        return toProblem(point);
    }

    private double[] toProblem(double[] modelPoint) {
        double[] point = model.toOriginal(modelPoint);
        return compaction == null ? point : compaction.expand(point);
    }

    private double[] fromProblem(double[] point) {
        return model.fromOriginal(compaction == null ? point : compaction.shrink(point));
    }

    private double judge(double[] original) {
        return checker.violation(original) <= PointChecker.TOLERANCE
                ? sense * checker.objective(original)
                : Double.POSITIVE_INFINITY;
    }

    private void adopt(double[] original, double value) {
        bestOriginal = original;
        best = value;
        reportNow();
    }

    /** The objective of the best point; infinite without one. */
    public double best() {
        return best;
    }

    /** The best point, in the convex model's columns. */
    public synchronized double @Nullable [] bestPoint() {
        return bestOriginal == null ? null : fromProblem(bestOriginal);
    }

    /** The best point, in the problem's columns. */
    public synchronized double @Nullable [] bestOriginalPoint() {
        return bestOriginal == null ? null : bestOriginal.clone();
    }

    /** Of the fixed-integer subproblems that were solved to optimality, the one with the best point. */
    public synchronized @Nullable Subproblem bestSubproblem() {
        return bestSubproblem;
    }

    synchronized void remember(Subproblem solved) {
        if (bestSubproblem == null || solved.value() < bestSubproblem.value()) {
            bestSubproblem = solved;
        }
    }

    /** Records a proof that no point is better than this, and reports progress if a report is due. */
    public void raiseBound(double proven) {
        if (proven > bound) {
            synchronized (this) {
                bound = Math.max(bound, proven);
            }
        }
        report();
    }

    synchronized void forgetBound() {
        bound = Double.NEGATIVE_INFINITY;
    }

    /** Proven, and no more than the best objective, which may lie below the optimum by the feasibility tolerance. */
    public double bound() {
        return Math.min(bound, best);
    }

    /** How far the bound may lie below this objective when the solve ends. */
    public double allowedGap(double objective) {
        double size = Math.abs(objective);
        double requested = Math.max(settings.absoluteGap(), settings.relativeGap() * (size + 1e-10));
        return Math.max(requested, LEAST_GAP * Math.max(1, size));
    }

    /** The stopping rule. */
    public boolean isGapClosed() {
        double objective = best;
        return objective < Double.POSITIVE_INFINITY && objective - bound <= allowedGap(objective);
    }

    /** A bound of this much closes the gap, so only points below it are of interest. Infinite without a point. */
    public double cutoff() {
        double objective = best;
        return objective < Double.POSITIVE_INFINITY ? objective - CUTOFF_SHARE * allowedGap(objective) : objective;
    }

    /** Tells the monitor of the progress, at most a few times a second. */
    public void report() {
        if (stop.seconds() - lastReport >= REPORT_SECONDS) {
            reportNow();
        }
    }

    public synchronized void reportNow() {
        lastReport = stop.seconds();
        monitor.progress(lastReport, iterations.get(), nodes.get(), sense * bound(), sense * best);
    }

    /** Writes a line to the log. */
    public synchronized void note(String text) {
        monitor.note(text);
    }

    boolean wantsTrace() {
        return monitor.wantsTrace();
    }

    synchronized void traceVisit(double[] modelPoint, boolean feasible) {
        monitor.visited(toProblem(modelPoint), feasible);
    }

    /** Passes the cut on, unless it holds a column that the problem lacks. */
    synchronized void traceCut(LinearRow cut) {
        int[] columns = cut.coefficients().indices();
        if (columns.length > 0
                && columns[columns.length - 1] < model.problem().columns().size()) {
            monitor.cut(cut);
        }
    }
}
