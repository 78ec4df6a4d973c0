package io.minlp.internal.convexity.term;

import io.minlp.internal.expression.CodedFunction;
import io.minlp.internal.expression.OddFunction;
import io.minlp.internal.interval.Interval;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A variable, or a nonlinear function of sums. {@link Terms} makes one object for each distinct term, and keeps its
 * range, curvature and monotonicity up to date. Terms sort with the variables first and arguments before their users.
 */
public final class Term {
    /** Not the natural order: a hash map would use that to look up an equal term, which has another id. */
    static final Comparator<Term> ORDER = new Comparator<>() {
        @Override
        public int compare(Term first, Term second) {
            return Integer.compare(first.id, second.id);
        }
    };

    /** What {@link #onlyColumn} gives for a function of several variables. */
    public static final int MANY_COLUMNS = -1;

    /** What {@link Sum#onlyColumn} gives for a constant. */
    public static final int NO_COLUMN = -2;

    private static final Sum[] NO_ARGUMENTS = {};
    static final double[] NO_EXPONENTS = {};

    private final int id;
    private final Kind kind;
    private final Sum[] arguments;
    private final double[] exponents;
    private final @Nullable Object payload;
    private final int hash;
    private final int onlyColumn;
    private final int depth;
    private final int treeSize;
    private final boolean coded;

    private TermProperties facts = TermProperties.OF_VARIABLE;

    Term(int column) {
        id = Integer.MIN_VALUE + column;
        kind = Kind.VARIABLE;
        arguments = NO_ARGUMENTS;
        exponents = NO_EXPONENTS;
        payload = null;
        hash = column;
        onlyColumn = column;
        depth = 0;
        treeSize = 1;
        coded = false;
    }

    /** The payload is a {@link QuadraticForm}, an {@link OddFunction}, a {@link Piecewise} or a {@link CodedFunction}, for those kinds. */
    Term(int id, Kind kind, Sum[] arguments, double[] exponents, @Nullable Object payload) {
        this.id = id;
        this.kind = kind;
        this.arguments = arguments;
        this.exponents = exponents;
        this.payload = payload;
        int shape = payload instanceof QuadraticForm form
                ? form.hashCode()
                : kind.name().hashCode();
        hash = Sum.mix(Sum.mix(shape, Arrays.hashCode(arguments)), Arrays.hashCode(exponents));
        int column = NO_COLUMN;
        int deepest = 0;
        long size = 1;
        boolean callsCode = kind == Kind.CODED;
        for (Sum argument : arguments) {
            for (int k = 0; k < argument.size(); k++) {
                Term below = argument.term(k);
                column = column == NO_COLUMN || column == below.onlyColumn ? below.onlyColumn : MANY_COLUMNS;
                deepest = Math.max(deepest, below.depth);
                size += below.treeSize;
                callsCode |= below.coded;
            }
        }
        onlyColumn = column < 0 ? MANY_COLUMNS : column;
        depth = deepest + 1;
        coded = callsCode;
        treeSize = (int) Math.min(size, Integer.MAX_VALUE);
    }

    /** Nonlinear terms count up from 0; variables are negative. */
    public int id() {
        return id;
    }

    public Kind kind() {
        return kind;
    }

    public boolean isVariable() {
        return id < 0;
    }

    /** The one column that the term depends on, or {@link #MANY_COLUMNS}. */
    public int onlyColumn() {
        return onlyColumn;
    }

    /** 1 for a function of affine arguments. */
    public int depth() {
        return depth;
    }

    /** The number of terms below and including this one, with shared ones counted at each use. */
    public int treeSize() {
        return treeSize;
    }

    /** Whether it calls a user's or a built-in function, here or below. */
    public boolean isCoded() {
        return coded;
    }

    public int arity() {
        return arguments.length;
    }

    public Sum argument(int k) {
        return arguments[k];
    }

    public double exponent(int k) {
        return exponents[k];
    }

    /** Whether it is one argument raised to {@code exponent(0)}. */
    public boolean isPower() {
        return kind == Kind.MONOMIAL && arguments.length == 1;
    }

    public boolean isSquare() {
        return isPower() && exponents[0] == 2;
    }

    /** Whether it is the plain product of two arguments. */
    public boolean isProduct() {
        return kind == Kind.MONOMIAL && arguments.length == 2 && exponents[0] == 1 && exponents[1] == 1;
    }

    /** Whether it is a form, or a square or a product of affine arguments. */
    public boolean isQuadratic() {
        return kind == Kind.QUADRATIC || (depth == 1 && (isSquare() || isProduct()));
    }

    public QuadraticForm form() {
        return (QuadraticForm) Objects.requireNonNull(payload);
    }

    public OddFunction odd() {
        return (OddFunction) Objects.requireNonNull(payload);
    }

    double[] exponents() {
        return exponents;
    }

    @Nullable
    Object payload() {
        return payload;
    }

    Piecewise piecewise() {
        return (Piecewise) Objects.requireNonNull(payload);
    }

    public CodedFunction code() {
        return (CodedFunction) Objects.requireNonNull(payload);
    }

    /** Of a nonlinear term; the region knows a variable's. */
    public Interval range() {
        return facts.range();
    }

    public Curvature curvature() {
        return facts.curvature();
    }

    /** +1 where the term never falls as argument k grows, −1 where it never rises, and otherwise 0. */
    public int direction(int k) {
        return facts.directions()[k];
    }

    void learn(TermProperties known) {
        facts = known;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Term term
                        && hash == term.hash
                        && kind == term.kind
                        && Arrays.equals(arguments, term.arguments)
                        && Arrays.equals(exponents, term.exponents)
                        && samePayload(term));
    }

    private boolean samePayload(Term other) {
        if (kind == Kind.CODED) {
            return code().function().equals(other.code().function())
                    && code().name().equals(other.code().name());
        }
        return Objects.equals(payload, other.payload);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
