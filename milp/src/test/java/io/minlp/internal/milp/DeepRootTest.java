package io.minlp.internal.milp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.MilpSettings;
import io.minlp.internal.milp.model.MilpStatus;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.model.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A Steiner tree on a grid, as one flow with fixed charges. Its LP is so weak that only a deep root finishes it. */
class DeepRootTest {
    private static final int SIDE = 13;
    private static final int NODES = SIDE * SIDE;

    /** The first supplies the others. */
    private static final int[] TERMINALS = {0, 12, 84, 156, 168, 45, 123};

    /** The tail, the head and the charge of each. */
    private final List<int[]> arcs = new ArrayList<>();

    DeepRootTest() {
        Random random = new Random(1);
        for (int node = 0; node < NODES; node++) {
            for (int other : new int[] {node % SIDE == 0 ? -1 : node - 1, node - SIDE}) {
                if (other >= 0) {
                    arcs.add(new int[] {node, other, 10 + random.nextInt(90)});
                    arcs.add(new int[] {other, node, 10 + random.nextInt(90)});
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void dicutsCloseIt(int threads) {
        Statistics statistics = new Statistics();
        MilpResult result = MilpSolver.solve(
                program(),
                new MilpSettings(StopSignal.NEVER, statistics)
                        .gaps(0, 1e-6)
                        .nodeLimit(5000)
                        .threads(threads));
        assertThat(result.status()).isEqualTo(MilpStatus.OPTIMAL);
        assertThat(result.objective()).isCloseTo(cheapestTree(), within(1e-5));
        assertThat(statistics.counter("deep_root").calls()).isPositive();
        assertThat(statistics.counter("dicut cuts").produced()).isPositive();
    }

    private MixedIntegerProgram program() {
        int count = arcs.size();
        double[] cost = new double[2 * count];
        double[] upper = new double[cost.length];
        boolean[] integer = new boolean[cost.length];
        double[][] balances = new double[NODES][cost.length];
        List<LinearRow> rows = new ArrayList<>();
        for (int a = 0; a < count; a++) {
            cost[count + a] = arcs.get(a)[2];
            integer[count + a] = true;
            upper[count + a] = 1;
            upper[a] = Double.POSITIVE_INFINITY;
            balances[arcs.get(a)[0]][a] = -1;
            balances[arcs.get(a)[1]][a] = 1;
            rows.add(LinearRow.atMost(
                    new SparseVector(new int[] {a, count + a}, new double[] {1, -TERMINALS.length}), 0));
        }
        double[] demands = new double[NODES];
        Arrays.stream(TERMINALS).forEach(node -> demands[node] = node == 0 ? 1 - TERMINALS.length : 1);
        for (int node = 0; node < NODES; node++) {
            rows.add(new LinearRow(SparseVector.ofDense(balances[node]), demands[node], demands[node]));
        }
        return MixedIntegerProgram.of(new LinearProgram(cost, new double[cost.length], upper, rows), integer);
    }

    /** By the recursion of Dreyfus and Wagner over the subsets of the terminals. */
    private double cheapestTree() {
        double[][] best = new double[1 << TERMINALS.length][NODES];
        for (int set = 1; set < best.length; set++) {
            Arrays.fill(best[set], Double.POSITIVE_INFINITY);
            if (Integer.bitCount(set) == 1) {
                best[set][TERMINALS[Integer.numberOfTrailingZeros(set)]] = 0;
            }
            for (int part = (set - 1) & set; part > 0; part = (part - 1) & set) {
                for (int node = 0; node < NODES; node++) {
                    best[set][node] = Math.min(best[set][node], best[part][node] + best[set ^ part][node]);
                }
            }
            for (int round = 0; round < NODES; round++) {
                for (int[] arc : arcs) {
                    best[set][arc[0]] = Math.min(best[set][arc[0]], arc[2] + best[set][arc[1]]);
                }
            }
        }
        return best[best.length - 1][0];
    }
}
