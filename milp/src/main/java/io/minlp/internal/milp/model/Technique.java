package io.minlp.internal.milp.model;

/** The parts of the branch and cut that can be switched off, to measure what each is worth. */
public enum Technique {
    PRESOLVE,
    /** Reductions that keep an optimum but not every feasible point. */
    DUAL_REDUCTIONS,
    PROBING,
    SYMMETRY,
    RESTARTS,
    GOMORY,
    MIXED_INTEGER_ROUNDING,
    KNAPSACK_COVER,
    FLOW_COVER,
    CLIQUE,
    IMPLIED_BOUND,
    ZERO_HALF,
    TREE_CUTS,
    CONFLICTS,
    REDUCED_COST_FIXING,
    STRONG_BRANCHING,
    ROUNDING,
    DIVING,
    FEASIBILITY_PUMP,
    RENS,
    RINS
}
