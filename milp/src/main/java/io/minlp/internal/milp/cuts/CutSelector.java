package io.minlp.internal.milp.cuts;

import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import java.util.List;

/** Chooses cuts that are deep and not parallel to each other. */
public final class CutSelector {
    public CutSelector(MixedIntegerProgram program) {}

    /** Returns the positions of at most {@code limit} of the {@code ≤} rows, best first. */
    public int[] select(List<LinearRow> candidates, double[] point, int limit) {
        throw new UnsupportedOperationException();
    }
}
