package io.minlp.internal.nlp;

/**
 * How a convex solve ended. The first two rest on the dual bound of the certificate over the box. That bound looks
 * along an unbounded column for 10⁴ times its size, and along every column for 10³ times where rounding error allows
 * no more, so a caller that prunes on it should evaluate it for itself.
 */
public enum NlpStatus {
    OPTIMAL,
    /**
     * The point minimises the summed violation of the constraints, which is positive. An infinite violation says that
     * the fixed columns lie outside a function's domain; only then may the tangents fail to exclude them.
     */
    INFEASIBLE,
    /** The bounds and linear rows alone have no point. */
    EMPTY_POLYHEDRON,
    /** Feasible points with ever lower objective were found. */
    UNBOUNDED,
    /** Stopped, out of iterations or stalled. The tangents are valid, but nothing is proven. */
    INCOMPLETE
}
