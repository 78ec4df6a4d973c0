package io.minlp.internal.convexity.rewrite;

import io.minlp.internal.convexity.term.Curvature;
import io.minlp.internal.convexity.term.Kind;
import io.minlp.internal.convexity.term.Sum;
import io.minlp.internal.convexity.term.SumBuilder;
import io.minlp.internal.convexity.term.Term;
import io.minlp.internal.convexity.term.Terms;
import io.minlp.internal.convexity.term.Values;
import io.minlp.internal.interval.Interval;
import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.linalg.DoubleList;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.region.Region;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The functions of the model, applied to canonical sums. Every result equals the function on its domain. */
public final class SumAlgebra {
    /** Rewriting rules call one another at most this deep. */
    private static final int NESTING_LIMIT = 24;

    private static final double[] SQUARE = {2};
    private static final double[] PRODUCT = {1, 1};

    private final Region region;
    private final Terms terms;
    private final ProvenShapes shapes = new ProvenShapes();
    private final StopSignal stop;
    private final RewriteLevel effort;
    private final @Nullable BinaryProducts binaryProducts;
    private int nesting;

    /** Uses {@link RewriteLevel#IDENTITIES}. */
    public SumAlgebra(Region region, StopSignal stop) {
        this(region, new Terms(region), stop, RewriteLevel.IDENTITIES, null);
    }

    private SumAlgebra(
            Region region, Terms terms, StopSignal stop, RewriteLevel effort, @Nullable BinaryProducts binaryProducts) {
        this.region = region;
        this.terms = terms;
        this.stop = stop;
        this.effort = effort;
        this.binaryProducts = binaryProducts;
    }

    /** The same terms under a greater effort. */
    public SumAlgebra with(RewriteLevel greater, BinaryProducts products) {
        return new SumAlgebra(region, terms, stop, greater, products);
    }

    public Region region() {
        return region;
    }

    public Terms terms() {
        return terms;
    }

    public StopSignal stop() {
        return stop;
    }

    RewriteLevel effort() {
        return effort;
    }

    @Nullable
    BinaryProducts binaryProducts() {
        return binaryProducts;
    }

    /** Whether a rule may call further rules. Each true answer is paired with {@link #leave}. */
    boolean enter() {
        if (nesting == NESTING_LIMIT) {
            return false;
        }
        nesting++;
        return true;
    }

    void leave() {
        assert nesting > 0 : "left without entering";
        nesting--;
    }

    Sum variable(int column) {
        Interval range = region.range(column);
        boolean folds = effort != RewriteLevel.IDENTITIES && range.lower() == range.upper();
        return folds ? Sum.of(range.lower()) : terms.sumOfVariable(column);
    }

    /** Regroups terms whose curvature shows only when they are taken together. */
    public Sum gather(Sum sum) {
        if (sum.curvature() != Curvature.UNKNOWN) {
            return sum;
        }
        Sum gathered = new Quadratics(this).gather(sum);
        return gathered.curvature() == Curvature.UNKNOWN ? OneVariable.gather(gathered, this) : gathered;
    }

    /** A function with no rule of its own. */
    Sum apply(Kind kind, Sum... arguments) {
        Sum[] gathered = new Sum[arguments.length];
        for (int k = 0; k < gathered.length; k++) {
            gathered[k] = gather(arguments[k]);
        }
        return sumOf(terms.of(kind, gathered));
    }

    /** The term, or under a greater effort the secant that equals a function of one binary at 0 and 1. */
    Sum sumOf(Term term) {
        if (effort != RewriteLevel.IDENTITIES
                && term.depth() == 1
                && !term.isCoded()
                && region.isBinary(term.onlyColumn())) {
            double atZero = Values.at(term, 0);
            double rise = Values.at(term, 1) - atZero;
            if (Double.isFinite(rise)) {
                return terms.affine(SparseVector.of(term.onlyColumn(), rise), atZero);
            }
        }
        return Sum.of(term);
    }

    public Sum power(Sum base, double exponent) {
        if (exponent == 2 && isPlainFactor(base)) {
            return Sum.of(terms.monomial(new Sum[] {base}, SQUARE));
        }
        return new FactorProduct(this).times(base, exponent).build();
    }

    public Sum product(Sum left, Sum right) {
        int order = isPlainFactor(left) && isPlainFactor(right) ? left.compareTo(right) : 0;
        if (order != 0) {
            return Sum.of(terms.monomial(order < 0 ? new Sum[] {left, right} : new Sum[] {right, left}, PRODUCT));
        }
        return new FactorProduct(this).times(left, 1).times(right, 1).build();
    }

    /** Whether it is a variable that no rule for products would change. A quadratic form may have millions of those. */
    private boolean isPlainFactor(Sum sum) {
        return effort == RewriteLevel.IDENTITIES
                && sum.isSingle(Kind.VARIABLE)
                && sum.weight(0) == 1
                && terms.range(sum.term(0)).upper() > 0;
    }

    /** Uses exp(c + Σ pₖ log aₖ) = e^c · Π aₖ^pₖ. */
    public Sum exp(Sum argument) {
        for (int k = 0; k < argument.size(); k++) {
            if (argument.term(k).kind() != Kind.LOG) {
                return apply(Kind.EXP, argument);
            }
        }
        if (!enter()) {
            return apply(Kind.EXP, argument);
        }
        FactorProduct product = new FactorProduct(this).times(Sum.of(Math.exp(argument.constant())), 1);
        for (int k = 0; k < argument.size(); k++) {
            product.times(argument.term(k).argument(0), argument.weight(k));
        }
        Sum result = product.build();
        leave();
        return result;
    }

