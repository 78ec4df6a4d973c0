package io.minlp.internal.tree;

import io.minlp.internal.context.SearchContext;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.handler.ActiveNode;
import io.minlp.internal.milp.handler.ConstraintHandler;
import io.minlp.internal.milp.handler.HandlerFactory;
import io.minlp.internal.milp.model.Locks;
import io.minlp.internal.presolve.Normalisation;
import io.minlp.internal.solve.LazyRows;
import io.minlp.internal.tolerance.Tolerances;
import java.util.ArrayList;
import java.util.List;

/**
 * The user's lazy rows, as constraints of a branch and cut. The gate for incumbents finds them, and the handler brings
 * those that are known into the LP. Any column of the problem may turn up in one, so all are locked.
 */
final class LazyConstraints implements HandlerFactory {
    private final LazyRows lazy;
    private final Normalisation normalisation;
    private final Locks locks;

    LazyConstraints(SearchContext context, LazyRows lazy, int columnCount) {
        this.lazy = lazy;
        normalisation = context.normalisation();
        locks = Locks.none(columnCount);
        for (int j = 0; j < context.model().problem().columns().size(); j++) {
            locks.lockBothWays(j);
        }
    }

    @Override
    public Locks locks() {
        return locks;
    }

    @Override
    public ConstraintHandler newHandler() {
        return new Handler();
    }

    private final class Handler implements ConstraintHandler {
        /** The sides of the rows that this thread has seen, on the normal form. */
        private final List<LinearRow> cuts = new ArrayList<>();

        private int seen;

        @Override
        public void enforce(double[] point, ActiveNode node) {
            addViolated(point, node, Tolerances.LEAST_CUT_VIOLATION);
        }

        @Override
        public void separate(double[] point, ActiveNode node, boolean atRoot) {
            addViolated(point, node, Tolerances.BINDING_CUT);
        }

        private void addViolated(double[] point, ActiveNode node, double leastViolation) {
            for (LinearRow written : lazy.from(seen)) {
                seen++;
                LinearRow row = normalisation.fromWritten(written);
                if (row.upper() < Double.POSITIVE_INFINITY) {
                    cuts.add(LinearRow.atMost(row.coefficients(), row.upper()));
                }
                if (row.lower() > Double.NEGATIVE_INFINITY) {
                    cuts.add(LinearRow.atMost(row.coefficients().times(-1), -row.lower()));
                }
            }
            for (LinearRow cut : cuts) {
                if (cut.violation(point) > leastViolation) {
                    node.addCut(cut, false);
                }
            }
        }
    }
}
