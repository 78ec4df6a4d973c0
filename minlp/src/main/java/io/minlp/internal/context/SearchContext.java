package io.minlp.internal.context;

import io.minlp.internal.convexity.ConvexModel;
import io.minlp.internal.convexity.ObjectiveTransform;
import io.minlp.internal.formulation.Formulation;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.MilpSettings;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.milp.model.Technique;
import io.minlp.internal.presolve.Normalisation;
import io.minlp.internal.presolve.PresolveStep;
import io.minlp.internal.solve.NonlinearTechnique;
import io.minlp.internal.solve.Settings;
import io.minlp.internal.solve.SolveLimits;
import io.minlp.internal.solve.SolveState;
import io.minlp.internal.solve.StoppingRule;
import io.minlp.internal.watch.ConvexityWatch;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One search's view of a solve. Points and objective values are those of its convex model, as for the
 * {@link IncumbentGate}. Thread-safe.
 */
public final class SearchContext {
    private final SolveState state;
    private final Normalisation normalisation;
    private final List<PresolveStep> laterSteps;
    private final IncumbentGate incumbent;
    private final ConvexModel model;
    private final ConvexityWatch watch;
    private final StoppingRule rule;
    private final SolveLimits stop;
    private final double factor;
    private final ObjectiveTransform transform;

    private @Nullable Subproblem bestSubproblem;

    /** The model is that of the normal form. The signal must also say yes whenever the state's does. */
    public SearchContext(
            SolveState state, Normalisation normalisation, ConvexModel model, StoppingRule rule, SolveLimits stop) {
        this(state, normalisation, List.of(), model, rule, stop);
    }

    /** For the model of a problem to which further presolve steps have led from the normal form. */
    public SearchContext(
            SolveState state,
            Normalisation normalisation,
            List<PresolveStep> laterSteps,
            ConvexModel model,
            StoppingRule rule,
            SolveLimits stop) {
        this.state = state;
        this.normalisation = normalisation;
        this.laterSteps = laterSteps;
        this.model = model;
        this.rule = rule;
        this.stop = stop;
        factor = normalisation.objective().factor();
        transform = model.transform();
        incumbent = new IncumbentGate(state, normalisation, laterSteps, model);
        watch = new ConvexityWatch(model, normalisation, state, stop);
    }

    public SolveState state() {
        return state;
    }

    public Normalisation normalisation() {
        return normalisation;
    }

    public ConvexModel model() {
        return model;
    }

    public Settings settings() {
        return state.settings();
    }

    /** Gaps on the model's objective that are narrow enough for the problem's. */
    public StoppingRule rule() {
        return transform.isNone()
                ? rule
                : new StoppingRule(
                        transform.relativeGap(rule.relativeGap()),
                        transform.absoluteGap(rule.relativeGap(), rule.absoluteGap()));
    }

    public Statistics statistics() {
        return state.statistics();
    }

    public SolveLimits stop() {
        return stop;
    }

    public boolean uses(Technique technique) {
        return !settings().disabled().contains(technique.label());
    }

    public boolean uses(NonlinearTechnique technique) {
        return !settings().disabled().contains(technique.label());
    }

    /** New settings for a branch and cut, with this search's gaps, threads, techniques and remaining nodes. */
    public MilpSettings milpSettings() {
        Set<Technique> enabled = EnumSet.allOf(Technique.class);
        for (Technique technique : Technique.values()) {
            if (!uses(technique)) {
                enabled.remove(technique);
            }
        }
        return new MilpSettings(stop, statistics())
                .gaps(
                        StoppingRule.CUTOFF_SHARE * rule().relativeGap(),
                        StoppingRule.CUTOFF_SHARE * rule().absoluteGap())
                .nodeLimit(Math.max(0, settings().nodeLimit() - nodes()))
                .memoryLimit(settings().memoryLimit())
                .threads(settings().threads())
                .seed(settings().seed())
                .lockstep(state.lockstep())
                .enabled(enabled);
    }

    /** The known optimum as a point of the formulation, where one was given. */
    public double @Nullable [] debugSolution(Formulation formulation) {
        double[] known = settings().debugSolution();
        return known == null ? null : formulation.lift(incumbent.fromWritten(known));
    }

    /** The row, or −1 for the objective, that was assumed convex and whose tangents have turned out not to hold. */
    public OptionalInt doubt() {
        return watch.doubt();
    }

    public ConvexityWatch watch() {
        return watch;
    }

    /** Counts one more fixed-integer subproblem; or, at the limit, stops the solve and says no. */
    public boolean claimIteration() {
        return state.claimIteration();
    }

    public long iterations() {
        return state.iterations();
    }

    public void addNodes(long count) {
        state.addNodes(count);
    }

    public long nodes() {
        return state.nodes();
    }

    public IncumbentGate incumbent() {
        return incumbent;
    }

    /** The incumbent's objective; infinite without one. */
    public double primalBound() {
        return incumbent.objective();
    }

    /** Of the fixed-integer subproblems that were solved to optimality, the one with the best point. */
    public synchronized @Nullable Subproblem bestSubproblem() {
        return bestSubproblem;
    }

    public synchronized void remember(Subproblem solved) {
        // A tie must not go to whichever thread comes first.
        if (bestSubproblem == null
                || solved.value() < bestSubproblem.value()
                || (solved.value() == bestSubproblem.value()
                        && Arrays.compare(solved.point(), bestSubproblem.point()) < 0)) {
            bestSubproblem = solved;
        }
    }

    /** Records a proof that no point is better than this, and reports progress if a report is due. */
    public void raiseBound(double proven) {
        state.raiseBound(incumbent.toState(proven));
    }

    /** Proven, and no more than the primal bound. */
    public double bound() {
        return incumbent.toModel(state.bound());
    }

    /** How far the bound may lie below this objective when the search ends. */
    public double allowedGap(double objective) {
        double value = transform.toProblem(objective);
        double gap = rule.allowedGap(value);
        return transform.isNone() ? gap : objective - transform.toModel(value - gap);
    }

    public boolean isGapClosed() {
        return rule.isMet(factor * state.bound(), factor * state.primalBound());
    }

    /** A bound of this much closes the gap, so only points below it are of interest. Infinite without a point. */
    public double cutoff() {
        return transform.toModel(rule.cutoff(factor * state.primalBound()));
    }

    public boolean wantsTrace() {
        return state.wantsTrace();
    }

    public void traceVisit(double[] modelPoint, boolean feasible) {
        state.traceVisit(incumbent.toWritten(modelPoint), feasible);
    }

    /** Passes the cut on, unless it holds a column that the problem lacks. */
    public void traceCut(LinearRow cut) {
        int[] columns = cut.coefficients().indices();
        if (laterSteps.isEmpty()
                && columns.length > 0
                && columns[columns.length - 1] < model.problem().columns().size()) {
            state.traceCut(normalisation.toWritten(cut));
        }
    }
}
