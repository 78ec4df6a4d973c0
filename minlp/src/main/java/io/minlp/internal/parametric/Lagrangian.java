package io.minlp.internal.parametric;

import io.minlp.internal.linalg.DenseVectors;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.tolerance.Tolerances;

/**
 * The point that belongs to some multipliers, and the bound that they prove by weak duality, computed afresh from the
 * program's own rows. The Lagrangian has the factorised matrix M for its Hessian. With the gradient r at the point, its
 * minimum lies ½ rᵀM⁻¹r below its value there, which is at most ½ (Σ |rⱼ| √(M⁻¹)ⱼⱼ)².
 */
final class Lagrangian {
    final double[] point;

    /** Of every constraint. */
    final double[] multipliers;

    private final KktFactors factors;
    private final double[] equationMultipliers;
    private final double[] gradient;
    private double value;
    private double terms;
    private long work;

    Lagrangian(KktFactors factors) {
        this.factors = factors;
        point = new double[factors.hessian.length];
        gradient = new double[point.length];
        multipliers = new double[factors.penalty.length];
        equationMultipliers = new double[factors.equations.size()];
    }

    /** Finds the point, and returns the bound. */
    double minimum(QuadraticObjective objective, KktFactors.Response free, RangeSpaceMethod method) {
        locate(free, method);
        value = objective.constant();
        terms = Math.abs(value);
        for (int j = 0; j < point.length; j++) {
            double slope = objective.cost()[j] - factors.shift[j];
            double bend = factors.hessian[j].dot(point) + 2 * factors.shift[j] * point[j];
            gradient[j] = slope + bend;
            value += (slope + bend / 2) * point[j];
            terms += Math.abs(point[j]) * (Math.abs(slope) + factors.hessian[j].absoluteDot(point));
            work += 2L * factors.hessian[j].size();
        }
        for (int i = 0; i < multipliers.length; i++) {
            if (multipliers[i] != 0 || factors.penalty[i] > 0) {
                // The side follows the sign, so the bound holds whatever the method has done.
                addConstraint(i, multipliers[i] > 0 ? method.lower[i] : method.upper[i]);
            }
        }
        double distance = 0;
        for (int j = 0; j < point.length; j++) {
            distance += Math.abs(gradient[j]) * factors.reach[j];
        }
        double bound = value - distance * distance / 2 - rounding();
        return Double.isFinite(bound) ? bound : Double.NEGATIVE_INFINITY;
    }

    private void locate(KktFactors.Response free, RangeSpaceMethod method) {
        System.arraycopy(free.point(), 0, point, 0, point.length);
        System.arraycopy(free.equationMultipliers(), 0, equationMultipliers, 0, equationMultipliers.length);
        System.arraycopy(method.multipliers, 0, multipliers, 0, multipliers.length);
        for (int k = 0; k < method.active.size(); k++) {
            int i = method.active.get(k);
            KktFactors.Response response = factors.response(i);
            DenseVectors.addMultiple(point, multipliers[i], response.point());
            DenseVectors.addMultiple(equationMultipliers, multipliers[i], response.equationMultipliers());
            if (multipliers[i] * (method.side(i) == method.lower[i] ? 1 : -1) < 0
                    && method.lower[i] < method.upper[i]) {
                multipliers[i] = 0;
            }
        }
        for (int e = 0; e < equationMultipliers.length; e++) {
            multipliers[factors.equations.get(e)] = equationMultipliers[e];
        }
        work += (method.active.size() + 4L) * point.length;
    }

    private void addConstraint(int i, double side) {
        SparseVector normal = factors.matrix.normals[i];
        double excess = normal.dot(point) - side;
        double pull = factors.penalty[i] * excess;
        value += (pull / 2 - multipliers[i]) * excess;
        terms += Math.abs(multipliers[i]) * (normal.absoluteDot(point) + Math.abs(side));
        normal.addTo(gradient, pull - multipliers[i]);
        work += 3L * normal.size();
    }

    /** What the last bound has allowed for its own rounding errors. */
    double rounding() {
        return Tolerances.CANCELLATION * terms;
    }

    long work() {
        return work;
    }
}
