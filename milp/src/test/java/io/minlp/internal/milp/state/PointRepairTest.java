package io.minlp.internal.milp.state;

import static org.assertj.core.api.Assertions.assertThat;

import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import java.util.List;
import org.junit.jupiter.api.Test;

class PointRepairTest {
    /** 65536 (x − 350 y) ≤ 0, and x as large as may be. */
    private final PointRepair repair = new PointRepair(
            MixedIntegerProgram.of(
                    new LinearProgram(
                            new double[] {-1, 0},
                            new double[2],
                            new double[] {1000, 1},
                            List.of(LinearRow.atMost(
                                    new SparseVector(new int[] {0, 1}, new double[] {65536, -350 * 65536}), 0))),
                    new boolean[] {false, true}),
            () -> false);

    @Test
    void anErrorThatARowMagnifiesIsRemoved() {
        assertThat(repair.apply(new double[] {350 + 1e-10, 1})).containsExactly(350, 1);
        assertThat(repair.apply(new double[] {350e-9, 1e-9})).containsExactly(0, 0);
    }

    @Test
    void aFeasiblePointCostsNoSolve() {
        assertThat(repair.apply(new double[] {20, 1})).containsExactly(20, 1);
        assertThat(repair.work()).isZero();
    }
}
