package io.minlp;

/** The method that solves a model. */
public enum Algorithm {
    /** The solver's choice, which may change between releases. */
    AUTO,
    /** One branch-and-cut tree, with cuts and subproblems inside it. */
    LP_NLP,
    /** Classic outer approximation: a new mixed-integer master after each subproblem. */
    OA,
    /** The outer approximation of Wei, Liu and Zeng, which scales the cuts of inactive constraints by ρ. */
    NEW_OA
}
