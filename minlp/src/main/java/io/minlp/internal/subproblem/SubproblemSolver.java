package io.minlp.internal.subproblem;

import io.minlp.Status;
import io.minlp.internal.context.SearchContext;
import io.minlp.internal.context.Subproblem;
import io.minlp.internal.convexity.ConvexModel;
import io.minlp.internal.convexity.ConvexRegion;
import io.minlp.internal.convexity.ConvexRow;
import io.minlp.internal.convexity.term.Sum;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.formulation.Atom;
import io.minlp.internal.formulation.Formulation;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.Indicator;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.nlp.ConvexProgram;
import io.minlp.internal.nlp.GapTarget;
import io.minlp.internal.nlp.KktAnalyses;
import io.minlp.internal.nlp.Lifting;
import io.minlp.internal.nlp.NlpResult;
import io.minlp.internal.nlp.NlpSettings;
import io.minlp.internal.nlp.NlpSolver;
import io.minlp.internal.nlp.NlpStatus;
import io.minlp.internal.nlp.Oracle;
import io.minlp.internal.solve.Carryover;
import io.minlp.internal.solve.NonlinearTechnique;
import io.minlp.internal.solve.Settings;
import io.minlp.internal.tangent.Tangents;
import io.minlp.internal.tolerance.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves the convex model with its integers fixed or relaxed, and turns the result into cuts on a formulation. Points
 * that go in may be the model's or the formulation's. One thread uses it at a time.
 */
public final class SubproblemSolver {

    /** A subproblem's error takes at most this share of the gap. */
    private static final double GAP_SHARE = 0.02;

    /** The bundle method needs some steps for each free column; one that stalls beyond this is better ended. */
    private static final int BASE_ITERATIONS = 2000;

    private static final int ITERATIONS_PER_COLUMN = 100;

    /** A solve that stalls this near its rows is worth a short second try at a feasible point. */
    private static final double NEAR_MISS = 1e-3;

    private static final int REPAIR_ITERATIONS = 100;

    /** Several times what the interior-point method takes where it works. */
    private static final int TRIAL_ITERATIONS = 100;

    /** The operations of an iteration for each row and column, roughly. */
    private static final long ITERATION_WORK = 200;

    private final SearchContext context;
    private final Formulation formulation;
    private final MixedIntegerProgram linear;
    private final Tangents tangents;
    private final @Nullable Oracle objective;
    private final List<Oracle> constraints = new ArrayList<>();
    private final List<@Nullable Lifting> liftings = new ArrayList<>();
    private final KktAnalyses analyses;
    private final boolean secondOrder;
    private final double optimality;
    private final boolean dear;
    private final SubproblemCuts cuts;
    private final Statistics.Counter counter;

    public SubproblemSolver(SearchContext context, Formulation formulation) {
        this.context = context;
        this.formulation = formulation;
        ConvexModel model = context.model();
        Settings settings = context.settings();
        linear = model.linear();
        tangents = new Tangents(context, formulation);
        secondOrder = settings.reformulate() && context.uses(NonlinearTechnique.INTERIOR_POINT);
        // The convex solver measures its error against the objective without the offset, which may cancel most of it.
        double gap =
                Math.max(context.rule().relativeGap(), context.rule().absoluteGap()) / (1 + Math.abs(linear.offset()));
        optimality = Math.max(Tolerances.TIGHTEST_OPTIMALITY, Math.min(Tolerances.LOOSEST_OPTIMALITY, GAP_SHARE * gap));
        dear = DearCode.isIn(model);
        Carryover carryover = context.state().carryover();
        analyses = carryover != null && settings.threads() == 1
                ? carryover.analyses()
                : new KktAnalyses(settings.threads());
        Lifter lifter = new Lifter(linear.columnCount(), context.stop());
        for (int i = 0; i < model.rows().size(); i++) {
            context.stop().check();
            ConvexRow row = model.rows().get(i);
            constraints.add(addFunction(row.body(), row.terms(), i, lifter));
        }
        context.stop().check();
        Formula rest = model.objective();
        objective = rest == null ? null : addFunction(rest, model.objectiveTerms(), Atom.OBJECTIVE, lifter);
        if (rest == null) {
            liftings.add(null);
        }
        context.stop().check();
        cuts = new SubproblemCuts(context, formulation, tangents);
        counter = context.statistics().counter("subproblems");
    }

