package io.minlp.internal.convexity.term;

import io.minlp.internal.expression.SumLargest;
import io.minlp.internal.interval.Exponents;
import io.minlp.internal.interval.Interval;
import java.util.Arrays;

/**
 * What the composition rules of disciplined convex programming (DCP) prove of a term.
 *
 * @param directions for each argument +1 where the term never falls as it grows, −1 where it never rises, or else 0
 */
record TermProperties(Interval range, Curvature curvature, byte[] directions) {
    static final TermProperties OF_VARIABLE = new TermProperties(Interval.ALL, Curvature.AFFINE, new byte[0]);

    /**
     * A convex h of arguments aₖ is convex if each aₖ is affine, or convex with h rising in it, or concave with h
     * falling in it: h(a(λx + μy)) ≤ h(λa(x) + μa(y)) ≤ λh(a(x)) + μh(a(y)). The concave case is its mirror image.
     */
    static TermProperties of(Term term, Terms terms) {
        Interval[] ranges = new Interval[term.arity()];
        for (int k = 0; k < ranges.length; k++) {
            ranges[k] = needsSign(term, k) ? terms.signedRange(term.argument(k)) : terms.range(term.argument(k));
        }
        byte[] directions = new byte[ranges.length];
        Curvature outer = outerCurvature(term, ranges, directions);
        Curvature curvature = outer;
        for (int k = 0; k < ranges.length && term.kind() != Kind.CONVEX_GROUP; k++) {
            Curvature inner = term.argument(k).curvature();
            if (inner != Curvature.AFFINE && (directions[k] == 0 || inner.times(directions[k]) != outer)) {
                curvature = Curvature.UNKNOWN;
            }
        }
        return new TermProperties(range(term, ranges), curvature, directions);
    }

    private static boolean needsSign(Term term, int k) {
        return term.kind() == Kind.ODD
                || term.kind() == Kind.PIECEWISE
                || (term.kind() == Kind.MONOMIAL && !term.isProduct() && !isPositiveEven(term.exponent(k)));
    }

    private static boolean isPositiveEven(double exponent) {
        return exponent > 0 && Exponents.isEven(exponent);
    }

    /** The curvature as a function of the arguments over their ranges. Fills in the directions. */
    private static Curvature outerCurvature(Term term, Interval[] ranges, byte[] directions) {
        switch (term.kind()) {
            case MONOMIAL -> {
                return monomial(term, ranges, directions);
            }
            case QUADRATIC -> {
                return term.form().squares() == null ? Curvature.UNKNOWN : Curvature.CONVEX;
            }
            case SIN, COS -> {
                // The second derivative is the negated value.
                boolean sine = term.kind() == Kind.SIN;
                directions[0] = sign(sine ? ranges[0].cos() : ranges[0].sin().times(-1));
                int sign = sign(sine ? ranges[0].sin() : ranges[0].cos());
                return sign == 0 ? Curvature.UNKNOWN : Curvature.CONCAVE.times(sign);
            }
            case ODD -> {
                directions[0] = ranges[0].suits(term.odd()) ? (byte) 1 : 0;
                int bend = directions[0] * sign(ranges[0]) * (term.odd().flattens() ? -1 : 1);
                return bend == 0 ? Curvature.UNKNOWN : Curvature.CONVEX.times(bend);
            }
            case PIECEWISE -> {
                directions[0] = (byte) term.piecewise().direction(ranges[0]);
                return term.piecewise().isConvexOn(ranges[0]) ? Curvature.CONVEX : Curvature.UNKNOWN;
            }
            case EXP, MAX, LOG_SUM_EXP, CONVEX_GROUP -> Arrays.fill(directions, (byte) 1);
            // The perspective s · f(a / s) keeps the curvature of f and its direction in a: its epigraph is the cone
            // over that of f.
            case LOG, SCALED_LOG, SCALED_EXP -> directions[0] = 1;
            case X_LOG_X -> directions[0] = ranges[0].lower() >= 1 / Math.E ? (byte) 1 : 0;
            case ABS, NORM -> {
                for (int k = 0; k < ranges.length; k++) {
                    directions[k] = sign(ranges[k]);
                }
            }
            case CODED -> Arrays.fill(directions, (byte) (term.code().function() instanceof SumLargest ? 1 : 0));
            case VARIABLE -> {}
        }
        return term.kind() == Kind.LOG || term.kind() == Kind.SCALED_LOG ? Curvature.CONCAVE : Curvature.CONVEX;
    }

