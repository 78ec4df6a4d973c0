package io.minlp.internal.lp;

import static io.minlp.internal.lp.RandomPrograms.INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.linalg.SparseVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class InteriorStartTest {
    private static final int FEATURES = 30;
    private static final int SAMPLES = 1500;

    @Test
    void aLongSolveChangesMethodAndSavesWork() {
        LinearProgram program = regression(SAMPLES);
        Simplex plain = new Simplex(program);
        plain.solve();

        Simplex simplex = solved(program, LpStatus.OPTIMAL);

        assertThat(simplex.interiorIterations()).isBetween(1, 30);
        assertThat(simplex.work()).isLessThan(plain.work() / 2);
    }

    @Test
    void aShortSolveStaysWithTheSimplex() {
        assertThat(solved(regression(100), LpStatus.OPTIMAL).interiorIterations())
                .isZero();
    }

    @Test
    void theBasisServesAResolve() {
        LinearProgram program = regression(SAMPLES);
        Simplex simplex = solved(program, LpStatus.OPTIMAL);
        long pivots = simplex.iterations();

        simplex.setBounds(0, simplex.primal()[0] + 1e-3, INFINITY);

        assertThat(simplex.solve()).isEqualTo(LpStatus.OPTIMAL);
        Certificates.check(RandomPrograms.snapshot(simplex, program.cost()), simplex, LpStatus.OPTIMAL);
        assertThat(simplex.iterations() - pivots).isBetween(1L, 50L);
    }

    @Test
    void theSimplexProvesInfeasibilityWhereTheMethodFails() {
        LinearProgram program = regression(SAMPLES);
        List<LinearRow> rows = new ArrayList<>(program.rows());
        rows.add(LinearRow.atMost(SparseVector.ofDense(program.cost()), 0.7 * SAMPLES));

        assertThat(solved(program.withRows(rows), LpStatus.INFEASIBLE).interiorIterations())
                .isPositive();
    }

    @Test
    void theSimplexProvesUnboundednessWhereTheMethodFails() {
        LinearProgram program = regression(SAMPLES);
        program.cost()[FEATURES] = -2;

        assertThat(solved(program, LpStatus.UNBOUNDED).interiorIterations()).isPositive();
    }

    @Test
    void theSimplexGoesOnWithoutRoomForTheFactors() {
        LinearProgram program = regression(SAMPLES);
        Simplex simplex = new Simplex(program);
        simplex.allowInteriorStart(1);
        simplex.setStop(new StopSignal() {
            @Override
            public boolean shouldStop() {
                return false;
            }

            @Override
            public boolean hasRoomFor(long bytes) {
                return bytes < 1_000_000;
            }
        });

        assertThat(simplex.solve()).isEqualTo(LpStatus.OPTIMAL);
        assertThat(simplex.interiorIterations()).isZero();
    }

    @Test
    void aSolveStoppedAtAnyStageCanBeResumed() {
        LinearProgram program = regression(SAMPLES);
        int[] asked = new int[1];
        solveUntil(new Simplex(program), () -> ++asked[0] < 0);
        int polls = asked[0];
        List<LpStatus> ends = new ArrayList<>();
        for (int spared = 3; spared < polls; spared *= 3) {
            Simplex simplex = new Simplex(program);
            asked[0] = spared;
            ends.add(solveUntil(simplex, () -> ++asked[0] > polls));
            simplex.setStop(StopSignal.NEVER);

            assertThat(simplex.solve()).isEqualTo(LpStatus.OPTIMAL);
            Certificates.check(program, simplex, LpStatus.OPTIMAL);
        }
        // A crossover that is cut short may have found the optimal basis already.
        assertThat(ends).contains(LpStatus.STOPPED).isSubsetOf(LpStatus.STOPPED, LpStatus.OPTIMAL);
    }

    private static LpStatus solveUntil(Simplex simplex, StopSignal stop) {
        simplex.allowInteriorStart(1);
        simplex.setStop(stop);
        return simplex.solve();
    }

    private static Simplex solved(LinearProgram program, LpStatus expected) {
        Simplex simplex = new Simplex(program);
        simplex.allowInteriorStart(2);
        assertThat(simplex.solve()).isEqualTo(expected);
        Certificates.check(program, simplex, expected);
        return simplex;
    }

    /** Least absolute deviations, whose free columns are long. */
    private static LinearProgram regression(int samples) {
        Random random = new Random(1);
        int columns = FEATURES + 2 * samples;
        double[] cost = new double[columns];
        double[] lower = new double[columns];
        double[] upper = new double[columns];
        Arrays.fill(cost, FEATURES, columns, 1);
        Arrays.fill(lower, 0, FEATURES, -INFINITY);
        Arrays.fill(upper, INFINITY);
        List<LinearRow> rows = new ArrayList<>();
        for (int sample = 0; sample < samples; sample++) {
            double[] dense = Arrays.copyOf(random.doubles(FEATURES, -1, 1).toArray(), columns);
            dense[FEATURES + 2 * sample] = 1;
            dense[FEATURES + 2 * sample + 1] = -1;
            double observed = random.nextGaussian();
            rows.add(new LinearRow(SparseVector.ofDense(dense), observed, observed));
        }
        return new LinearProgram(cost, lower, upper, rows);
    }
}
