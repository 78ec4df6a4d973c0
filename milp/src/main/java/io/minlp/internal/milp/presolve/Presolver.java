package io.minlp.internal.milp.presolve;

import io.minlp.internal.milp.model.Locks;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.milp.model.Technique;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Applies the reductions until none finds more. */
public final class Presolver {
    private Presolver() {}

    /** Returns null where the program is infeasible. */
    public static @Nullable Presolved presolve(
            MixedIntegerProgram program,
            Locks locks,
            Set<Technique> enabled,
            BooleanSupplier stop,
            Statistics statistics) {
        throw new UnsupportedOperationException();
    }
}