    /** Splits the logarithm of a monomial, and recognises that of a sum of exponentials. */
    Sum log(Sum argument) {
        if (argument.isConstant()) {
            return Sum.of(Math.log(argument.constant()));
        }
        Sum expanded = argument.isSingle(Kind.MONOMIAL) ? logOfTerm(argument, 0) : logSumExp(argument);
        return expanded == null ? plainLog(argument) : expanded;
    }

    private Sum plainLog(Sum argument) {
        double size = argument.constant() == 0 ? Math.abs(argument.leadingWeight()) : 1;
        return apply(Kind.LOG, argument.dividedBy(size)).plus(Math.log(size));
    }

    /** The logarithm of the k-th weighted term, where it is an exponential or a monomial of nonnegative bases. */
    private @Nullable Sum logOfTerm(Sum sum, int k) {
        Term term = sum.term(k);
        if (sum.weight(k) < 0 || (term.kind() != Kind.EXP && term.kind() != Kind.MONOMIAL)) {
            return null;
        }
        SumBuilder log = new SumBuilder().add(Math.log(sum.weight(k)));
        if (term.kind() == Kind.EXP) {
            return log.add(term.argument(0), 1).build();
        }
        for (int i = 0; i < term.arity(); i++) {
            if (!terms.isNonnegative(term.argument(i))) {
                return null;
            }
            log.add(plainLog(term.argument(i)), term.exponent(i));
        }
        return log.build();
    }

    /** The logarithm of a sum of exponentials and of monomials with convex logarithms; null for any other sum. */
    @Nullable
    Sum logSumExp(Sum sum) {
        List<Sum> logs = new ArrayList<>();
        for (int k = 0; k < sum.size(); k++) {
            Term term = sum.term(k);
            Sum log = term.kind() == Kind.EXP || (term.kind() == Kind.MONOMIAL && term.exponent(0) < 0)
                    ? logOfTerm(sum, k)
                    : null;
            if (log == null || (term.kind() != Kind.EXP && !log.curvature().isConvex())) {
                return null;
            }
            logs.add(log);
        }
        if (sum.constant() > 0) {
            logs.add(Sum.of(Math.log(sum.constant())));
        }
        if (sum.constant() < 0 || logs.isEmpty()) {
            return null;
        }
        return logs.size() == 1 ? logs.get(0) : apply(Kind.LOG_SUM_EXP, logs.toArray(new Sum[0]));
    }

    /** Uses λa · log(λa) = λ · a log a + λ log λ · a, so that multiples of one argument share a term. */
    Sum xLogX(Sum argument) {
        if (argument.isConstant()) {
            double value = argument.constant();
            return Sum.of(value == 0 ? 0 : value * Math.log(value));
        }
        double size = argument.isAffine() ? Math.abs(argument.leadingWeight()) : 1;
        return apply(Kind.X_LOG_X, argument.dividedBy(size)).times(size).plus(argument, Math.log(size));
    }

    public Sum abs(Sum argument) {
        Sum gathered = gather(argument);
        Interval range = terms.range(gathered);
        if (!range.straddlesZero()) {
            return range.lower() >= 0 ? gathered : gathered.times(-1);
        }
        double leading = gathered.leadingWeight();
        return sumOf(terms.of(Kind.ABS, gathered.dividedBy(leading))).times(Math.abs(leading));
    }

    /** The largest of the pieces for sign +1, and the least for −1. Pieces that never decide it are left out. */
    Sum max(Sum[] pieces, int sign) {
        Sum[] signed = new Sum[pieces.length];
        int surest = 0;
        double floor = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < pieces.length; k++) {
            signed[k] = gather(pieces[k].times(sign));
            double least = terms.range(signed[k]).lower();
            if (least > floor) {
                floor = least;
                surest = k;
            }
        }
        List<Sum> kept = new ArrayList<>();
        for (int k = 0; k < pieces.length; k++) {
            if (k == surest || terms.range(signed[k]).upper() > floor) {
                kept.add(signed[k]);
            }
        }
        Sum largest = kept.size() == 1 ? kept.get(0) : sumOf(terms.of(Kind.MAX, kept.toArray(new Sum[0])));
        return largest.times(sign);
    }

    /** (Σ |legₖ|^order)^(1/order), with the constant legs joined into one. */
    public Sum norm(List<Sum> legs, double order) {
        List<Sum> kept = new ArrayList<>();
        DoubleList constants = new DoubleList();
        for (Sum leg : legs) {
            if (leg.isConstant()) {
                constants.add(leg.constant());
            } else {
                kept.add(gather(leg));
            }
        }
        double constant = Values.norm(constants.toArray(), order);
        if (constant != 0 || kept.isEmpty()) {
            kept.add(Sum.of(constant));
        }
        return kept.size() == 1 ? abs(kept.get(0)) : sumOf(terms.norm(kept.toArray(new Sum[0]), order));
    }

    ProvenShapes shapes() {
        return shapes;
    }
}
