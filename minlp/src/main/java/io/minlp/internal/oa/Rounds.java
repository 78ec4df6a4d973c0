package io.minlp.internal.oa;

import io.minlp.Status;
import io.minlp.internal.driver.NonlinearTechnique;
import io.minlp.internal.driver.Run;
import io.minlp.internal.driver.StartPoint;
import io.minlp.internal.driver.Subproblem;
import io.minlp.internal.driver.SubproblemSolver;
import io.minlp.internal.driver.Unboundedness;
import io.minlp.internal.formulation.Formulation;
import io.minlp.internal.milp.MilpResult;
import io.minlp.internal.milp.MilpSettings;
import io.minlp.internal.milp.MilpSolver;
import io.minlp.internal.milp.MilpStatus;
import io.minlp.internal.milp.model.Technique;
import io.minlp.internal.nlp.NlpStatus;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One solve by outer approximation: masters and subproblems in turn, until the gap closes. */
final class Rounds {
    /** A reformulated round takes this many of the master's points, whose subproblems cost little beside the master. */
    private static final int POINTS_PER_ROUND = 4;

    /** While the gap is wide, a master need only be solved to this share of it, and to no more than the widest gap. */
    private static final double GAP_SHARE = 0.2;

    private static final double WIDEST_GAP = 0.02;

    /** A master that has a point after this many nodes is ended: better cuts are worth more than its proof. */
    private static final long FIRST_NODE_BUDGET = 500;

    /** Whole functions with kinks get only the published cuts for this long, which is enough for most models. */
    private static final int PUBLISHED_ITERATIONS = 100;

    private final Run run;
    private final Formulation formulation;
    private final SubproblemSolver solver;
    private final Linearizer linearizer;
    private final Master master;
    private final Assignments assignments;

    /** Whether the method may go beyond the published one. */
    private final boolean accelerated;

    private long nodeBudget = FIRST_NODE_BUDGET;
    private int unboundedMasters;
    private @Nullable KinkCuts kinks;

    Rounds(Run run, Formulation formulation) {
        this.run = run;
        this.formulation = formulation;
        solver = new SubproblemSolver(run, formulation);
        linearizer = Linearizer.of(run, formulation, solver);
        master = new Master(formulation);
        assignments = new Assignments(run, master, solver, linearizer);
        accelerated = run.settings().reformulate();
    }

    Status solve() {
        if (!formulation.atoms().isEmpty()) {
            start();
        }
        Status status = null;
        while (status == null && !run.isGapClosed() && !run.stop().getAsBoolean()) {
            status = round();
        }
        return status == null ? Status.OPTIMAL : status;
    }

    /** The first cuts come from the model's initial integers or, without any, from the continuous relaxation. */
    private void start() {
        double[] start = StartPoint.of(run.model());
        boolean given = StartPoint.hasIntegers(run.model());
        if (given) {
            assignments.visit(start);
        }
        if (accelerated) {
            RootCuts.addInitial(formulation, solver.tangents(), master.cuts());
        }
        if ((accelerated || master.cuts().isEmpty()) && !run.stop().getAsBoolean()) {
            Subproblem relaxed = solver.solveRelaxation(start);
            if (relaxed.status() != NlpStatus.UNBOUNDED && !run.stop().getAsBoolean()) {
                master.cuts().addAll(linearizer.cuts(relaxed));
            }
        }
        if (accelerated && !run.stop().getAsBoolean()) {
            RootCuts.tighten(run, master, solver.tangents());
        }
    }

    /** Solves a master and the subproblems of its points. Returns null to go on. */
    private @Nullable Status round() {
        double cutoff = run.cutoff();
        MilpResult result = solveMaster(cutoff);
        if (result.status() == MilpStatus.UNBOUNDED_RELAXATION) {
            return Unboundedness.boundRelaxation(run, formulation, solver, master.cuts(), unboundedMasters++);
        }
        double bound = result.status() == MilpStatus.INFEASIBLE ? cutoff : Math.min(cutoff, result.bound());
        run.raiseBound(Math.min(bound, master.excludedBound()));
        for (double[] point : result.points()) {
            run.offer(point);
        }
        run.state().reportNow();
        if (run.nodes() >= run.settings().nodeLimit() && result.status() != MilpStatus.INFEASIBLE) {
            return Status.NODE_LIMIT;
        }
        if (result.status() == MilpStatus.MEMORY_LIMIT) {
            return Status.MEMORY_LIMIT;
        }
        if (result.points().isEmpty()) {
            if (result.status() == MilpStatus.NODE_LIMIT) {
                nodeBudget = Long.MAX_VALUE;
                return null;
            }
            return run.bound() == Double.POSITIVE_INFINITY ? Status.INFEASIBLE : Status.NUMERICAL_TROUBLE;
        }
        if (!run.isGapClosed() && !run.stop().getAsBoolean()) {
            examine(result.points(), bound);
        }
        return null;
    }

    private MilpResult solveMaster(double cutoff) {
        long began = System.nanoTime();
        MilpSettings settings = run.milpSettings().cutoff(cutoff);
        if (!formulation.atoms().isEmpty()) {
            if (accelerated) {
                double gap = (run.best() - run.bound()) / (Math.abs(run.best()) + 1e-10);
                double loose = GAP_SHARE * gap < WIDEST_GAP ? GAP_SHARE * gap : WIDEST_GAP;
                settings.gaps(Math.max(loose, settings.relativeGap()), settings.absoluteGap());
            }
            // After a master without a point, the next runs on until it has one, or the proof that there is none.
            if (nodeBudget == Long.MAX_VALUE) {
                settings.solutionLimit(1);
            }
            settings.nodeLimit(Math.min(settings.nodeLimit(), nodeBudget));
        }
        if (!accelerated && master.isMostlyCuts()) {
            // Tangents of whole functions are dense and irregular: separators and heuristics cost more than the tree.
            Set<Technique> lean = EnumSet.of(Technique.PRESOLVE, Technique.REDUCED_COST_FIXING, Technique.ROUNDING);
            lean.retainAll(settings.enabled());
            settings.enabled(lean);
        }
        if (!master.hasExclusions()) {
            settings.debugSolution(run.debugSolution(formulation));
        }
        MilpResult result = MilpSolver.solve(master.program(kinks == null ? List.of() : kinks.cuts()), settings);
        run.addNodes(result.nodes());
        run.statistics().counter("masters").record(began, result.nodes());
        return result;
    }

    private void examine(List<double[]> points, double bound) {
        double[] first = points.get(0);
        if (!assignments.isNew(first)) {
            assignments.revisit(first, bound);
        }
        for (int k = 0; k < Math.min(points.size(), accelerated ? POINTS_PER_ROUND : 1); k++) {
            double[] point = points.get(k);
            if (assignments.isNew(point) && !run.isGapClosed()) {
                Subproblem solved = assignments.visit(point);
                if (accelerated) {
                    assignments.separate(point);
                } else if (run.iterations() >= PUBLISHED_ITERATIONS && run.uses(NonlinearTechnique.KINK_CUTS)) {
                    kinks = kinks == null ? new KinkCuts(formulation, solver.tangents()) : kinks;
                    kinks.add(solved.point(), point);
                }
            }
        }
    }
}
