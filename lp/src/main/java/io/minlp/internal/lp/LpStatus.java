package io.minlp.internal.lp;

/** How a simplex solve ended. */
public enum LpStatus {
    OPTIMAL,
    /** A Farkas ray was found and checked on the unscaled rows. */
    INFEASIBLE,
    /** There is a feasible point and an improving ray. */
    UNBOUNDED,
    /** The optimum is proven to be no less than the cutoff. */
    CUTOFF,
    ITERATION_LIMIT,
    STOPPED,
    /** Every recovery failed; nothing may be concluded. */
    NUMERICAL_TROUBLE
}
