package io.minlp.internal.formulation;

import io.minlp.internal.convexity.term.Curvature;
import io.minlp.internal.convexity.term.Emitter;
import io.minlp.internal.convexity.term.Inverse;
import io.minlp.internal.convexity.term.Kind;
import io.minlp.internal.convexity.term.Sum;
import io.minlp.internal.convexity.term.Term;
import io.minlp.internal.expression.SumLargest;
import io.minlp.internal.interval.Interval;
import io.minlp.internal.linalg.Affine;
import java.util.ArrayList;
import java.util.List;

/** Turns {@code weight · term ≤ limit} into rows and atoms, one rule for each kind of term. */
final class TermRules {
    private final Splitter splitter;
    private final Draft draft;
    private final MonomialRules monomials;
    private final Emitter emitter = new Emitter();

    TermRules(Splitter splitter, Draft draft) {
        this.splitter = splitter;
        this.draft = draft;
        monomials = new MonomialRules(splitter, draft);
    }

    /** The left side is convex, so the weight is negative exactly where the term is concave. */
    void add(Term term, double weight, Affine limit) {
        if (limit.isConstant() && addInverted(term, weight, limit.constant())) {
            return;
        }
        if (term.kind() == Kind.CODED && term.code().function() instanceof SumLargest largest) {
            addSumLargest(term, largest, weight, limit);
            return;
        }
        Sum first = term.argument(0);
        switch (term.kind()) {
            case MONOMIAL -> monomials.add(term, weight, limit);
            case EXP, SCALED_EXP -> {
                // w · s · exp(a / s) = s · exp((a + s · log w) / s)
                Affine scale = scale(term);
                draft.addCurve(Curve.EXP, draft.plus(splitter.above(first, 1), scale, Math.log(weight)), scale, limit);
            }
            case LOG, SCALED_LOG ->
                draft.addCurve(Curve.NEGATED_LOG, splitter.bound(first, 1), scale(term), limit.times(-1 / weight));
            case X_LOG_X ->
                draft.addCurve(Curve.X_LOG_X, splitter.above(first, 1), Affine.ONE, limit.times(1 / weight));
            case ABS -> addAbs(first, weight, limit);
            case MAX -> {
                for (int k = 0; k < term.arity(); k++) {
                    splitter.require(term.argument(k), weight, limit);
                }
            }
            case NORM -> addNorm(term, weight, limit);
            case LOG_SUM_EXP -> {
                if (term.arity() == 2) {
                    addSoftplus(term, limit.times(1 / weight));
                } else {
                    addLogSumExp(term, limit.times(1 / weight));
                }
            }
            case SIN, COS, ODD, PIECEWISE, CODED, CONVEX_GROUP, QUADRATIC, VARIABLE ->
                draft.addFunction(emitter.formula(Sum.of(term).times(weight)), Sum.of(term), limit);
        }
    }

    private Affine scale(Term term) {
        return term.arity() == 1 ? Affine.ONE : splitter.above(term.argument(1), 1);
    }

    /** A monotone function against a constant is a bound on its argument, and needs no atom. */
    private boolean addInverted(Term term, double weight, double limit) {
        Interval allowed = Inverse.of(term, weight, limit);
        if (allowed == null) {
            return false;
        }
        Sum argument = term.argument(0);
        Curvature curvature = argument.curvature();
        // A lower end on a convex argument, or the reverse, is one that the argument's known sign already gives.
        if (allowed.upper() < Double.POSITIVE_INFINITY && curvature.isConvex()) {
            requireScaled(argument.plus(-allowed.upper()));
        }
        if (allowed.lower() > Double.NEGATIVE_INFINITY && curvature.isConcave()) {
            requireScaled(argument.plus(-allowed.lower()).times(-1));
        }
        return true;
    }

    private void requireScaled(Sum row) {
        splitter.require(row, Splitter.rowScale(row), Affine.ZERO);
    }

    private void addAbs(Sum argument, double weight, Affine limit) {
        Affine value = splitter.bound(argument, weight);
        draft.addRow(value, limit);
        draft.addRow(value.times(-1), limit);
    }

    /** The sum of the n largest aₖ is the least n · t + Σ max(0, aₖ − t), by the duality of linear programs. */
    private void addSumLargest(Term term, SumLargest largest, double weight, Affine limit) {
        Affine[] arguments = new Affine[term.arity()];
        double[] least = new double[arguments.length];
        double[] most = new double[arguments.length];
        for (int k = 0; k < arguments.length; k++) {
            arguments[k] = splitter.above(term.argument(k), 1);
            least[k] = draft.range(arguments[k]).lower();
            most[k] = draft.range(arguments[k]).upper();
        }
        int threshold = draft.addColumn(new Interval(largest.threshold(least), largest.threshold(most)));
        draft.define(new Definition.OfThreshold(threshold, largest, arguments));
        List<Affine> parts = new ArrayList<>();
        parts.add(Affine.ofColumn(threshold).times(largest.count()));
        for (Affine argument : arguments) {
            Affine excess = draft.plus(argument, Affine.ofColumn(threshold), -1);
            int column = draft.addColumn(
                    new Interval(0, Math.max(0, draft.range(excess).upper())));
            draft.define(new Definition.OfPositivePart(column, excess));
            draft.addRow(excess, Affine.ofColumn(column));
            parts.add(Affine.ofColumn(column));
        }
        draft.addRow(draft.total(parts).times(weight), limit);
    }

