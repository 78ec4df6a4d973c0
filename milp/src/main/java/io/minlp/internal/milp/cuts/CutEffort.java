package io.minlp.internal.milp.cuts;

/** How hard a round looks for cuts. */
public enum CutEffort {
    /** Only the most promising attempts, so that a round costs no more than a few pivots. */
    NODE,
    /** At a first root, which must cost a small program little. */
    ROOT,
    /** At the root of a search that has proved long. */
    DEEP
}
