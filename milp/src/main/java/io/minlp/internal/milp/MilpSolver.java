package io.minlp.internal.milp;

import io.minlp.internal.milp.model.MixedIntegerProgram;

/** Solves a mixed-integer linear program. */
public final class MilpSolver {
    private MilpSolver() {}

    public static MilpResult solve(MixedIntegerProgram program, MilpSettings settings) {
        throw new UnsupportedOperationException();
    }
}
