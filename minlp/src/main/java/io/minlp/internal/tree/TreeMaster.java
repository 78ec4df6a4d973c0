package io.minlp.internal.tree;

import io.minlp.internal.context.SearchContext;
import io.minlp.internal.formulation.Atom;
import io.minlp.internal.formulation.CurveAtom;
import io.minlp.internal.formulation.Formulation;
import io.minlp.internal.linalg.SparseAccumulator;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.handler.HandlerFactory;
import io.minlp.internal.milp.model.Technique;
import io.minlp.internal.solve.LazyRows;
import io.minlp.internal.solve.NonlinearTechnique;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the tree searches.
 *
 * @param formulation with its atoms strengthened, and without the rows of the sets
 * @param plain before its atoms became perspectives; bounds follow more easily from them
 */
record TreeMaster(
        Formulation formulation,
        Formulation plain,
        SlackRows slackRows,
        BranchedSets sets,
        @Nullable BinaryNorms norms,
        @Nullable LiftedSecants lifted) {
    static TreeMaster of(Formulation given, SearchContext context) {
        BranchedSets sets = new BranchedSets(given, context.uses(NonlinearTechnique.SET_BRANCHING));
        Formulation plain = sets.isEmpty() ? given : given.with(sets.relax(given.linear()), given.atoms());
        boolean curved = !plain.atoms().isEmpty();
        BinaryNorms norms = curved && context.uses(NonlinearTechnique.POLYMATROID_CUTS) && hasBinaryLeg(plain)
                ? BinaryNorms.find(plain)
                : null;
        plain = norms == null ? plain : norms.formulation();
        Formulation formulation =
                context.uses(NonlinearTechnique.PERSPECTIVES) ? Perspectives.strengthen(plain, context) : plain;
        LiftedSecants lifted =
                curved && context.uses(NonlinearTechnique.LIFTED_SECANTS) ? LiftedSecants.find(formulation) : null;
        return new TreeMaster(formulation, plain, new SlackRows(formulation), sets, norms, lifted);
    }

    private static boolean hasBinaryLeg(Formulation formulation) {
        for (Atom atom : formulation.atoms()) {
            if (atom instanceof CurveAtom curved
                    && !curved.scale().isConstant()
                    && curved.argument().terms().size() == 1
                    && formulation.linear().isBinary(curved.argument().terms().indices()[0])) {
                return true;
            }
        }
        return false;
    }

    /** The rows that the linear part gets before the search. */
    List<LinearRow> firstRows(SearchContext context) {
        List<LinearRow> rows = new ArrayList<>();
        if (context.uses(NonlinearTechnique.DISJUNCTIONS)) {
            SparseAccumulator sum = new SparseAccumulator(0);
            for (EllipsoidDisjunction disjunction : EllipsoidDisjunctionFinder.find(plain)) {
                disjunction.addRows(sum, rows);
            }
        }
        return rows;
    }

    /** Adds rows that break symmetries, or returns the symmetries for the tree to break. */
    List<int[]> breakSymmetries(SearchContext context, List<LinearRow> rows) {
        // A known optimum may be one that is removed, and lazy rows need not be symmetric.
        boolean applies = formulation.linear().hasIntegers()
                && !context.stop().shouldStop()
                && context.uses(Technique.SYMMETRY)
                && context.settings().debugSolution() == null
                && context.state().lazyRows() == null;
        return applies ? Symmetries.handle(formulation, sets.members(), context, rows) : List.of();
    }

    List<HandlerFactory> handlers(SearchContext context) {
        List<HandlerFactory> handlers = new ArrayList<>();
        if (!sets.isEmpty()) {
            handlers.add(sets.constraints(formulation.linear().columnCount()));
        }
        // Even without atoms, a subproblem is the last resort at a leaf of the sets.
        if (!sets.isEmpty() || !formulation.atoms().isEmpty()) {
            handlers.add(new AtomConstraints(context, this));
        }
        LazyRows lazy = context.state().lazyRows();
        if (lazy != null && context.model().keepsColumns()) {
            handlers.add(new LazyConstraints(context, lazy, formulation.linear().columnCount()));
        }
        return handlers;
    }
}