    /** Lists the function's lifting, and returns its oracle. The terms are the function itself, if it is proven. */
    private Oracle addFunction(Formula function, @Nullable Sum terms, int origin, Lifter lifter) {
        Lifting lifting = secondOrder && terms != null ? lifter.lift(terms) : null;
        boolean plain = lifting == null || lifting.definitions().isEmpty();
        liftings.add(plain ? null : lifting);
        if (lifting != null && plain) {
            return lifting.outer();
        }
        ConvexModel model = context.model();
        ConvexRegion region = model.convexRegion(function, origin == Atom.OBJECTIVE ? terms : model.rowTerms(origin));
        return context.watch().oracle(function, region, origin, secondOrder && plain);
    }

    /** This thread's maker of tangents. */
    public Tangents tangents() {
        return tangents;
    }

    /**
     * Solves NLP(y) for the point's rounded integers, or its feasibility problem, starting from the point. It counts an
     * iteration and offers the result to the run. At the iteration limit it stops the run and is {@code INCOMPLETE}.
     */
    public Subproblem solveFixed(double[] point) {
        return solveFixed(point, iterationLimit());
    }

    /** The same as a heuristic, which gives up soon where the interior-point method applies and fails. */
    public Subproblem tryFixed(double[] point) {
        return solveFixed(point, secondOrder && context.model().isProven() ? TRIAL_ITERATIONS : iterationLimit());
    }

    private Subproblem solveFixed(double[] point, int iterationLimit) {
        if (!context.claimIteration()) {
            double[] start = Arrays.copyOf(point, linear.columnCount());
            double none = Double.POSITIVE_INFINITY;
            NlpResult result = new NlpResult(NlpStatus.INCOMPLETE, start, none, none, null, 0);
            return new Subproblem(result, formulation.lift(start), none, -none);
        }
        LinearProgram fixed = fixIntegers(linear, point);
        Subproblem solved = solve(fixed, point, Tolerances.SUBPROBLEM_FEASIBILITY, iterationLimit);
        if (solved.status() == NlpStatus.OPTIMAL && solved.value() == Double.POSITIVE_INFINITY) {
            Subproblem strict = solve(fixed, solved.point(), Tolerances.STRICT_FEASIBILITY, iterationLimit);
            solved = strict.value() < Double.POSITIVE_INFINITY ? strict : solved;
        }
        boolean feasible = solved.value() < Double.POSITIVE_INFINITY;
        if (feasible && solved.status() == NlpStatus.OPTIMAL) {
            context.remember(solved);
        } else if (feasible && solved.status() == NlpStatus.UNBOUNDED) {
            context.stop().halt(Status.UNBOUNDED);
        }
        boolean nearMiss = solved.result().violation() > 0 && solved.result().violation() <= NEAR_MISS;
        if (!feasible && nearMiss && solved.status() != NlpStatus.INFEASIBLE && iterationLimit > TRIAL_ITERATIONS) {
            offerPointWithin(fixed, solved.result());
        }
        if (context.wantsTrace() && solved.status() != NlpStatus.EMPTY_POLYHEDRON) {
            context.traceVisit(solved.result().point(), feasible);
        }
        return solved;
    }

    /** Solves the continuous relaxation. It counts no iteration, and the caller may raise the bound by the result's. */
    public Subproblem solveRelaxation(double[] start) {
        return solve(linear.relaxation(), start, Tolerances.SUBPROBLEM_FEASIBILITY, iterationLimit());
    }

    /** The same within other bounds, which may be longer than the model's, and for at most this many steps. */
    public Subproblem solveWithin(double[] lower, double[] upper, double[] start, int iterationLimit) {
        int count = linear.columnCount();
        LinearProgram narrowed =
                linear.relaxation().withBounds(Arrays.copyOf(lower, count), Arrays.copyOf(upper, count));
        return solve(narrowed, start, Tolerances.SUBPROBLEM_FEASIBILITY, iterationLimit);
    }

    /**
     * The bound that a subproblem's status states, which the convex solver proved over the free columns alone. It may
     * exceed the certificate's where a slope in a fixed integer is infinite, so that no tangent is tight.
     */
    public double concludedBound(Subproblem solved) {
        double objective = solved.result().objective();
        return switch (solved.status()) {
            case OPTIMAL ->
                dear ? solved.bound() : objective + linear.offset() - optimality * (1 + Math.abs(objective));
            case INFEASIBLE, EMPTY_POLYHEDRON -> solved.value();
            case UNBOUNDED, INCOMPLETE -> Double.NEGATIVE_INFINITY;
        };
    }

