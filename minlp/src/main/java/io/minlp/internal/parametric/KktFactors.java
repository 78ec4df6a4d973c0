package io.minlp.internal.parametric;

import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.linalg.DenseCholesky;
import io.minlp.internal.linalg.DenseVectors;
import io.minlp.internal.linalg.IntList;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.tolerance.Tolerances;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The dense factors of a quadratic program with its equations alone, and how their solution responds to the multiplier
 * of any other constraint. They depend on neither costs nor sides.
 *
 * <p>The matrix that is factorised is H plus ρᵢ aᵢaᵢᵀ for each equation, which changes nothing where the equations hold,
 * plus 2ε on the diagonal for each binary without curvature. That adds ε(z² − z), which is 0 at 0 and 1 and negative
 * between. So the factors exist only if the relaxation is strictly convex, and they are the proof of it.
 */
final class KktFactors {
    /**
     * What a unit of a constraint's multiplier adds to the solution.
     *
     * @param activities of all constraints
     * @param size its own activity's response if there were no equations, against which a pivot is measured
     */
    record Response(double[] point, double[] equationMultipliers, double[] activities, double size) {}

    final SparseVector[] hessian;
    final LinearConstraints matrix;

    /** Each column's ε. */
    final double[] shift;

    /** Each constraint's ρ, which is 0 but for an equation. */
    final double[] penalty;

    /** The roots of the inverse's diagonal. */
    final double[] reach;

    /** The equations that are independent, in the order of their multipliers. */
    final IntList equations = new IntList();

    private final DenseCholesky factor;
    private final DenseCholesky schurComplement;

    /** The inverse times the normal of each of those. */
    private final List<double[]> images = new ArrayList<>();

    private final @Nullable Response[] responses;
    private long work;

    private KktFactors(SparseVector[] hessian, LinearConstraints matrix) {
        this.hessian = hessian;
        this.matrix = matrix;
        shift = new double[hessian.length];
        reach = new double[hessian.length];
        penalty = new double[matrix.normals.length];
        responses = new Response[penalty.length];
        factor = new DenseCholesky(hessian.length);
        schurComplement = new DenseCholesky(hessian.length + 1);
    }

    /** Null where the relaxation is not strictly convex, or on a stop. */
    static @Nullable KktFactors of(SparseVector[] hessian, LinearConstraints matrix, StopSignal stop) {
        KktFactors factors = new KktFactors(hessian, matrix);
        return factors.factorise(factors.assemble(), stop) && factors.eliminateEquations(stop) ? factors : null;
    }

    private double[][] assemble() {
        int count = hessian.length;
        double[][] dense = new double[count][count];
        double total = 0;
        int curved = 0;
        for (int j = 0; j < count; j++) {
            hessian[j].addTo(dense[j], 1);
            total += Math.abs(dense[j][j]);
            curved += dense[j][j] != 0 ? 1 : 0;
        }
        double mean = total / Math.max(1, curved);
        double[] scale = new double[count];
        for (int j = 0; j < count; j++) {
            scale[j] = dense[j][j] > 0 ? dense[j][j] : mean;
            shift[j] = matrix.binary[j] && dense[j][j] == 0 ? Tolerances.BINARY_CURVATURE * mean : 0;
            dense[j][j] += 2 * shift[j];
        }
        for (int i = 0; i < penalty.length; i++) {
            SparseVector normal = matrix.equation[i] ? matrix.normals[i] : SparseVector.EMPTY;
            double length = 0;
            for (int k = 0; k < normal.size(); k++) {
                length += normal.values()[k] * normal.values()[k] / scale[normal.indices()[k]];
            }
            for (int k = 0; k < normal.size(); k++) {
                penalty[i] = 1 / length;
                normal.addTo(dense[normal.indices()[k]], penalty[i] * normal.values()[k]);
            }
        }
        return dense;
    }

    private boolean factorise(double[][] dense, StopSignal stop) {
        for (int j = 0; j < dense.length; j++) {
            double least = Tolerances.ACTIVE_SET_PIVOT * dense[j][j];
            if (!(least > 0 && least < Double.POSITIVE_INFINITY)
                    || !factor.append(dense[j], least)
                    || stop.shouldStop()) {
                return false;
            }
        }
        for (int j = 0; j < dense.length; j++) {
            reach[j] = Math.sqrt(factor.inverseDiagonal(j, dense[0]));
        }
        return true;
    }

    /** A dependent equation holds with the others or not at all, which the check of a solution tells. */
    private boolean eliminateEquations(StopSignal stop) {
        double[] entries = new double[hessian.length + 1];
        for (int i = 0; i < penalty.length && !stop.shouldStop(); i++) {
            if (penalty[i] > 0) {
                double[] image = image(i);
                for (int e = 0; e < equations.size(); e++) {
                    entries[e] = matrix.normals[equations.get(e)].dot(image);
                }
                entries[equations.size()] = matrix.normals[i].dot(image);
                if (schurComplement.tryAppend(entries, Tolerances.ACTIVE_SET_PIVOT * entries[equations.size()])) {
                    equations.add(i);
                    images.add(image);
                }
            }
        }
        return !stop.shouldStop();
    }

    private double[] image(int constraint) {
        double[] image = new double[hessian.length];
        matrix.normals[constraint].addTo(image, 1);
        factor.solve(image);
        return image;
    }

    /** The solution with the equations alone, for these data. */
    Response solve(double[] cost, LinearConstraints sides) {
        double[] point = new double[cost.length];
        for (int j = 0; j < point.length; j++) {
            point[j] = shift[j] - cost[j];
        }
        for (int i = 0; i < penalty.length; i++) {
            if (penalty[i] > 0) {
                matrix.normals[i].addTo(point, penalty[i] * sides.lower[i]);
            }
        }
        factor.solve(point);
        return ontoEquations(point, sides.lower, 0);
    }

    /** Computed when it is first needed. */
    Response response(int constraint) {
        Response response = responses[constraint];
        if (response == null) {
            double[] image = image(constraint);
            response = ontoEquations(image, new double[penalty.length], matrix.normals[constraint].dot(image));
            responses[constraint] = response;
        }
        return response;
    }

    private Response ontoEquations(double[] point, double[] sides, double size) {
        double[] multipliers = new double[equations.size()];
        for (int e = 0; e < multipliers.length; e++) {
            multipliers[e] = sides[equations.get(e)] - matrix.normals[equations.get(e)].dot(point);
        }
        schurComplement.solve(multipliers);
        for (int e = 0; e < multipliers.length; e++) {
            DenseVectors.addMultiple(point, multipliers[e], images.get(e));
        }
        double[] activities = new double[penalty.length];
        for (int i = 0; i < activities.length; i++) {
            activities[i] = matrix.normals[i].dot(point);
        }
        work += (long) point.length * (point.length + multipliers.length);
        return new Response(point, multipliers, activities, size);
    }

    long work() {
        return work;
    }
}
