package io.minlp.internal.milp.cuts;

import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.milp.model.Technique;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** Runs the separators on one relaxation, round after round, and keeps their work space. */
public final class CutGenerator {
    public CutGenerator(Relaxation relaxation, Set<Technique> enabled, BooleanSupplier stop, Statistics statistics) {}

    /**
     * Returns cleaned {@code ≤} rows that cut off the LP's present optimum.
     *
     * @param thorough true at the root; false asks for a cheap round, as suits a node
     */
    public List<LinearRow> separate(boolean thorough) {
        throw new UnsupportedOperationException();
    }
}
