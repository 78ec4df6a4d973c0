package io.minlp.internal.convexity.term;

import io.minlp.internal.linalg.SparseVector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The function {@code constant + Σ weight(k) · term(k)}, with distinct terms in their order. Immutable. */
public final class Sum implements Comparable<Sum> {
    private static final Term[] NO_TERMS = {};
    private static final double[] NO_WEIGHTS = {};
    private static final double[] UNIT_WEIGHT = {1};

    public static final Sum ZERO = of(0);

    private final Term[] terms;
    private final double[] weights;
    private final double constant;

    Sum(Term[] terms, double[] weights, double constant) {
        this.terms = terms;
        this.weights = weights;
        this.constant = constant + 0.0;
        assert weights.length == terms.length && isAscending(terms) : "terms out of order";
    }

    private static boolean isAscending(Term[] terms) {
        for (int k = 1; k < terms.length; k++) {
            if (terms[k - 1].id() >= terms[k].id()) {
                return false;
            }
        }
        return true;
    }

    public static Sum of(double constant) {
        return new Sum(NO_TERMS, NO_WEIGHTS, constant);
    }

    public static Sum of(Term term) {
        return new Sum(new Term[] {term}, UNIT_WEIGHT, 0);
    }

    public int size() {
        return terms.length;
    }

    public Term term(int k) {
        return terms[k];
    }

    public double weight(int k) {
        return weights[k];
    }

    /** 0 for a term that it lacks. */
    public double weightOf(Term term) {
        int position = Arrays.binarySearch(terms, term, Term.ORDER);
        return position < 0 ? 0 : weights[position];
    }

    public double constant() {
        return constant;
    }

    public boolean isConstant() {
        return terms.length == 0;
    }

    public boolean isAffine() {
        return terms.length == 0 || terms[terms.length - 1].isVariable();
    }

    /** Whether it is a multiple of one term of this kind, with no constant. */
    public boolean isSingle(Kind kind) {
        return terms.length == 1 && constant == 0 && terms[0].kind() == kind;
    }

    /** Whether it calls a user's or a built-in function anywhere. */
    public boolean isCoded() {
        for (Term term : terms) {
            if (term.isCoded()) {
                return true;
            }
        }
        return false;
    }

    public boolean isFinite() {
        for (double weight : weights) {
            if (!Double.isFinite(weight)) {
                return false;
            }
        }
        return Double.isFinite(constant);
    }

    /** How many terms are variables. The nonlinear terms begin at this position. */
    public int linearCount() {
        int count = 0;
        while (count < terms.length && terms[count].isVariable()) {
            count++;
        }
        return count;
    }

    /** The weights of the variables, by column. */
    public SparseVector linear() {
        int[] columns = new int[linearCount()];
        for (int k = 0; k < columns.length; k++) {
            columns[k] = terms[k].onlyColumn();
        }
        return new SparseVector(columns, Arrays.copyOf(weights, columns.length));
    }

    /** The nonlinear terms alone. */
    public Sum nonlinear() {
        int from = linearCount();
        return new Sum(Arrays.copyOfRange(terms, from, size()), Arrays.copyOfRange(weights, from, size()), 0);
    }

    /** The one column that it depends on, {@link Term#MANY_COLUMNS} or {@link Term#NO_COLUMN}. */
    public int onlyColumn() {
        int column = terms.length == 0 ? Term.NO_COLUMN : terms[0].onlyColumn();
        for (Term term : terms) {
            if (term.onlyColumn() != column) {
                return Term.MANY_COLUMNS;
            }
        }
        return column;
    }

    /** The first weight of the largest magnitude. */
    public double leadingWeight() {
        double leading = 0;
        for (double weight : weights) {
            leading = Math.abs(weight) > Math.abs(leading) ? weight : leading;
        }
        return leading;
    }

    public Curvature curvature() {
        Curvature curvature = Curvature.AFFINE;
        for (int k = terms.length - 1; k >= 0 && !terms[k].isVariable(); k--) {
            curvature = curvature.plus(terms[k].curvature().times(weights[k]));
        }
        return curvature;
    }

    public Sum times(double factor) {
        return factor == 1 ? this : new SumBuilder().add(this, factor).build();
    }

    /** Unlike multiplying by the reciprocal, this turns a weight equal to the divisor into exactly 1. */
    public Sum dividedBy(double divisor) {
        if (divisor == 1) {
            return this;
        }
        SumBuilder quotient = new SumBuilder().add(constant / divisor);
        for (int k = 0; k < terms.length; k++) {
            quotient.add(terms[k], weights[k] / divisor);
        }
        return quotient.build();
    }

    public Sum plus(double addend) {
        return new Sum(terms, weights, constant + addend);
    }

    /** Returns {@code this + factor · other}. */
    public Sum plus(Sum other, double factor) {
        return new SumBuilder().add(this, 1).add(other, factor).build();
    }

    /** An arbitrary but repeatable total order. */
    @Override
    public int compareTo(Sum other) {
        int order = Integer.compare(terms.length, other.terms.length);
        for (int k = 0; order == 0 && k < terms.length; k++) {
            order = Integer.compare(terms[k].id(), other.terms[k].id());
            order = order == 0 ? Double.compare(weights[k], other.weights[k]) : order;
        }
        return order == 0 ? Double.compare(constant, other.constant) : order;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Sum sum && compareTo(sum) == 0;
    }

    @Override
    public int hashCode() {
        int hash = Double.hashCode(constant);
        for (int k = 0; k < terms.length; k++) {
            hash = mix(mix(hash, terms[k].id()), Double.hashCode(weights[k]));
        }
        return hash;
    }

    /** Combines hashes so that the products of neighbouring columns do not collide. */
    static int mix(int hash, int next) {
        int mixed = (hash + next) * 0x9E3779B1;
        return mixed ^ (mixed >>> 15);
    }
}
