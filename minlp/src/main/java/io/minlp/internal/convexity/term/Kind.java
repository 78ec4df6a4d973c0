package io.minlp.internal.convexity.term;

/** What a {@link Term} computes from its arguments a₀, a₁, … */
public enum Kind {
    VARIABLE,
    /** Π aₖ^pₖ. A fractional exponent needs aₖ ≥ 0. */
    MONOMIAL,
    /** aᵀQa for one connected block of variables. */
    QUADRATIC,
    EXP,
    LOG,
    X_LOG_X,
    /** a₁ · exp(a₀ / a₁), for an affine a₁ ≥ 0. */
    SCALED_EXP,
    /** a₁ · log(a₀ / a₁), for a₁ ≥ 0. */
    SCALED_LOG,
    SIN,
    COS,
    /** An {@code OddFunction} of a₀. */
    ODD,
    ABS,
    MAX,
    /** (Σ |aₖ|^p)^(1/p), where p > 1 is the only exponent. */
    NORM,
    LOG_SUM_EXP,
    CODED,
    /** A {@link Piecewise} function of a₀. */
    PIECEWISE,
    /** a₀, a function of one variable that is convex as a whole although its terms are not. */
    CONVEX_GROUP
}
