package io.minlp.internal.solve;

import io.minlp.internal.milp.model.BranchingHistory;
import io.minlp.internal.nlp.KktAnalyses;
import org.jspecify.annotations.Nullable;

/**
 * What one solve leaves for the next, of a problem with the same columns and other data. All of it only guides the
 * search: a point is checked again, and a tangent is computed again from its place. One solve uses it at a time.
 */
public final class Carryover {
    private final KktAnalyses analyses = new KktAnalyses(1);
    private final BranchingHistory branching = new BranchingHistory();
    private double @Nullable [] solution;
    private double[] tangentRatios = {};

    /** The last solution, on the written columns. */
    public double @Nullable [] solution() {
        return solution;
    }

    public void keepSolution(double[] point) {
        solution = point;
    }

    /** The symbolic factors of the subproblems, for a solve on one thread. */
    public KktAnalyses analyses() {
        return analyses;
    }

    public BranchingHistory branching() {
        return branching;
    }

    /** For each atom, the ratio at which the last root needed a tangent, or NaN. */
    public synchronized double[] tangentRatios() {
        return tangentRatios;
    }

    public synchronized void keepTangentRatios(double[] ratios) {
        tangentRatios = ratios;
    }
}
