package io.minlp.internal.pipeline;

import io.minlp.Algorithm;
import io.minlp.Convexity;
import io.minlp.Status;
import io.minlp.internal.context.SearchContext;
import io.minlp.internal.convexity.Assumptions;
import io.minlp.internal.convexity.ConvexModel;
import io.minlp.internal.convexity.ConvexRow;
import io.minlp.internal.convexity.ConvexityAnalysis;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.formulation.Formulation;
import io.minlp.internal.limit.StopException;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.oa.OuterApproximation;
import io.minlp.internal.presolve.Normalisation;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.solve.Monitor;
import io.minlp.internal.solve.Multipliers;
import io.minlp.internal.solve.NonlinearTechnique;
import io.minlp.internal.solve.Settings;
import io.minlp.internal.solve.SolveLimits;
import io.minlp.internal.solve.SolveState;
import io.minlp.internal.solve.StoppingRule;
import io.minlp.internal.subproblem.DearCode;
import io.minlp.internal.tolerance.Tolerances;
import io.minlp.internal.tree.ConvexTree;
import io.minlp.internal.tree.RelaxationChoice;
import io.minlp.internal.tree.SingleTree;
import io.minlp.internal.unbounded.Divergence;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** One normal form of the problem taken through the pipeline: convexity, formulation, search and verdict. */
final class Pass {

    /** The LP's tolerance on a row is below the rounding error of an auxiliary column of this size. */
    private static final double HUGE_AUXILIARY = 1e8;

    private final SolveState state;
    private final Settings settings;
    private final Statistics statistics;
    private final Normalisation normalisation;
    private final StoppingRule rule;
    private final SolveLimits stop;
    private ConvexityAnalysis analysis;
    private @Nullable SearchContext context;
    private @Nullable Formulation formulation;

    /** Analyses convexity. The signal is the state's, or one that gives up sooner. */
    Pass(SolveState state, Normalisation normalisation, StoppingRule rule, SolveLimits stop) {
        this.state = state;
        this.normalisation = normalisation;
        this.rule = rule;
        this.stop = stop;
        settings = state.settings();
        statistics = state.statistics();
        long began = System.nanoTime();
        analysis = ConvexityAnalysis.of(normalisation, settings.assumeConvex(), true, stop);
        statistics.counter("convexity").record(began, 0);
    }

    ConvexityAnalysis analysis() {
        return analysis;
    }

    Normalisation normalisation() {
        return normalisation;
    }

    StoppingRule rule() {
        return rule;
    }

    Status search() {
        Status status = searchModel();
        ConvexModel model = analysis.model();
        boolean foundNothing = context != null && context.primalBound() == Double.POSITIVE_INFINITY;
        if (model != null
                && model.transform().partial()
                && foundNothing
                && (status == Status.INFEASIBLE || status == Status.NUMERICAL_TROUBLE)) {
            // Only the points at which a product is positive have been searched.
            analysis = ConvexityAnalysis.of(normalisation, settings.assumeConvex(), false, stop);
            return searchModel();
        }
        return status;
    }

    private Status searchModel() {
        ConvexModel model = analysis.model();
        if (model == null || stop.shouldStop()) {
            return verdict(analysis.outcome() == Convexity.DISPROVED ? Status.NONCONVEX : Status.INTERRUPTED);
        }
        Status status = search(model);
        for (OptionalInt row = doubt(); row.isPresent() && status != Status.NONCONVEX; row = doubt()) {
            state.forgetBound();
            ConvexModel gauged = Assumptions.withGauges(model, row.getAsInt(), stop);
            if (gauged == null) {
                state.explainTrouble("The tangents of '" + Assumptions.nameOf(model, row.getAsInt())
                        + "' do not lie below it, so no bound holds. Either it is not convex, or rounding errors"
                        + " distort it.");
                return verdict(Status.NUMERICAL_TROUBLE);
            }
            model = gauged;
            status = search(model);
        }
        return status;
    }

    private OptionalInt doubt() {
        return context == null ? OptionalInt.empty() : context.doubt();
    }

    private Status search(ConvexModel model) {
        try {
            return formulateAndSearch(model);
        } catch (StopException stopped) {
            return verdict(Status.INTERRUPTED);
        }
    }

    private Status formulateAndSearch(ConvexModel model) {
        // A doubt about a suspect ends this search, and not the solve.
        SolveLimits own = model.hasSuspects() ? stop.forPart(new Monitor() {}) : stop;
        SearchContext started = new SearchContext(state, normalisation, model, rule, own);
        context = started;
        state.compileProblem();
        Starts starts = new Starts(started);
        stop.check();
        // One subproblem nearly always settles a continuous model, and that has no use for the split.
        boolean deferred =
                settings.reformulate() && !model.linear().hasIntegers() && Formulation.isPlainlyCurved(model);
        Formulation split = formulate(started, settings.reformulate() && !deferred);
        Status claimed =
                ContinuousSolve.suits(split) && !stop.shouldStop() ? ContinuousSolve.solve(started, split) : null;
        if (claimed == null && deferred && !stop.shouldStop()) {
            split = formulate(started, true);
        }
        if (claimed == null) {
            starts.complete(split);
        }
        Status status = verdict(
                claimed != null ? claimed : stop.shouldStop() ? Status.INTERRUPTED : runAlgorithm(started, split));
        boolean finished = status == Status.OPTIMAL || status == Status.NUMERICAL_TROUBLE;
        Status revised = finished ? Divergence.review(started, split) : null;
        AssumptionProbe.test(started);
        return verdict(revised == null ? status : revised);
    }

