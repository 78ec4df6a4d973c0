package io.minlp.internal.tree;

import io.minlp.internal.context.SearchContext;
import io.minlp.internal.context.Subproblem;
import io.minlp.internal.formulation.Formulation;
import io.minlp.internal.linalg.Bounds;
import io.minlp.internal.linalg.IntList;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.handler.ActiveNode;
import io.minlp.internal.milp.handler.ConstraintHandler;
import io.minlp.internal.milp.model.Locks;
import io.minlp.internal.milp.model.MilpTolerances;
import io.minlp.internal.solve.Carryover;
import io.minlp.internal.solve.NonlinearTechnique;
import io.minlp.internal.subproblem.SubproblemSolver;
import io.minlp.internal.tangent.Tangents;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Enforces the atoms for one thread: by cuts everywhere, and by subproblems at new integer points while they pay. */
final class AtomHandler implements ConstraintHandler {

    /** A subproblem's cut is wanted if it is this near to tight at the subproblem's point. */
    private static final double NEARLY_TIGHT = 1e-3;

    /** The first tangents of each curve in the objective. Other curves get theirs only once they are violated. */
    private static final int FIRST_TANGENTS = 4;

    /** Subproblems may take this share of the search's work, beyond the first few. */
    private static final double SUBPROBLEM_SHARE = 0.05;

    private static final int FREE_SUBPROBLEMS = 2;

    private final SearchContext context;
    private final Formulation formulation;

    private final BranchedSets sets;
    private final Locks locks;
    private final Tangents tangents;
    private final AtomSeparator separator;
    private final AtomPropagator propagator;

    /** Hashes of the integer points whose subproblem was solved; a collision only skips a subproblem. */
    private final LongOpenHashSet visited = new LongOpenHashSet();

    private @Nullable SubproblemSolver subproblems;
    private long subproblemWork;
    private boolean seeded;

    AtomHandler(SearchContext context, TreeMaster master, Locks locks, AtomPropagator propagator) {
        this.context = context;
        this.locks = locks;
        this.propagator = propagator;
        formulation = master.formulation();
        sets = master.sets();
        tangents = new Tangents(context, formulation);
        separator = new AtomSeparator(context, master, tangents);
    }

    @Override
    public void propagate(IntList changed, ActiveNode node) {
        propagator.propagate(changed, node);
    }

    @Override
    public void separate(double[] point, ActiveNode node, boolean atRoot) {
        if (atRoot && !seeded) {
            seeded = true;
            addFirstTangents(node);
        }
        Carryover carryover = context.state().carryover();
        if (atRoot && carryover != null && context.nodes() == 0) {
            // The root's last point shows where the next root will need tangents.
            carryover.keepTangentRatios(tangents.ratios(point));
        }
        separator.cutOff(point, node, atRoot ? AtomSeparator.Reach.ROOT : AtomSeparator.Reach.NODE);
    }

    private void addFirstTangents(ActiveNode node) {
        List<LinearRow> cuts = new ArrayList<>();
        Carryover carryover = context.state().carryover();
        if (carryover != null) {
            tangents.addCutsAtRatios(carryover.tangentRatios(), cuts);
        }
        for (int a = 0;
                a < formulation.atoms().size()
                        && context.uses(NonlinearTechnique.FIRST_TANGENTS)
                        && !context.stop().stopsAt(a);
                a++) {
            if (tangents.isInObjective(a)) {
                tangents.addInitialCuts(a, FIRST_TANGENTS, cuts);
            }
        }
        for (int k = 0; k < cuts.size() && !context.stop().stopsAt(k); k++) {
            node.addCut(cuts.get(k), false);
        }
    }

    @Override
    public void enforce(double[] lpPoint, ActiveNode node) {
        if (formulation.atoms().isEmpty()) {
            return;
        }
        double[] point = sets.complete(lpPoint);
        boolean settled = formulation.linear().objective(lpPoint) >= context.cutoff();
        boolean affordable = visited.size() < FREE_SUBPROBLEMS || subproblemWork < SUBPROBLEM_SHARE * node.work();
        if (!settled && affordable && context.uses(NonlinearTechnique.SUBPROBLEMS) && visited.add(hash(point))) {
            addCuts(charge(subproblems().tryFixed(point)), lpPoint, node);
        }
        separator.cutOff(lpPoint, node, AtomSeparator.Reach.ALL);
    }

    @Override
    public double leafBound(double[] point, Bounds bounds) {
        Subproblem solved = charge(subproblems().solveFixed(sets.completeAtLeaf(point, bounds)));
        return Math.max(solved.bound(), subproblems().concludedBound(solved));
    }

    private SubproblemSolver subproblems() {
        if (subproblems == null) {
            subproblems = new SubproblemSolver(context, formulation);
        }
        return subproblems;
    }

    private Subproblem charge(Subproblem solved) {
        subproblemWork += subproblems().workOf(solved);

        return solved;
    }

    private void addCuts(Subproblem solved, double[] point, ActiveNode node) {
        for (LinearRow cut : subproblems().cuts(solved)) {
            if (cut.violation(solved.point()) > -NEARLY_TIGHT
                    && cut.violation(point) > MilpTolerances.FEASIBILITY
                    && isOnLockedColumns(cut)) {
                node.addCut(cut, false);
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
