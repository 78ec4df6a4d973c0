package io.minlp.internal.convexity;

import io.minlp.internal.convexity.term.Sum;
import io.minlp.internal.expression.Formula;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The nonlinear part of a {@link ConvexModel}, whose methods explain the components. */
record ConvexFunctions(
        @Nullable Formula objective,
        @Nullable Sum objectiveTerms,
        List<ConvexRow> rows,
        List<@Nullable Sum> rowTerms,
        List<Repair> repairs) {
    static final ConvexFunctions NONE = new ConvexFunctions(null, null, List.of(), List.of(), List.of());
}
