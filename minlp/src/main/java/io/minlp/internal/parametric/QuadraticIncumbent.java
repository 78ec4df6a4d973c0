package io.minlp.internal.parametric;

import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.milp.handler.Incumbent;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.PointChecker;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.solve.Multipliers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The best solution of one quadratic program, checked on the problem as it was written, with its multipliers. */
final class QuadraticIncumbent implements Incumbent {
    private final Problem problem;
    private final QuadraticObjective objective;
    private final double feasibility;
    private final PointChecker checker;
    private double best = Double.POSITIVE_INFINITY;
    private double violation = Double.NaN;
    private double @Nullable [] solution;
    private double[] duals = {};
    private double rounding;
    private int improvements;

    QuadraticIncumbent(Problem problem, QuadraticObjective objective, double feasibility) {
        this.problem = problem;
        this.objective = objective;
        this.feasibility = feasibility;
        checker = new PointChecker(problem);
    }

    /** Offers the optimum of a node whose integers are fixed, with its active bounds met exactly. */
    boolean offer(Lagrangian optimum, RangeSpaceMethod method) {
        double[] point = new double[optimum.point.length];
        for (int j = 0; j < point.length; j++) {
            double inside = Math.max(method.lower[j], Math.min(method.upper[j], optimum.point[j]));
            point[j] = (method.multipliers[j] != 0 ? method.side(j) : inside) + 0.0;
        }
        int before = improvements;
        offer(point);
        if (improvements > before) {
            duals = optimum.multipliers.clone();
            rounding = optimum.rounding();
        }
        return improvements > before;
    }

    @Override
    public double offer(double[] point) {
        double miss = checker.violation(point);
        double value = miss <= feasibility ? objective.sense() * checker.objective(point) : Double.POSITIVE_INFINITY;
        if (value < best) {
            best = value;
            violation = miss;
            solution = point.clone();
            improvements++;
        }
        return value;
    }

    @Override
    public double objective() {
        return best;
    }

    @Override
    public double @Nullable [] solution() {
        return solution;
    }

    @Override
    public int improvements() {
        return improvements;
    }

    /** The error of a bound near the solution. */
    double rounding() {
        return rounding;
    }

    double violation() {
        return violation;
    }

    /** The residual is measured on the objective as it was written. */
    Multipliers multipliers(double[] point) {
        double[] rest = new double[point.length];
        QuadraticObjective.gradient(objective.tape(), point, 1, rest);
        SparseVector slope = SparseVector.ofDense(rest);
        double[] rows = new double[problem.rows().size()];
        List<SparseVector> normals = new ArrayList<>(rows.length);
        for (int i = 0; i < rows.length; i++) {
            rows[i] = objective.sense() * duals[point.length + i] + 0.0;
            normals.add(problem.rows().get(i).body().linear());
            normals.get(i).addTo(rest, -rows[i]);
        }
        double residual = 0;
        for (int j = 0; j < rest.length; j++) {
            Column column = problem.columns().get(j);
            double side = objective.sense() * rest[j] > 0 ? column.lower() : column.upper();
            if (!column.integer() && point[j] != side) {
                residual = Math.max(residual, Math.abs(rest[j]));
                rest[j] = 0;
            }
        }
        return new Multipliers(rows, rest, slope, normals, residual);
    }
}
