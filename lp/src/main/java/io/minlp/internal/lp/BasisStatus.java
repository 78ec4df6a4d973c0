package io.minlp.internal.lp;

/** Where a column, or a row's activity, stands in a basis. */
public enum BasisStatus {
    BASIC,
    AT_LOWER,
    AT_UPPER,
    /** Nonbasic, without bounds. */
    FREE
}
