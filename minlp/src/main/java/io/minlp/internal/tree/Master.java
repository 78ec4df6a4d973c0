package io.minlp.internal.tree;

import io.minlp.internal.driver.NonlinearTechnique;
import io.minlp.internal.driver.Run;
import io.minlp.internal.formulation.Formulation;
import io.minlp.internal.linalg.SparseAccumulator;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.Technique;
import java.util.ArrayList;
import java.util.List;

/**
 * What the tree searches.
 *
 * @param formulation with its atoms strengthened
 * @param plain before its atoms became perspectives; bounds follow more easily from them
 */
record Master(Formulation formulation, Formulation plain, SlackRows slackRows) {
    static Master of(Formulation plain, Run run) {
        Formulation formulation =
                run.uses(NonlinearTechnique.PERSPECTIVES) ? Perspectives.strengthen(plain, run) : plain;
        return new Master(formulation, plain, new SlackRows(formulation));
    }

    /** The rows that the linear part gets before the search. */
    List<LinearRow> firstRows(Run run) {
        List<LinearRow> rows = new ArrayList<>();
        if (run.uses(NonlinearTechnique.DISJUNCTIONS)) {
            SparseAccumulator sum = new SparseAccumulator(0);
            for (Disjunction disjunction : DisjunctionFinder.find(plain)) {
                disjunction.addRows(sum, rows);
            }
        }

        // A known optimum may be one that the rows remove.
        if (formulation.linear().hasIntegers()
                && !run.stop().getAsBoolean()
                && run.uses(Technique.SYMMETRY)
                && run.settings().debugSolution() == null) {
            rows.addAll(Symmetries.breakingRows(formulation, run));
        }
        return rows;
    }
}
