package io.minlp.internal.milp.model;

import java.util.Locale;

/** The parts of the branch and cut that can be switched off, to measure what each is worth. */
public enum Technique {
    PRESOLVE,
    /** Reductions that keep an optimum but not every feasible point. */
    DUAL_REDUCTIONS,
    PROBING,
    SYMMETRY,
    /** Symmetries that mirror columns or complement binaries. */
    REFLECTIONS,
    /** Breaking symmetry in the tree. Without it there are only rows, and no reflections. */
    ORBITAL_FIXING,
    RESTARTS,
    /** Starting a program of few integers without cuts, and again with them if its tree grows. */
    LATE_CUTS,
    /** A second, patient series of cuts and heuristics at the root of a search that has proved long. */
    DEEP_ROOT,
    /** Finding the basis of a long first LP by the interior-point method and a crossover. */
    CROSSOVER,
    GOMORY,
    MIXED_INTEGER_ROUNDING,
    KNAPSACK_COVER,
    FLOW_COVER,
    CLIQUE,
    IMPLIED_BOUND,
    ZERO_HALF,
    DISJUNCTIVE,
    DICUT,
    CUT_SET,
    TREE_CUTS,
    CONFLICTS,
    REDUCED_COST_FIXING,
    STRONG_BRANCHING,
    ROUNDING,
    DIVING,
    FEASIBILITY_PUMP,
    FEASIBILITY_JUMP,

    RENS,
    RINS,
    LOCAL_SEARCH,
    /** Holding the other threads back until a search has proved long. Without it they start at the first node. */
    THREAD_DELAY;

    /** The name by which statistics and the command line know it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
