package io.minlp.internal.linalg.ldl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.minlp.internal.linalg.IntList;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SparseLdlProperties {
    @Property(tries = 300, seed = "1")
    void solvesQuasiDefiniteSystemsAgainWithNewValues(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 1 + random.nextInt(150);
        int positive = random.nextInt(size + 1);
        int pairs = random.nextInt(4 * size);
        int[] rows = new int[size + pairs];
        int[] columns = new int[rows.length];
        for (int k = 0; k < rows.length; k++) {
            rows[k] = k < size ? k : random.nextInt(size);
            columns[k] = k < size ? k : random.nextInt(3) == 0 ? 0 : random.nextInt(size);
        }
        SparseLdl factors = analyse(size, positive, rows, columns);
        for (int round = 0; round < 2; round++) {
            double[] values = quasiDefinite(random, size, positive, rows, columns);
            double[] rightSide = random.doubles(size, -1, 1).toArray();
            double[] solution = rightSide.clone();
            assertThat(factors.factorise(values, () -> false)).isTrue();
            factors.solve(solution);
            double[] product = new double[size];
            for (int k = 0; k < rows.length; k++) {
                product[rows[k]] += values[k] * solution[columns[k]];
                product[columns[k]] += rows[k] == columns[k] ? 0 : values[k] * solution[rows[k]];
            }
            assertThat(product).containsExactly(rightSide, within(1e-9));
        }
    }

    @Property(tries = 100, seed = "2")
    void aTreeIsFactorisedWithoutFill(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 2 + random.nextInt(300);
        int[] children = new int[size - 1];
        int[] parents = new int[size - 1];
        Arrays.setAll(children, k -> k + 1);
        Arrays.setAll(parents, k -> random.nextInt(k + 1));
        assertThat(analyse(size, size, children, parents).factorSize()).isEqualTo(size - 1);
    }

    @Test
    void aGridFillsFarLessThanItsBand() {
        int side = 60;
        IntList from = new IntList();
        IntList to = new IntList();
        for (int node = 0; node < side * side; node++) {
            from.add(node);
            to.add(node % side > 0 ? node - 1 : node);
            from.add(node);
            to.add(node >= side ? node - side : node);
        }
        SparseLdl factors = analyse(side * side, side * side, from.toArray(), to.toArray());
        assertThat(factors.factorSize()).isLessThan(side * side * side / 3);
    }

    @Test
    void aSingularMatrixStillSolvesAConsistentSystem() {
        SparseLdl factors = analyse(2, 2, new int[] {0, 1, 1}, new int[] {0, 0, 1});
        double[] solution = {2, 2};
        assertThat(factors.factorise(new double[] {1, 1, 1}, () -> false)).isTrue();
        factors.solve(solution);
        assertThat(solution[0] + solution[1]).isCloseTo(2, within(1e-9));
    }

    @Test
    void refusesValuesThatAreNotFinite() {
        SparseLdl factors = analyse(1, 1, new int[] {0}, new int[] {0});
        assertThat(factors.factorise(new double[] {Double.NaN}, () -> false)).isFalse();
    }

    /** Each block is made definite by diagonal dominance. */
    private static double[] quasiDefinite(Random random, int size, int positive, int[] rows, int[] columns) {
        double[] values = random.doubles(rows.length, -1, 1).toArray();
        for (int i = 0; i < size; i++) {
            values[i] = (i < positive ? 1 : -1) * (0.01 + random.nextDouble());
        }
        for (int k = size; k < rows.length; k++) {
            if ((rows[k] < positive) == (columns[k] < positive)) {
                double weight = Math.abs(values[k]) * (rows[k] < positive ? 1 : -1);
                values[rows[k]] += weight;
                values[columns[k]] += weight;
            }
        }
        return values;
    }

    @Test
    void theOrderingGivesUpOnceTheFactorIsSureToBeTooLarge() {
        int size = 20_000;
        Random random = new Random(1);
        int[] from = random.ints(5 * size, 0, size).toArray();
        int[] to = random.ints(5 * size, 0, size).toArray();
        int[] polls = {0};
        assertThat(SparseLdl.analyse(size, size, from, to, 100_000, () -> ++polls[0] < 0))
                .isNull();
        assertThat(polls[0]).as("polls, which measure the work").isLessThan(50);
        polls[0] = 0;
        assertThat(SparseLdl.analyse(size, size, from, to, Long.MAX_VALUE, () -> ++polls[0] > 100))
                .isNull();
        assertThat(polls[0]).isEqualTo(101);
    }

    /** Hubs with 2,000 leaves each are below the usual mark for dense nodes, and each leaf would rescan its hub. */
    @Test
    void manyHubsCostLinearWork() {
        int hubs = 50;
        int size = 100_000;
        int[] leaves = IntStream.range(hubs, size).toArray();
        int[] centres = IntStream.range(hubs, size).map(leaf -> leaf % hubs).toArray();
        int[] polls = {0};
        SparseLdl factors = SparseLdl.analyse(size, size, leaves, centres, Long.MAX_VALUE, () -> ++polls[0] < 0);
        assertThat(factors.factorSize()).isEqualTo(leaves.length);
        assertThat(polls[0]).as("polls, which measure the work").isLessThan(10);
    }

    private static SparseLdl analyse(int size, int positive, int[] rows, int[] columns) {
        return SparseLdl.analyse(size, positive, rows, columns, Long.MAX_VALUE, () -> false);
    }
}
