package io.minlp.internal.nlp;

/** Solves a convex program or, where it has no feasible point, its feasibility problem. */
public final class NlpSolver {
    private NlpSolver() {}

    /** The start may lie anywhere, even outside the polyhedron or a function's domain. */
    public static NlpResult solve(ConvexProgram program, double[] start, NlpSettings settings) {
        throw new UnsupportedOperationException();
    }
}