    private Formulation formulate(SearchContext started, boolean extended) {
        long began = System.nanoTime();
        Formulation split = extended ? Formulation.extended(started.model(), stop) : Formulation.whole(started.model());
        formulation = split;
        statistics.counter("reformulation").record(began, split.atoms().size());
        stop.expectSteps(Footprint.of(split));
        if (SparseVector.ofDense(split.linear().relaxation().cost()).size() == 0) {
            started.raiseBound(split.linear().offset());
        }
        return split;
    }

    private Status runAlgorithm(SearchContext started, Formulation split) {
        boolean multiTree = settings.algorithm() == Algorithm.OA
                || settings.algorithm() == Algorithm.NEW_OA
                || (settings.algorithm() == Algorithm.AUTO && DearCode.isIn(split.model()));
        return multiTree ? new OuterApproximation().solve(started, split) : searchOneTree(started, split);
    }

    private Status searchOneTree(SearchContext started, Formulation split) {
        if (state.lazyRows() != null) {
            // The other ways remove columns on which a lazy row may turn up.
            return new SingleTree().solve(started, split);
        }
        ConvexTree convex = settings.algorithm() == Algorithm.AUTO ? RelaxationChoice.of(started, split) : null;
        Status status = convex == null ? null : convex.solve();
        if (status != null) {
            return status;
        }
        long began = System.nanoTime();
        boolean mayCompact = settings.reformulate()
                && split.linear().hasIntegers()
                && analysis.outcome() == Convexity.PROVEN
                && started.uses(NonlinearTechnique.COMPACT_HULLS);
        CompactModel compact = mayCompact ? CompactModel.of(started, split, rule) : null;
        statistics.counter(NonlinearTechnique.COMPACT_HULLS.label()).record(began, compact == null ? 0 : 1);
        return compact == null
                ? new SingleTree().solve(started, split)
                : new SingleTree().solve(compact.context(), compact.formulation());
    }

    /** A search is optimal exactly if the stopping rule holds for the checked point, whatever the algorithm claims. */
    Status verdict(Status claimed) {
        Status reason = state.stop().reason();
        if (reason == null) {
            reason = stop.reason() == null && context != null ? context.stop().reason() : stop.reason();
        }
        if (reason == Status.NONCONVEX || reason == Status.UNBOUNDED) {
            return reason;
        }
        boolean hasPoint = state.primalBound() < Double.POSITIVE_INFINITY;
        if (claimed == Status.NONCONVEX || (claimed == Status.UNBOUNDED && hasPoint)) {
            return claimed;
        }
        if (context != null && context.isGapClosed()) {
            return Status.OPTIMAL;
        }
        if (reason != null) {
            return reason;
        }
        boolean unfounded =
                claimed == Status.OPTIMAL || claimed == Status.UNBOUNDED || (claimed == Status.INFEASIBLE && hasPoint);
        return unfounded ? Status.NUMERICAL_TROUBLE : claimed;
    }

    /** Whether the formulation gives its values at the incumbent as small differences of large numbers. */
    boolean cancelsAtIncumbent() {
        double[] point = context == null ? null : context.incumbent().solution();
        if (point == null || formulation == null || formulation.atoms().isEmpty()) {
            return false;
        }
        MixedIntegerProgram linear = formulation.linear();
        double[] lifted = formulation.lift(point);
        double terms = Math.abs(linear.offset());
        boolean huge = false;
        for (int j = 0; j < lifted.length; j++) {
            terms += Math.abs(linear.relaxation().cost()[j] * lifted[j]);
            huge |= j >= point.length && Math.abs(lifted[j]) > HUGE_AUXILIARY;
        }
        return huge
                || Tolerances.LP_ACCURACY * terms
                        > Objects.requireNonNull(context).allowedGap(linear.objective(lifted));
    }

    /** The same without a search of this form, whose model must rest on no more assumptions than the searched one. */
    @Nullable
    Multipliers certifyAfter(Pass searched) {
        ConvexModel model = analysis.model();
        if (model == null || stop.shouldStop() || !searched.analysis.assumed().containsAll(analysis.assumed())) {
            return null;
        }
        Problem problem = model.problem();
        boolean kept = keepsColumns(problem.objective().body(), model.objective());
        for (ConvexRow row : model.rows()) {
            kept &= row.origin() < 0
                    || keepsColumns(problem.rows().get(row.origin()).body(), row.body());
        }
        if (!kept) {
            return null;
        }
        context = new SearchContext(state, normalisation, model, rule, stop.forPart(new Monitor() {}));
        formulation = Formulation.whole(model);
        return certify();
    }

    /** A proof of convexity that needs to fold the fixed columns does so itself, and leaves no slopes on them. */
    private boolean keepsColumns(Formula given, @Nullable Formula convex) {
        if (convex == null || !normalisation.fixings().ties(given)) {
            return true;
        }
        for (int column : Formula.of(given.tree()).columns()) {
            if (Arrays.binarySearch(convex.columns(), column) < 0) {
                return false;
            }
        }
        return true;
    }

    /** Polishes the incumbent, and gives its certificate for the written problem if that succeeds. */
    @Nullable
    Multipliers certify() {
        if (context == null || formulation == null) {
            return null;
        }
        long began = System.nanoTime();
        Multipliers multipliers = new Polisher(context, formulation).polish();
        statistics.counter("multipliers").record(began, multipliers == null ? 0 : 1);
        return multipliers;
    }
}