    private static byte sign(Interval range) {
        return (byte) (range.lower() >= 0 ? 1 : range.upper() <= 0 ? -1 : 0);
    }

    /**
     * For m = Π aₖ^pₖ with a > 0 the Hessian is m · A⁻¹(ppᵀ − diag p)A⁻¹, where A = diag a. If all p < 0, both parts
     * are positive semidefinite. If all p > 0 and Σp ≤ 1, Cauchy–Schwarz gives (p·v)² ≤ Σp · Σpv² ≤ Σpv², so m is
     * concave. If only p₀ > 0 and Σp ≥ 1, then m ≤ t says |a₀| ≤ (t · Π aₖ^−pₖ)^(1/p₀), whose right side is concave
     * by the last case; so m is convex, and for an even p₀ whatever the sign of a₀.
     */
    private static Curvature monomial(Term term, Interval[] ranges, byte[] directions) {
        int positives = 0;
        double degree = 0;
        boolean signed = false;
        for (int k = 0; k < ranges.length; k++) {
            double exponent = term.exponent(k);
            // A fractional power confines its base to a ≥ 0, which is a convex set where the base is concave.
            boolean confined = !Exponents.isInteger(exponent)
                    && term.argument(k).curvature().isConcave();
            if (ranges[k].lower() >= 0 || confined) {
                directions[k] = (byte) Math.signum(exponent);
            } else if (isPositiveEven(exponent)) {
                directions[k] = sign(ranges[k]);
                signed = true;
            } else {
                boolean oddPower = term.isPower() && exponent > 0 && Exponents.isInteger(exponent);
                Arrays.fill(directions, oddPower ? (byte) 1 : 0);
                return Curvature.UNKNOWN;
            }
            positives += exponent > 0 ? 1 : 0;
            degree += exponent;
        }
        if (positives == 0 || (positives == 1 && Exponents.tidy(degree) >= 1)) {
            return Curvature.CONVEX;
        }
        boolean mean = positives == ranges.length && Exponents.tidy(degree) <= 1 && !signed;
        return mean ? Curvature.CONCAVE : Curvature.UNKNOWN;
    }

    private static Interval range(Term term, Interval[] ranges) {
        return switch (term.kind()) {
            case MONOMIAL -> {
                Interval product = Interval.of(1);
                for (int k = 0; k < ranges.length; k++) {
                    product = product.times(ranges[k].power(term.exponent(k)));
                }
                yield product;
            }
            case QUADRATIC -> term.form().range(ranges);
            case EXP -> ranges[0].exp();
            case LOG -> ranges[0].log();
            case X_LOG_X -> ranges[0].xLogX();
            case SCALED_EXP, SCALED_LOG -> {
                Interval scale = ranges[1].intersect(Interval.NONNEGATIVE);
                Interval ratio = ranges[0].times(scale.power(-1));
                yield scale.times(term.kind() == Kind.SCALED_EXP ? ratio.exp() : ratio.log());
            }
            case SIN -> ranges[0].sin();
            case COS -> ranges[0].cos();
            case ODD -> ranges[0].under(term.odd());
            case ABS -> ranges[0].abs();
            case MAX, LOG_SUM_EXP, NORM -> risingRange(term, ranges);
            case PIECEWISE -> term.piecewise().range(ranges[0]);
            case CONVEX_GROUP -> ranges[0];
            case CODED -> term.code().function() instanceof SumLargest ? risingRange(term, ranges) : Interval.ALL;
            case VARIABLE -> Interval.ALL;
        };
    }

    /** For a term that rises with each argument, or with its magnitude. */
    private static Interval risingRange(Term term, Interval[] ranges) {
        double[] least = new double[ranges.length];
        double[] most = new double[ranges.length];
        for (int k = 0; k < ranges.length; k++) {
            Interval range = term.kind() == Kind.NORM ? ranges[k].abs() : ranges[k];
            least[k] = range.lower();
            most[k] = range.upper();
        }
        return new Interval(Values.apply(term, least), Values.apply(term, most));
    }
}
