package io.minlp.internal.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Objective;
import io.minlp.internal.problem.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;

class SolutionFlagsTest {
    @Test
    void aStartReplacesTheModelsOwnUnlessItIsEmpty() {
        List<Column> columns = List.of(Column.of("x", -1, 1, false), Column.of("y", -1, 1, false));
        Problem problem =
                new Problem("test", columns, new Objective("", Formula.of(Node.ZERO), false), List.of(), List.of());
        Problem own = requireNonNull(SolutionFlags.started(problem, new double[] {0.5, 1}));
        assertThat(requireNonNull(SolutionFlags.started(own, new double[] {Double.NaN, -1}))
                        .columns())
                .map(Column::start)
                .containsExactly(Double.NaN, -1.0);
        assertThat(SolutionFlags.started(own, new double[] {Double.NaN, Double.NaN}))
                .isNull();
    }
}