    private void addNorm(Term term, double weight, Affine limit) {
        double order = term.exponent(0);
        Curve curve = order == 2 ? Curve.SQUARE : new Curve(Curve.Shape.ABS_POWER, order);
        if (limit.isConstant() && limit.constant() > 0) {
            addBall(term, curve, limit.constant() / weight);
        } else if (limit.isConstant()) {
            for (int k = 0; k < term.arity(); k++) {
                addAbs(term.argument(k), weight, limit);
            }
        } else if (order == 2 && term.arity() == 2) {
            // ‖(u, v)‖ ≤ t is u² / (t + v) ≤ t − v: one atom, each of whose cuts touches the cone.
            Affine v = splitter.bound(term.argument(1), weight);
            draft.addCurve(
                    curve, splitter.bound(term.argument(0), weight), draft.plus(limit, v, 1), draft.plus(limit, v, -1));
        } else {
            addCone(term, curve, weight, limit);
        }
    }

    /** ‖u‖ₚ ≤ r is Σ |uₖ|^p ≤ r^p, scaled so that a term is about 1, or more where a large radius needs the digits. */
    private void addBall(Term norm, Curve curve, double radius) {
        double order = curve.exponent();
        double room = Math.max(norm.arity(), radius);
        List<Affine> parts = new ArrayList<>();
        for (int k = 0; k < norm.arity(); k++) {
            Affine leg = splitter.bound(norm.argument(k), Math.pow(room, 1 / order) / radius);
            if (leg.isConstant()) {
                parts.add(Affine.ONE.times(curve.value(leg.constant())));
            } else if (order == 2) {
                parts.add(draft.aboveSquare(leg));
            } else {
                parts.add(draft.aboveCurve(
                        curve, leg, Affine.ONE, draft.range(leg).abs().power(order)));
            }
        }
        draft.addRow(draft.total(parts), Affine.ONE.times(room));
    }

    /**
     * ‖u‖ₚ ≤ t is Σ |uₖ|^p / t^(p − 1) ≤ t. With a column for each share every atom has one leg, and few cuts for each
     * do what exponentially many would for the whole cone.
     */
    private void addCone(Term norm, Curve curve, double weight, Affine axis) {
        Affine limit = draft.shortened(draft.resolved(axis));
        Affine[] legs = new Affine[norm.arity()];
        int[] shares = new int[legs.length];
        List<Affine> parts = new ArrayList<>();
        for (int k = 0; k < legs.length; k++) {
            legs[k] = splitter.bound(norm.argument(k), weight);
            shares[k] = draft.addColumn(new Interval(0, draft.range(legs[k]).magnitude()));
            parts.add(Affine.ofColumn(shares[k]));
        }
        draft.define(new Definition.OfShares(shares, legs, curve.exponent(), limit));
        draft.addRow(draft.total(parts), limit);
        for (int k = 0; k < legs.length; k++) {
            draft.addCurve(curve, legs[k], limit, parts.get(k));
        }
    }

    /** log(exp a + exp b) ≤ t is log(1 + exp(a − b)) ≤ t − b: one atom, where the general rule takes two and a row. */
    private void addSoftplus(Term term, Affine limit) {
        Affine first = splitter.above(term.argument(0), 1);
        Affine second = splitter.above(term.argument(1), 1);
        Affine shorter = first.terms().size() < second.terms().size() ? first : second;
        Affine longer = first.terms().size() < second.terms().size() ? second : first;
        draft.addCurve(Curve.SOFTPLUS, draft.plus(longer, shorter, -1), Affine.ONE, draft.plus(limit, shorter, -1));
    }

    /** log Σ exp aₖ ≤ t is Σ exp(aₖ − t) ≤ 1. Both sides are multiplied by the count, so that a term is about 1. */
    private void addLogSumExp(Term term, Affine limit) {
        int count = term.arity();
        List<Affine> parts = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            Affine argument =
                    draft.plus(splitter.above(term.argument(k), 1), limit, -1).plus(Math.log(count));
            parts.add(
                    argument.isConstant()
                            ? Affine.ONE.times(Math.exp(argument.constant()))
                            : draft.aboveCurve(Curve.EXP, argument, Affine.ONE, new Interval(0, count)));
        }
        draft.addRow(draft.total(parts), Affine.ONE.times(count));
    }
}
