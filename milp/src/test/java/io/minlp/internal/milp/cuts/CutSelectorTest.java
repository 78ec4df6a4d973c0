package io.minlp.internal.milp.cuts;

import static org.assertj.core.api.Assertions.assertThat;

import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import java.util.List;
import org.junit.jupiter.api.Test;

class CutSelectorTest {
    private static final double[] POINT = {1, 1, 1, 1};

    private final CutSelector selector = new CutSelector(MixedIntegerProgram.of(
            new LinearProgram(new double[4], new double[4], new double[] {1, 1, 1, 1}, List.of()), new boolean[4]));

    @Test
    void ordersByDepthAndSkipsSatisfiedCuts() {
        List<LinearRow> cuts = List.of(cut(0.9, 1, 0, 0, 0), cut(2, 0, 1, 0, 0), cut(5, 0, 0, 10, 0));
        assertThat(selector.select(cuts, POINT, 5)).containsExactly(2, 0);
        assertThat(selector.select(cuts, POINT, 1)).containsExactly(2);
        assertThat(selector.select(cuts, POINT, 0)).isEmpty();
    }

    @Test
    void keepsOnlyTheDeeperOfTwoParallelCuts() {
        List<LinearRow> cuts = List.of(cut(1.5, 1, 1, 0, 0), cut(1, 1, 1.01, 0, 0), cut(1.9, 0, 0, 1, 1));
        assertThat(selector.select(cuts, POINT, 5)).containsExactly(1, 2);
    }

    @Test
    void prefersTheSparserOfTwoEquallyDeepCuts() {
        List<LinearRow> cuts = List.of(cut(3, 1, 1, 1, 1), cut(0.5, 1, 0, 0, 0));
        assertThat(selector.select(cuts, POINT, 1)).containsExactly(1);
    }

    private static LinearRow cut(double side, double... coefficients) {
        return LinearRow.atMost(SparseVector.ofDense(coefficients), side);
    }
}
