package io.minlp.internal.tree;

import io.minlp.internal.driver.Run;
import io.minlp.internal.driver.Subproblem;
import io.minlp.internal.driver.SubproblemSolver;
import io.minlp.internal.driver.Tangents;
import io.minlp.internal.formulation.Atom;
import io.minlp.internal.formulation.Formulation;
import io.minlp.internal.formulation.FunctionAtom;
import io.minlp.internal.linalg.IntList;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.Locks;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.milp.side.SideHandler;
import io.minlp.internal.nlp.Tangent;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Enforces the atoms for one thread: by tangents everywhere, and by subproblems at new integer points while they pay. */
final class AtomHandler implements SideHandler {
    /** At a fractional point an atom is cut if it is violated by this share of its limit's size. */
    private static final double ROOT_VIOLATION = 1e-5;

    private static final double NODE_VIOLATION = 1e-3;

    /** At an integral point every violation that the LP can see counts. */
    private static final double LEAST_VIOLATION = 1e-9;

    /** Subproblems may take this share of the search's work, beyond the first few. */
    private static final double SUBPROBLEM_SHARE = 0.1;

    private static final int FREE_SUBPROBLEMS = 2;

    /** The operations of a subproblem's iteration for each row and column, roughly. */
    private static final long ITERATION_WORK = 200;

    private final Run run;
    private final Formulation formulation;
    private final List<Atom> atoms;
    private final List<Disjunction> disjunctions;
    private final Locks locks;
    private final Tangents tangents;
    private final Secants secants;
    private final AtomPropagator propagator;
    private final Statistics.Counter counter;

    /** Hashes of the integer points whose subproblem was solved; a collision only skips a subproblem. */
    private final Set<Long> visited = new HashSet<>();

    private @Nullable SubproblemSolver subproblems;
    private long subproblemWork;

    AtomHandler(Run run, Master master, Locks locks, AtomPropagator propagator) {
        this.run = run;
        formulation = master.formulation();
        disjunctions = master.disjunctions();
        this.locks = locks;
        this.propagator = propagator;
        atoms = formulation.atoms();
        tangents = new Tangents(run, formulation);
        secants = new Secants(formulation, run.isEnabled("secants"));
        counter = run.statistics().counter("tangents");
    }

    @Override
    public void propagate(IntList changed, Box box) {
        propagator.propagate(changed, box);
    }

    @Override
    public void separate(double[] point, Sink sink, boolean atRoot) {
        cutOff(point, sink, atRoot ? ROOT_VIOLATION : NODE_VIOLATION);
        for (Disjunction disjunction : disjunctions) {
            for (int family = 0; family < disjunction.families(); family++) {
                LinearRow cut = disjunction.cutTowards(point, family);
                if (cut != null && cut.violation(point) > 10 * NODE_VIOLATION) {
                    sink.cut(cut, false);
                }
            }
        }
    }

    @Override
    public void judge(double[] point, Sink sink, long work) {
        double value = offer(point, run.offer(point), sink);
        double excess = value - formulation.linear().objective(point);
        if (atoms.isEmpty() || (value < Double.POSITIVE_INFINITY && excess <= 0.5 * run.allowedGap(value))) {
            if (run.cutoff() <= formulation.linear().objective(point)) {
                return;
            }
        }
        boolean affordable = visited.size() < FREE_SUBPROBLEMS || subproblemWork < SUBPROBLEM_SHARE * work;
        if (!atoms.isEmpty() && affordable && run.isEnabled("subproblems") && visited.add(hash(point))) {
            solveSubproblem(point, sink);
        }
        cutOff(point, sink, LEAST_VIOLATION);
    }

    private double offer(double[] point, double value, Sink sink) {
        if (value < Double.POSITIVE_INFINITY && value <= run.best()) {
            sink.solution(point.clone(), value);
        }
        return value;
    }

    private void solveSubproblem(double[] point, Sink sink) {
        if (subproblems == null) {
            subproblems = new SubproblemSolver(run, formulation);
        }
        Subproblem solved = subproblems.solveFixed(point);
        LinearProgram model = run.model().linear().relaxation();
        subproblemWork += ITERATION_WORK
                * (solved.result().iterations() + 1L)
                * (model.columnCount() + model.rows().size() + atoms.size());
        offer(solved.point(), solved.value(), sink);
        for (LinearRow cut : subproblems.cuts(solved)) {
            if (cut.violation(solved.point()) > -1e-3 && isOnLockedColumns(cut)) {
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

    private void cutOff(double[] point, Sink sink, double tolerance) {
        long start = System.nanoTime();
        int count = 0;
        for (int a = 0; a < atoms.size(); a++) {
            double threshold = tolerance
                    * Math.max(
                            tolerance == LEAST_VIOLATION
                                    ? 0
                                    : Math.abs(atoms.get(a).limit().valueAt(point)),
                            1e-2);
            Tangent secant = secants.appliesTo(a) ? secants.at(a, point) : null;
            LinearRow cut = null;
            if (secant != null && secant.valueAt(point) > threshold) {
                cut = tangents.toRow(secant);
            } else if (secant == null && !(tangents.violation(a, point) <= threshold)) {
                cut = tangents.cut(a, point);
            }
            if (cut != null && cut.violation(point) > LEAST_VIOLATION) {
                sink.cut(cut, atoms.get(a) instanceof FunctionAtom);
                count++;
            }
        }
        counter.record(start, count);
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