    /** A repeatable estimate of the operations that a solve took. */
    public long workOf(Subproblem solved) {
        int size = linear.columnCount()
                + linear.relaxation().rows().size()
                + formulation.atoms().size();
        return ITERATION_WORK * (solved.result().iterations() + 1L) * size;
    }

    /**
     * The cuts at a subproblem's point: one for each atom that has one, and then {@link SubproblemCuts#addKinkCuts}.
     */
    public List<LinearRow> cuts(Subproblem solved) {
        return cuts.rows(solved, cuts.tangents(solved));
    }

    /** For a caller that changes the tangents before they become cuts. */
    public SubproblemCuts cutMaker() {
        return cuts;
    }

    /** The program's bounds and rows, with the integers at the point's rounded values and the indicators applied. */
    public static LinearProgram fixIntegers(MixedIntegerProgram program, double[] point) {
        double[] lower = program.relaxation().lower().clone();
        double[] upper = program.relaxation().upper().clone();
        for (int j = 0; j < lower.length; j++) {
            if (program.integer()[j]) {
                lower[j] = Math.max(Math.ceil(lower[j]), Math.min(Math.floor(upper[j]), Math.rint(point[j]))) + 0.0;
                upper[j] = lower[j];
            }
        }
        applyIndicators(program, lower, upper);
        return program.relaxation().withBounds(lower, upper);
    }

    /** Narrows the columns whose binaries are off. */
    static void applyIndicators(MixedIntegerProgram program, double[] lower, double[] upper) {
        for (Indicator link : program.indicators()) {
            if (upper[link.binary()] == 0) {
                lower[link.column()] = Math.max(0, lower[link.column()]);
                upper[link.column()] = Math.min(0, upper[link.column()]);
            }
        }
    }

    /** Solves again with the rows tightened by more than they were missed. Only the point is of use, not the bound. */
    private void offerPointWithin(LinearProgram polyhedron, NlpResult missed) {
        List<Oracle> tightened = new ArrayList<>();
        for (Oracle constraint : constraints) {
            tightened.add(new Tightened(constraint, 2 * missed.violation()));
        }
        NlpSettings settings = new NlpSettings(
                optimality, Tolerances.SUBPROBLEM_FEASIBILITY, REPAIR_ITERATIONS, false, context.stop());
        context.incumbent()
                .offer(NlpSolver.solve(new ConvexProgram(polyhedron, objective, tightened), missed.point(), settings)
                        .point());
    }

    private record Tightened(Oracle constraint, double margin) implements Oracle {
        @Override
        public int[] columns() {
            return constraint.columns();
        }

        @Override
        public int[] regionColumns() {
            return constraint.regionColumns();
        }

        @Override
        public boolean isConvexAt(double[] point) {
            return constraint.isConvexAt(point);
        }

        @Override
        public double evaluate(double[] point, double[] subgradient) {
            return constraint.evaluate(point, subgradient) + margin;
        }
    }

    int iterationLimit() {
        return (int) Math.min(Integer.MAX_VALUE, BASE_ITERATIONS + (long) ITERATIONS_PER_COLUMN * linear.columnCount());
    }

    private Subproblem solve(LinearProgram polyhedron, double[] start, double feasibility, int iterationLimit) {
        long began = System.nanoTime();
        ConvexProgram program = new ConvexProgram(polyhedron, objective, constraints, liftings);
        GapTarget target = dear ? SearchGap.within(polyhedron, context) : null;
        NlpSettings settings =
                new NlpSettings(optimality, feasibility, iterationLimit, secondOrder, context.stop(), target);
        NlpResult result = NlpSolver.solve(program, Arrays.copyOf(start, linear.columnCount()), settings, analyses);
        double value = result.status() == NlpStatus.EMPTY_POLYHEDRON
                ? Double.POSITIVE_INFINITY
                : context.incumbent().offer(result.point());
        CertifiedBound.Proof proof = CertifiedBound.of(program, result, settings.tolerance(result.objective()));
        // A solve that merely started far out also ends there, but with a poor point or a bound.
        boolean diverges = proof.bound() == Double.NEGATIVE_INFINITY
                && (value <= context.primalBound() || value == Double.POSITIVE_INFINITY);
        if (result.status() == NlpStatus.UNBOUNDED ? !diverges : proof.flat()) {
            result = result.withStatus(NlpStatus.INCOMPLETE);
        }
        counter.record(began, result.iterations());
        return new Subproblem(result, formulation.lift(result.point()), value, proof.bound() + linear.offset());
    }
}
