package io.minlp.internal.tree;

import io.minlp.internal.driver.NonlinearTechnique;
import io.minlp.internal.driver.Run;
import io.minlp.internal.driver.Subproblem;
import io.minlp.internal.driver.SubproblemSolver;
import io.minlp.internal.driver.Tangents;
import io.minlp.internal.formulation.Formulation;
import io.minlp.internal.linalg.IntList;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.Locks;
import io.minlp.internal.milp.model.Tolerances;
import io.minlp.internal.milp.side.SideHandler;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Enforces the atoms for one thread: by cuts everywhere, and by subproblems at new integer points while they pay. */
final class AtomHandler implements SideHandler {

    /** A subproblem's cut is wanted if it is this near to tight at the subproblem's point. */
    private static final double NEARLY_TIGHT = 1e-3;

    /** The first tangents of each curve in the objective. Other curves get theirs only once they are violated. */
    private static final int FIRST_TANGENTS = 4;

    /** Subproblems may take this share of the search's work, beyond the first few. */
    private static final double SUBPROBLEM_SHARE = 0.05;

    private static final int FREE_SUBPROBLEMS = 2;

    /** The operations of a subproblem's iteration for each row and column, roughly. */
    private static final long ITERATION_WORK = 200;

    private final Run run;
    private final Formulation formulation;

    private final Locks locks;
    private final Tangents tangents;
    private final AtomSeparator separator;
    private final AtomPropagator propagator;

    /** Hashes of the integer points whose subproblem was solved; a collision only skips a subproblem. */
    private final Set<Long> visited = new HashSet<>();

    private @Nullable SubproblemSolver subproblems;
    private long subproblemWork;
    private boolean seeded;

    AtomHandler(Run run, Master master, Locks locks, AtomPropagator propagator) {
        this.run = run;
        this.locks = locks;
        this.propagator = propagator;
        formulation = master.formulation();
        tangents = new Tangents(run, formulation);
        separator = new AtomSeparator(run, master, tangents);
    }

    @Override
    public void propagate(IntList changed, Box box) {
        propagator.propagate(changed, box);
    }

    @Override
    public void separate(double[] point, Sink sink, boolean atRoot) {
        if (atRoot && !seeded) {
            seeded = true;
            addFirstTangents(sink);
        }
        separator.cutOff(point, sink, atRoot ? AtomSeparator.Reach.ROOT : AtomSeparator.Reach.NODE);
    }

    private void addFirstTangents(Sink sink) {
        List<LinearRow> cuts = new ArrayList<>();
        for (int a = 0;
                a < formulation.atoms().size()
                        && run.uses(NonlinearTechnique.FIRST_TANGENTS)
                        && !run.stop().stopsAt(a);
                a++) {
            if (tangents.isInObjective(a)) {
                tangents.addInitialCuts(a, FIRST_TANGENTS, cuts);
            }
        }
        for (int k = 0; k < cuts.size() && !run.stop().stopsAt(k); k++) {
            sink.cut(cuts.get(k), false);
        }
    }

    @Override
    public void judge(double[] point, Sink sink, long work) {
        report(point, run.offer(point), sink);
        if (formulation.atoms().isEmpty()) {
            return;
        }
        boolean settled = formulation.linear().objective(point) >= run.cutoff();
        boolean affordable = visited.size() < FREE_SUBPROBLEMS || subproblemWork < SUBPROBLEM_SHARE * work;
        if (!settled && affordable && run.uses(NonlinearTechnique.SUBPROBLEMS) && visited.add(hash(point))) {
            addCuts(solve(point, sink), point, sink);
        }
        separator.cutOff(point, sink, AtomSeparator.Reach.ALL);
    }

    @Override
    public double boundWithIntegersOf(double[] point, Sink sink) {
        Subproblem solved = solve(point, sink);
        return Math.max(solved.bound(), subproblems().concludedBound(solved));
    }

    private void report(double[] point, double value, Sink sink) {
        if (value < Double.POSITIVE_INFINITY && value <= run.best()) {
            sink.solution(point.clone(), value);
        }
    }

    private SubproblemSolver subproblems() {
        if (subproblems == null) {
            subproblems = new SubproblemSolver(run, formulation);
        }
        return subproblems;
    }

    private Subproblem solve(double[] point, Sink sink) {
        Subproblem solved = subproblems().solveFixed(point);
        LinearProgram model = run.model().linear().relaxation();
        int size =
                model.columnCount() + model.rows().size() + formulation.atoms().size();
        subproblemWork += ITERATION_WORK * (solved.result().iterations() + 1L) * size;
        report(solved.point(), solved.value(), sink);
        return solved;
    }

    private void addCuts(Subproblem solved, double[] point, Sink sink) {
        for (LinearRow cut : subproblems().cuts(solved)) {
            if (cut.violation(solved.point()) > -NEARLY_TIGHT
                    && cut.violation(point) > Tolerances.FEASIBILITY
                    && isOnLockedColumns(cut)) {
                sink.cut(cut, false);
            }
        }
    }

    private boolean isOnLockedColumns(LinearRow cut) {
        for (int column : cut.coefficients().indices()) {
            if (!locks.isLocked(column)) {
                return false;
            }
        }
        return true;
    }

    private long hash(double[] point) {
        boolean[] integer = formulation.linear().integer();
        long hash = 0;
        for (int j = 0; j < integer.length; j++) {
            if (integer[j]) {
                hash = (hash + Math.round(point[j])) * 0x9E3779B97F4A7C15L + 1;
            }
        }
        return hash;
    }
}
