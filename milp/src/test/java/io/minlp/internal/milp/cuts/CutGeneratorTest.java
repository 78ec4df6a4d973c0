package io.minlp.internal.milp.cuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.lp.LpStatus;
import io.minlp.internal.lp.Simplex;
import io.minlp.internal.milp.model.Implications;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.milp.model.Technique;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Known cuts of textbook sets, and the generator's contract. */
class CutGeneratorTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Statistics statistics = new Statistics();

    @Test
    void liftsACoverToAFacet() {
        // The point (1, 1, 0.8, 0) breaks the cover {0, 1, 2}, and item 3 leaves room for none of its members.
        MixedIntegerProgram program = program(4, row(-5, -5, -4, -1), row(1, 1, 1, 1), atMost(14, 5, 5, 5, 10));
        List<LinearRow> cuts = separate(program, Technique.KNAPSACK_COVER, () -> false);
        assertThat(cuts).hasSize(1);
        assertThat(cuts.get(0).coefficients().values()).containsExactly(1, 1, 1, 2);
        assertThat(cuts.get(0).upper()).isEqualTo(2);
    }

    @Test
    void halvesAnOddCycle() {
        List<LinearRow> cuts = separate(triangle(), Technique.ZERO_HALF, () -> false);
        assertThat(cuts).hasSize(1);
        assertThat(cuts.get(0).coefficients().values()).containsExactly(1, 1, 1);
        assertThat(cuts.get(0).upper()).isEqualTo(1);
    }

    @Test
    void findsTheHullOfBigMRows() {
        // Case 0 allows x + y ≤ 2 and case 1 allows x + y ≤ 4, but a mix of the two rows allows more than 11.
        MixedIntegerProgram program = program(
                2,
                row(0, 0, -1, -1),
                row(1, 1, 10, 10),
                new LinearRow(SparseVector.ofDense(row(1, 1, 0, 0)), 1, 1),
                atMost(20, 18, 0, 1, 1),
                atMost(20, 0, 16, 1, 1));
        Simplex lp = new Simplex(program.relaxation());
        for (LinearRow cut : separate(program, Technique.DISJUNCTIVE, () -> false)) {
            lp.addRow(cut);
        }
        assertThat(lp.solve()).isEqualTo(LpStatus.OPTIMAL);
        assertThat(lp.objective()).isCloseTo(-4, within(1e-9));
    }

    @Test
    void paysForATinyCoefficientWithABound() {
        LinearRow cut = roundWithTinyTerm(1e6);
        assertThat(cut.coefficients().get(2)).isZero();
        assertThat(cut.violation(row(1, 0.49, 1e6))).isLessThanOrEqualTo(0);
    }

    @Test
    void enlargesATinyCoefficientThatNoBoundPaysFor() {
        LinearRow cut = roundWithTinyTerm(INFINITY);
        assertThat(-cut.coefficients().get(2))
                .isGreaterThan(1e-7 * cut.coefficients().maxMagnitude());
        assertThat(cut.violation(row(1, 0, 5e7))).isLessThanOrEqualTo(0);
    }

    private LinearRow roundWithTinyTerm(double upper) {
        MixedIntegerProgram program = program(1, row(-1, 2, 1), row(1, INFINITY, upper), atMost(0.5, 1, -1, -1e-8));
        return separate(program, Technique.MIXED_INTEGER_ROUNDING, () -> false).get(0);
    }

    @Test
    void tightensOneSideOfARangedRow() {
        // With y off, x must reach 6. The row as written lets y = 0.6 do that.
        LinearRow ranged = new LinearRow(SparseVector.ofDense(row(10, 1)), 6, 10);
        MixedIntegerProgram program = program(1, row(1, 1), row(1, 10), ranged);
        LinearRow cut = separate(program, Technique.IMPLIED_BOUND, () -> false).get(0);
        assertThat(cut.violation(row(1, 0))).isCloseTo(0, within(1e-9));
        assertThat(cut.violation(row(0, 6))).isCloseTo(0, within(1e-9));
    }

    @Test
    void roundsASmallDemandBesideABigM() {
        MixedIntegerProgram program = program(2, row(1, 2, 1), row(1, 1, INFINITY), atMost(-1, -1000, -1000, -1));
        LinearRow cut =
                separate(program, Technique.MIXED_INTEGER_ROUNDING, () -> false).get(0);
        assertThat(cut.violation(row(1, 0, 0))).isCloseTo(0, within(1e-8));
        assertThat(cut.violation(row(0, 0, 1))).isCloseTo(0, within(1e-8));
    }

    @Test
    void countsOnlyTheEnabledFamily() {
        int found = separate(triangle(), Technique.GOMORY, () -> false).size();
        assertThat(found).isPositive();
        assertThat(statistics.counters()).hasSize(1);
        assertThat(statistics.counter("Gomory cuts").produced()).isEqualTo(found);
    }

    @Test
    void doesNothingOnceStopped() {
        assertThat(separate(triangle(), Technique.GOMORY, () -> true)).isEmpty();
    }

    @Test
    void restsAFamilyThatFindsNothingAtNodes() {
        CutGenerator generator = generator(triangle(), Technique.FLOW_COVER, CutEffort.NODE, () -> false);
        for (int node = 0; node < 100; node++) {
            assertThat(generator.separate()).isEmpty();
        }
        assertThat(statistics.counter("flow cover cuts").calls()).isBetween(2L, 7L);
    }

    private List<LinearRow> separate(MixedIntegerProgram program, Technique technique, StopSignal stop) {
        return generator(program, technique, CutEffort.ROOT, stop).separate();
    }

    private CutGenerator generator(
            MixedIntegerProgram program, Technique technique, CutEffort effort, StopSignal stop) {
        LinearProgram linear = program.relaxation();
        Simplex lp = new Simplex(linear);
        assertThat(lp.solve()).isEqualTo(LpStatus.OPTIMAL);
        SeparationContext relaxation = new SeparationContext(
                program, lp, linear.lower(), linear.upper(), Implications.none(program.columnCount()));
        return new CutGenerator(relaxation, EnumSet.of(technique), effort, stop, statistics);
    }

    private static MixedIntegerProgram triangle() {
        return program(3, row(-1, -1, -1), row(1, 1, 1), atMost(1, 1, 1, 0), atMost(1, 0, 1, 1), atMost(1, 1, 0, 1));
    }

    /** Every column starts at 0, and the first ones are integers. */
    private static MixedIntegerProgram program(int integers, double[] cost, double[] upper, LinearRow... rows) {
        boolean[] integer = new boolean[cost.length];
        Arrays.fill(integer, 0, integers, true);
        return MixedIntegerProgram.of(new LinearProgram(cost, new double[cost.length], upper, List.of(rows)), integer);
    }

    private static LinearRow atMost(double side, double... coefficients) {
        return LinearRow.atMost(SparseVector.ofDense(coefficients), side);
    }

    private static double[] row(double... values) {
        return values;
    }
}
