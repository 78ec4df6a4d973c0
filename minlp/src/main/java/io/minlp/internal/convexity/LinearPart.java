package io.minlp.internal.convexity;

import io.minlp.internal.convexity.rewrite.Canonicaliser;
import io.minlp.internal.convexity.rewrite.SumAlgebra;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.linalg.IntList;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.logic.LogicLowering;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.OrderedSet;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import io.minlp.internal.region.ImpliedBounds;
import io.minlp.internal.region.Region;
import org.jspecify.annotations.Nullable;

/** The columns, linear rows and linear cost of a convex model under construction. */
final class LinearPart {
    private final Problem problem;
    private final StopSignal stop;
    private final Region region = new Region();

    private final IntList nonlinearRows = new IntList();
    private final boolean linearObjective;
    private @Nullable SumAlgebra algebra;
    private SparseVector cost = SparseVector.EMPTY;
    private double offset;

    /** Takes in all of the problem but its nonlinear rows and a nonlinear objective. */
    LinearPart(Problem problem, StopSignal stop) {
        this.problem = problem;
        this.stop = stop;
        boolean disjunctive = !problem.orderedSets().isEmpty();
        for (Column column : problem.columns()) {
            boolean widened = column.semiContinuous();
            double lower = widened ? Math.min(column.lower(), 0) : column.lower();
            region.addColumn(lower, widened ? Math.max(column.upper(), 0) : column.upper(), column.integer());
            disjunctive |= widened;
        }
        for (int i = 0; i < problem.rows().size(); i++) {
            Row row = problem.rows().get(i);
            Formula body = affine(row.body());
            if (row.condition() != null) {
                disjunctive = true;
            } else if (body == null) {
                nonlinearRows.add(i);
            } else {
                addRow(body.linear(), body.tree().number(), i);
            }
        }
        Formula objective = affine(problem.objective().body());
        linearObjective = objective != null;
        if (objective != null) {
            setCost(
                    objective.linear().times(sense()),
                    sense() * objective.tree().number());
        }
        if (disjunctive || !isEverything()) {
            ImpliedBounds.tighten(region, stop);
        }
        if (disjunctive) {
            lowerLogic();
        }
    }

    private void lowerLogic() {
        LogicLowering lowering = new LogicLowering(region);
        for (int j = 0; j < problem.columns().size(); j++) {
            if (problem.columns().get(j).semiContinuous()) {
                lowering.addSemiContinuous(j, problem.columns().get(j));
            }
        }
        for (OrderedSet set : problem.orderedSets()) {
            lowering.addOrderedSet(set);
        }
        for (int i = 0; i < problem.rows().size(); i++) {
            Row row = problem.rows().get(i);
            Row.Condition condition = row.condition();
            if (condition != null) {
                Formula body = affine(row.body());
                if (body == null) {
                    throw new IllegalArgumentException("The indicator constraint " + row.name() + " is not linear");
                }
                double constant = body.tree().number();
                lowering.addConditional(
                        new LinearRow(body.linear(), row.lower() - constant, row.upper() - constant), condition, i);
            }
        }
    }

    /** The same function with a constant tree, or null where it is not plainly affine. */
    @Nullable
    Formula affine(Formula body) {
        if (body.tree().isConstant()) {
            return body;
        }
        Canonicaliser.Canonical canonical =
                Canonicaliser.isAffine(body.tree()) ? Canonicaliser.of(body, algebra()) : null;
        return canonical == null
                ? null
                : new Formula(
                        canonical.written().linear(),
                        Node.constant(canonical.written().constant()));
    }

    /** Adds the problem's row, whose body is this affine function. */
    void addRow(SparseVector coefficients, double constant, int origin) {
        Row row = problem.rows().get(origin);
        region.addRow(new LinearRow(coefficients, row.lower() - constant, row.upper() - constant), origin);
    }

    void setCost(SparseVector coefficients, double constant) {
        cost = coefficients;
        offset = constant;
    }

    /** The factor that turns the problem's objective into one to minimise. */
    int sense() {
        return problem.objective().maximize() ? -1 : 1;
    }

    /** Whether the problem has no nonlinear function. */
    boolean isEverything() {
        return linearObjective && nonlinearRows.isEmpty();
    }

    boolean hasLinearObjective() {
        return linearObjective;
    }

    int[] nonlinearRows() {
        return nonlinearRows.toArray();
    }

    SumAlgebra algebra() {
        if (algebra == null) {
            algebra = new SumAlgebra(region, stop);
        }
        return algebra;
    }

    /** Frees the terms that the proof has passed through, which may be several times as large as the model. */
    void forgetTerms() {
        algebra = null;
    }

    Problem problem() {
        return problem;
    }

    Region region() {
        return region;
    }

    SparseVector cost() {
        return cost;
    }

    MixedIntegerProgram toProgram() {
        int[] priority = new int[problem.columns().size()];
        for (int j = 0; j < priority.length; j++) {
            priority[j] = problem.columns().get(j).priority();
        }
        return region.toProgram(cost, offset, priority);
    }
}
