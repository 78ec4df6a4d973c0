package io.minlp.internal.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.minlp.internal.linalg.SparseVector;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LargeProgramTest {
    /** One dual step flips half of the columns. With few distinct numbers, many of its breakpoints tie. */
    @ParameterizedTest
    @ValueSource(ints = {30, 1_000_000})
    void aKnapsackTakesNearlyLinearWork(int distinct) {
        int count = 100_000;
        Random random = new Random(distinct);
        double[] weights =
                random.ints(count, distinct, 2 * distinct).asDoubleStream().toArray();
        double[] cost =
                random.ints(count, -2 * distinct, -distinct).asDoubleStream().toArray();
        double[] upper = new double[count];
        Arrays.fill(upper, 1);
        double capacity = Arrays.stream(weights).sum() / 2;
        List<LinearRow> rows = List.of(LinearRow.atMost(SparseVector.ofDense(weights), capacity));
        Simplex simplex = new Simplex(new LinearProgram(cost, new double[count], upper, rows));

        assertThat(simplex.solve()).isEqualTo(LpStatus.OPTIMAL);
        assertThat(simplex.objective()).isCloseTo(greedy(cost, weights, capacity), withinPercentage(1e-8));
        assertThat(simplex.work()).isLessThan(500L * count);
    }

    private static double greedy(double[] cost, double[] weights, double capacity) {
        double left = capacity;
        double objective = 0;
        for (int j : IntStream.range(0, cost.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> cost[k] / weights[k]))
                .toList()) {
            double taken = Math.min(left, weights[j]);
            objective += cost[j] * taken / weights[j];
            left -= taken;
        }
        return objective;
    }

    @Test
    void aStopInsideAFactorisationLeavesAProgramThatCanStillBeSolved() {
        int size = 300;
        Random random = new Random(1);
        double[] upper = new double[size];
        Arrays.fill(upper, 1);
        List<LinearRow> rows = IntStream.range(0, size)
                .mapToObj(i -> LinearRow.atMost(
                        SparseVector.ofDense(random.doubles(size, -1, 1).toArray()), 1))
                .toList();
        LinearProgram program = new LinearProgram(random.doubles(size, -1, 0).toArray(), new double[size], upper, rows);
        Simplex undisturbed = new Simplex(program);
        assertThat(undisturbed.solve()).isEqualTo(LpStatus.OPTIMAL);

        Simplex stopped = new Simplex(program);
        byte[] allColumnsBasic = new byte[2 * size];
        Arrays.fill(allColumnsBasic, size, 2 * size, (byte) BasisStatus.AT_UPPER.ordinal());
        stopped.setBasis(allColumnsBasic);
        stopped.setStop(() -> true);
        assertThat(stopped.solve()).isEqualTo(LpStatus.STOPPED);
        assertThat(IntStream.range(0, size).filter(j -> stopped.columnStatus(j) == BasisStatus.BASIC))
                .as("the columns that were factorised")
                .hasSizeBetween(1, size - 1);

        stopped.setStop(() -> false);
        assertThat(stopped.solve()).isEqualTo(LpStatus.OPTIMAL);
        assertThat(stopped.objective()).isCloseTo(undisturbed.objective(), withinPercentage(1e-6));
    }
}
