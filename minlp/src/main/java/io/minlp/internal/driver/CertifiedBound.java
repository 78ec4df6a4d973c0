package io.minlp.internal.driver;

import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.nlp.Certificate;
import io.minlp.internal.nlp.ConvexProgram;
import io.minlp.internal.nlp.NlpResult;
import io.minlp.internal.nlp.NlpStatus;
import io.minlp.internal.nlp.Tangent;

/**
 * The bound that a certificate proves by weak duality. Each tangent lies below its function, so for multipliers λ ≥ 0
 * and row duals y of the right signs, every feasible z has {@code objective(z) ≥ d·z + constant}, where d is
 * {@code cost + objective slope + Σ λ slopes − Aᵀy}. The right side is then minimised over the box.
 *
 * <p>It works on the whole program, so a bound that prunes never rests on the convex solver's own reductions.
 */
final class CertifiedBound {
    /** As in the simplex method, a reduced cost below this share of its terms counts as 0 against a missing bound. */
    private static final double DUAL_TOLERANCE = 1e-7;

    /** The least summed violation that proves a subproblem infeasible. */
    private static final double LEAST_VIOLATION = 1e-9;

    private final LinearProgram polyhedron;
    private final double[] reduced;
    private final double[] size;
    private double constant;

    private CertifiedBound(LinearProgram polyhedron) {
        this.polyhedron = polyhedron;
        reduced = new double[polyhedron.columnCount()];
        size = new double[reduced.length];
    }

    /** Without the objective's offset. */
    static double of(ConvexProgram program, NlpResult result) {
        if (result.status() == NlpStatus.EMPTY_POLYHEDRON) {
            return Double.POSITIVE_INFINITY;
        }
        Certificate certificate = result.certificate();
        if (certificate == null) {
            return Double.NEGATIVE_INFINITY;
        }
        CertifiedBound sum = new CertifiedBound(program.polyhedron());
        sum.addConstraints(certificate);
        if (result.status() == NlpStatus.INFEASIBLE) {
            return sum.minimum(result.point()) > LEAST_VIOLATION ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }
        Tangent objective = certificate.objective();
        if (objective != null) {
            sum.add(objective.slope(), objective.constant(), 1);
        } else if (program.objective() != null) {
            return Double.NEGATIVE_INFINITY;
        }
        sum.add(SparseVector.ofDense(program.polyhedron().cost()), 0, 1);
        return sum.minimum(result.point());
    }

    private void addConstraints(Certificate certificate) {
        for (int i = 0; i < certificate.multipliers().length; i++) {
            Tangent tangent = certificate.constraints().get(i);
            if (tangent != null && certificate.multipliers()[i] > 0) {
                add(tangent.slope(), tangent.constant(), certificate.multipliers()[i]);
            }
        }
        for (int i = 0; i < certificate.rowDuals().length; i++) {
            double dual = certificate.rowDuals()[i];
            LinearRow row = polyhedron.rows().get(i);
            double side = dual > 0 ? row.lower() : row.upper();
            if (dual != 0 && Double.isFinite(side)) {
                add(row.coefficients(), -side, -dual);
            }
        }
    }

    private void add(SparseVector slope, double offset, double factor) {
        constant += factor * offset;
        for (int k = 0; k < slope.size(); k++) {
            double term = factor * slope.values()[k];
            reduced[slope.indices()[k]] += term;
            size[slope.indices()[k]] += Math.abs(term);
        }
    }

    private double minimum(double[] point) {
        double sum = constant;
        for (int j = 0; j < reduced.length; j++) {
            double end = reduced[j] > 0 ? polyhedron.lower()[j] : polyhedron.upper()[j];
            if (Double.isInfinite(end) && Math.abs(reduced[j]) <= DUAL_TOLERANCE * (1 + size[j])) {
                end = point[j] - Math.copySign(1 + Math.abs(point[j]), reduced[j]);
            }
            sum += reduced[j] * end;
        }
        return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
    }
}
