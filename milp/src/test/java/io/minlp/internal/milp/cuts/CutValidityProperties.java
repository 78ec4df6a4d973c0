package io.minlp.internal.milp.cuts;

import static org.assertj.core.api.Assertions.assertThat;

import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.lp.LpStatus;
import io.minlp.internal.lp.Simplex;
import io.minlp.internal.milp.cuts.RandomCutProgram.Shape;
import io.minlp.internal.milp.model.MilpTolerances;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.milp.model.Technique;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** No family cuts off a feasible point, at the root or at a node, on the program's rows or on earlier cuts. */
class CutValidityProperties {
    /** Programs of each shape are drawn until this many cuts have been checked. */
    private static final int CUTS = Integer.getInteger("cuts.checked", 40);

    private static final int ROUNDS = 5;

    @Property(tries = 2, seed = "1")
    void gomoryCutsAreValid(@ForAll long seed) {
        check(seed, EnumSet.of(Technique.GOMORY), Shape.GENERAL, Shape.INTEGER, Shape.FIXED_CHARGE);
    }

    @Property(tries = 2, seed = "2")
    void roundingCutsAreValid(@ForAll long seed) {
        check(seed, EnumSet.of(Technique.MIXED_INTEGER_ROUNDING), Shape.GENERAL, Shape.INTEGER, Shape.FIXED_CHARGE);
    }

    @Property(tries = 2, seed = "3")
    void knapsackCoversAreValid(@ForAll long seed) {
        check(seed, EnumSet.of(Technique.KNAPSACK_COVER), Shape.KNAPSACK, Shape.GENERAL, Shape.FIXED_CHARGE);
    }

    @Property(tries = 4, seed = "4")
    void flowCoversAreValid(@ForAll long seed) {
        check(seed, EnumSet.of(Technique.FLOW_COVER), Shape.FIXED_CHARGE);
    }

    @Property(tries = 3, seed = "5")
    void cliquesAreValid(@ForAll long seed) {
        check(seed, EnumSet.of(Technique.CLIQUE), Shape.PACKING);
    }

    @Property(tries = 2, seed = "6")
    void impliedBoundsAreValid(@ForAll long seed) {
        check(seed, EnumSet.of(Technique.IMPLIED_BOUND), Shape.FIXED_CHARGE);
    }

    @Property(tries = 3, seed = "7")
    void zeroHalfCutsAreValid(@ForAll long seed) {
        check(seed, EnumSet.of(Technique.ZERO_HALF), Shape.PACKING, Shape.INTEGER);
    }

    @Property(tries = 2, seed = "9")
    void disjunctiveCutsAreValid(@ForAll long seed) {
        check(seed, EnumSet.of(Technique.DISJUNCTIVE), Shape.BIG_M, Shape.GENERAL);
    }

    @Property(tries = 3, seed = "10")
    void dicutsAreValid(@ForAll long seed) {
        check(seed, EnumSet.of(Technique.DICUT), Shape.NETWORK);
    }

    @Property(tries = 3, seed = "11")
    void cutSetsAreValid(@ForAll long seed) {
        check(seed, EnumSet.of(Technique.CUT_SET), Shape.NETWORK);
    }

    @Property(tries = 1, seed = "8")
    void allFamiliesTogetherAreValid(@ForAll long seed) {
        check(seed, EnumSet.allOf(Technique.class), Shape.values());
    }

    private static void check(long seed, Set<Technique> enabled, Shape... shapes) {
        Random random = new Random(seed);
        for (Shape shape : shapes) {
            int cuts = 0;
            for (int p = 0; p < 25 * CUTS && cuts < CUTS; p++) {
                cuts += checkRounds(new RandomCutProgram(shape, random), enabled, random);
            }
            assertThat(cuts).as("cuts checked on %s programs", shape).isGreaterThanOrEqualTo(CUTS);
        }
    }

    /** Each round has new costs; every other one is at a node, and sees the cuts of the rounds before. */
    private static int checkRounds(RandomCutProgram sample, Set<Technique> enabled, Random random) {
        MixedIntegerProgram program = sample.program();
        Simplex lp = new Simplex(program.relaxation());
        SeparationContext relaxation =
                new SeparationContext(program, lp, sample.lower, sample.upper, sample.implications());
        List<CutGenerator> generators = Stream.of(CutEffort.DEEP, CutEffort.NODE)
                .map(effort -> new CutGenerator(relaxation, enabled, effort, () -> false, new Statistics()))
                .toList();
        List<double[]> assignments = List.of();
        int checked = 0;
        for (int round = 0; round < ROUNDS; round++) {
            boolean atNode = round % 2 == 1;
            double[] cost = sample.randomCost();
            double[] branch = sample.witness;
            for (int j = 0; j < sample.columnCount; j++) {
                boolean tighten = atNode && j < sample.integerCount;
                lp.setCost(j, cost[j]);
                lp.setBounds(
                        j,
                        tighten && random.nextInt(4) == 0 ? branch[j] : sample.lower[j],
                        tighten && random.nextInt(4) == 0 ? branch[j] : sample.upper[j]);
            }
            if (lp.solve() == LpStatus.OPTIMAL) {
                double[] point = lp.primal().clone();
                for (LinearRow cut :
                        generators.get(!atNode || random.nextBoolean() ? 0 : 1).separate()) {
                    assignments = checked == 0 ? sample.feasibleAssignments() : assignments;
                    checkCut(cut, point, sample, assignments);
                    lp.addRow(cut);
                    checked++;
                }
            }
        }
        return checked;
    }

    private static void checkCut(LinearRow cut, double[] point, RandomCutProgram sample, List<double[]> assignments) {
        assertThat(cut.violation(point)).isGreaterThan(MilpTolerances.FEASIBILITY);
        assertThat(assignments).isNotEmpty();
        double largest = Double.NEGATIVE_INFINITY;
        for (double[] assignment : assignments) {
            largest = Math.max(largest, sample.maximum(cut.coefficients(), assignment));
        }
        assertThat(largest)
                .isLessThanOrEqualTo(cut.upper() + 1e-8 * cut.coefficients().maxMagnitude());
    }
}
