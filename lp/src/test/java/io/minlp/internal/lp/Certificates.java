package io.minlp.internal.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.minlp.internal.linalg.SparseVector;
import java.util.Arrays;

/** Checks a verdict by the duality theorems, from the program's own numbers. */
final class Certificates {
    private static final double FEASIBILITY = 1e-7;
    private static final double ZERO = 1e-7;

    private Certificates() {}

    static void check(LinearProgram program, Simplex simplex, LpStatus status) {
        switch (status) {
            case OPTIMAL -> {
                checkPoint(program, simplex);
                checkBound(program, simplex);
                assertClose(SparseVector.ofDense(program.cost()).dot(simplex.primal()), simplex.objective());
            }
            case CUTOFF -> checkBound(program, simplex);
            case INFEASIBLE -> checkFarkasRay(program, simplex.farkasRay());
            case UNBOUNDED -> {
                checkPoint(program, simplex);
                checkRay(program, simplex.primalRay());
            }
            default -> throw new AssertionError("no verdict: " + status);
        }
    }

    static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(1e-7 * (1 + Math.abs(expected))));
    }

    private static void checkPoint(LinearProgram program, Simplex simplex) {
        double[] point = simplex.primal();
        double worst = 0;
        for (int column = 0; column < point.length; column++) {
            worst = Math.max(worst, program.lower()[column] - point[column]);
            worst = Math.max(worst, point[column] - program.upper()[column]);
        }
        for (int index = 0; index < program.rows().size(); index++) {
            LinearRow row = program.rows().get(index);
            worst = Math.max(worst, row.violation(point));
            worst = Math.max(worst, Math.abs(row.coefficients().dot(point) - simplex.rowActivities()[index]));
        }
        assertThat(worst).isLessThanOrEqualTo(FEASIBILITY);
    }

    private static void checkBound(LinearProgram program, Simplex simplex) {
        double[] reduced = program.cost().clone();
        assertClose(lagrangian(program, simplex.duals(), reduced), simplex.objective());
        for (int column = 0; column < reduced.length; column++) {
            assertClose(simplex.reducedCosts()[column], reduced[column]);
        }
    }

    private static void checkFarkasRay(LinearProgram program, SparseVector ray) {
        double[] weights = new double[program.rows().size()];
        Arrays.setAll(weights, row -> ray.get(row) / ray.maxMagnitude());
        assertThat(lagrangian(program, weights, new double[program.columnCount()]))
                .isPositive();
    }

    /** The least of {@code c·x − y·(Ax − r)} over the bounds of x and r. It turns c into the reduced costs. */
    private static double lagrangian(LinearProgram program, double[] duals, double[] cost) {
        double sum = 0;
        for (int index = 0; index < program.rows().size(); index++) {
            LinearRow row = program.rows().get(index);
            sum += least(duals[index], row.lower(), row.upper());
            for (int k = 0; k < row.coefficients().size(); k++) {
                cost[row.coefficients().indices()[k]] -=
                        duals[index] * row.coefficients().values()[k];
            }
        }
        for (int column = 0; column < cost.length; column++) {
            sum += least(cost[column], program.lower()[column], program.upper()[column]);
        }
        return sum;
    }

    private static double least(double factor, double lower, double upper) {
        double bound = factor > 0 ? lower : upper;
        return Double.isInfinite(bound) && Math.abs(factor) <= ZERO ? 0 : factor * bound;
    }

    private static void checkRay(LinearProgram program, double[] ray) {
        double length = SparseVector.ofDense(ray).maxMagnitude();
        assertThat(SparseVector.ofDense(program.cost()).dot(ray)).isNegative();
        for (int column = 0; column < ray.length; column++) {
            if (Double.isFinite(ray[column] > 0 ? program.upper()[column] : program.lower()[column])) {
                assertThat(ray[column] / length).isCloseTo(0, within(ZERO));
            }
        }
        for (LinearRow row : program.rows()) {
            double change = row.coefficients().dot(ray) / length;
            if (Double.isFinite(change > 0 ? row.upper() : row.lower())) {
                assertThat(change).isCloseTo(0, within(ZERO));
            }
        }
    }
}
