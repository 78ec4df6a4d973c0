package io.minlp.internal.expression;

/** What a {@link Node} computes from its children. */
public enum Operator {
    /** {@code number}. */
    CONSTANT,
    /** The value of {@code column}. */
    VARIABLE,
    /** {@code number + Σ weight(k) · child(k)}. */
    SUM,
    /** Of two children. */
    PRODUCT,
    QUOTIENT,
    /** {@code child ^ number}. */
    POWER,
    /** {@code Π child(k) ^ weight(k)}, for children ≥ 0. */
    MONOMIAL,
    EXP,
    LOG,
    /** {@code child · log(child)}, which is 0 at 0. */
    X_LOG_X,
    SIN,
    COS,
    /** The {@link OddFunction} {@code odd()} of the child. */
    ODD,
    ABS,
    MAX,
    MIN,
    /** {@code child(1)} where {@code child(0) ≤ 0}, and otherwise {@code child(2)}. The other may be undefined. */
    IF,
    /** The Euclidean norm of the children. */
    NORM,
    LOG_SUM_EXP,
    /** A user's function of the children. */
    CODED
}
