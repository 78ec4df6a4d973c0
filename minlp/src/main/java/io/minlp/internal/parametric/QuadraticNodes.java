package io.minlp.internal.parametric;

import io.minlp.internal.milp.model.MilpTolerances;
import io.minlp.internal.milp.propagation.Domain;
import io.minlp.internal.milp.relaxation.Relaxation;
import io.minlp.internal.milp.relaxation.WarmStart;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The relaxation of one quadratic program at the nodes of a tree. A conditional row counts once its binary is fixed. */
final class QuadraticNodes implements Relaxation, Relaxation.Factory {
    /** The method goes on from wherever it is, so a node has nothing to store. */
    private static final WarmStart NOTHING = new WarmStart() {
        @Override
        public long bytes() {
            return 0;
        }
    };

    /** The method stops this share beyond the cutoff, so that the proven bound reaches it too. */
    private static final double CUTOFF_MARGIN = 1e-7;

    private final Problem problem;
    private final QuadraticObjective objective;
    private final LinearConstraints sides;
    private final KktFactors factors;
    private final RangeSpaceMethod method;
    private final Lagrangian lagrangian;
    private final QuadraticIncumbent incumbent;
    private final Runnable onImprovement;
    private final KktFactors.Response free;
    private final double base;
    private boolean optimal;
    private long subproblems;

    QuadraticNodes(
            Problem problem,
            QuadraticObjective objective,
            LinearConstraints sides,
            RangeSpaceMethod method,
            QuadraticIncumbent incumbent,
            Runnable onImprovement) {
        this.problem = problem;
        this.objective = objective;
        this.sides = sides;
        this.method = method;
        this.incumbent = incumbent;
        this.onImprovement = onImprovement;
        factors = method.factors;
        lagrangian = new Lagrangian(factors);
        System.arraycopy(sides.lower, 0, method.lower, 0, sides.lower.length);
        System.arraycopy(sides.upper, 0, method.upper, 0, sides.upper.length);
        free = factors.solve(objective.cost(), sides);
        double value = objective.constant();
        for (int j = 0; j < factors.shift.length; j++) {
            double x = free.point()[j];
            value += x * (objective.cost()[j] + factors.hessian[j].dot(free.point()) / 2 + factors.shift[j] * (x - 1));
        }
        base = value;
    }

    /** Solves with the integers at the point's rounded values, offers the result, and returns its bound. */
    double solveFixed(double[] point) {
        for (int j : sides.integers) {
            method.lower[j] = Math.max(sides.lower[j], Math.min(sides.upper[j], Math.rint(point[j])));
            method.upper[j] = method.lower[j];
        }
        subproblems++;
        double bound = minimise(incumbent.objective());
        if (optimal && incumbent.offer(lagrangian, method)) {
            onImprovement.run();
        }
        return bound;
    }

    private double minimise(double cutoff) {
        for (int row : sides.conditionalRows) {
            int i = sides.columnCount() + row;
            Row.Condition condition = condition(row);
            boolean on =
                    condition.value() ? method.lower[condition.binary()] == 1 : method.upper[condition.binary()] == 0;
            method.lower[i] = on ? sides.lower[i] : Double.NEGATIVE_INFINITY;
            method.upper[i] = on ? sides.upper[i] : Double.POSITIVE_INFINITY;
        }
        optimal = method.solve(free, base, cutoff + CUTOFF_MARGIN * (Math.abs(cutoff) + Math.abs(base)));
        return lagrangian.minimum(objective, free, method);
    }

    private Row.Condition condition(int row) {
        return Objects.requireNonNull(problem.rows().get(row).condition());
    }

    @Override
    public Verdict solve(Domain node, double cutoff) {
        for (int j : sides.integers) {
            method.lower[j] = node.lower(j);
            method.upper[j] = node.upper(j);
        }
        double bound = minimise(cutoff);
        if (!optimal || bound >= cutoff) {
            // The tree remembers the bound of what it discards, and claims no optimum above that.
            return Verdict.closed(bound);
        }
        Verdict split = splitOnFraction(node, bound);
        split = split != null ? split : splitOnCondition(node, bound);
        if (split != null) {
            return split;
        }
        solveFixed(lagrangian.point);
        for (int j : sides.integers) {
            if (!node.isFixed(j)) {
                return new Verdict(
                        bound, j, Math.max(node.lower(j), Math.min(node.upper(j) - 1, method.lower[j])) + 0.5, false);
            }
        }
        return Verdict.closed(bound);
    }

    /** Takes the column that is dearest to move, or among binaries without a curvature of their own the most fractional. */
    private @Nullable Verdict splitOnFraction(Domain node, double bound) {
        int best = -1;
        double bestScore = 0;
        for (int j : sides.integers) {
            double x = lagrangian.point[j];
            double distance = Math.abs(x - Math.rint(x));
            if (distance > MilpTolerances.INTEGRALITY && x > node.lower(j) && x < node.upper(j)) {
                double score = (factors.shift[j] > 0 ? distance : 1)
                        / Math.max(Double.MIN_NORMAL, factors.response(j).point()[j]);
                int priority = best < 0
                        ? 1
                        : Integer.compare(
                                problem.columns().get(j).priority(),
                                problem.columns().get(best).priority());
                if (priority > 0 || (priority == 0 && score > bestScore)) {
                    best = j;
                    bestScore = score;
                }
            }
        }
        return best < 0 ? null : new Verdict(bound, best, lagrangian.point[best], false);
    }

    private @Nullable Verdict splitOnCondition(Domain node, double bound) {
        int best = -1;
        double largest = MilpTolerances.FEASIBILITY;
        for (int row : sides.conditionalRows) {
            int i = sides.columnCount() + row;
            Row.Condition condition = condition(row);
            double activity = sides.normals[i].dot(lagrangian.point);
            double violation = Math.max(sides.lower[i] - activity, activity - sides.upper[i]);
            if (violation > largest
                    && !node.isFixed(condition.binary())
                    && (lagrangian.point[condition.binary()] > 0.5) == condition.value()) {
                largest = violation;
                best = condition.binary();
            }
        }
        return best < 0 ? null : new Verdict(bound, best, 0.5, false);
    }

    long subproblems() {
        return subproblems;
    }

    @Override
    public Relaxation newRelaxation() {
        return this;
    }

    @Override
    public WarmStart warmStart() {
        return NOTHING;
    }

    @Override
    public void startFrom(WarmStart start) {}

    @Override
    public long work() {
        return factors.work() + method.work() + lagrangian.work();
    }
}
