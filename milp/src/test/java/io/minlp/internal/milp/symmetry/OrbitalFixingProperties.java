package io.minlp.internal.milp.symmetry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.milp.MilpResult;
import io.minlp.internal.milp.MilpSolver;
import io.minlp.internal.milp.model.MilpSettings;
import io.minlp.internal.milp.model.MilpStatus;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.milp.model.Technique;
import io.minlp.internal.milp.propagation.Slot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Checks reflections and orbital fixing on integer programs that are small enough to enumerate. */
class OrbitalFixingProperties {
    @Property(seed = "1", tries = 400)
    void generatorsMapSolutionsToSolutionsOfTheSameCost(@ForAll long seed) {
        SymmetricProgram random = new SymmetricProgram(seed);
        LinearProgram box = random.program.relaxation();
        for (int[] generator : random.generators()) {
            for (double[] point : random.solutions) {
                double[] image = new double[point.length];
                for (int j = 0; j < point.length; j++) {
                    int slot = generator[Slot.upper(j)];
                    int column = Slot.column(slot);
                    double below = box.upper()[j] - point[j];
                    image[column] = Slot.isUpper(slot) ? box.upper()[column] - below : box.lower()[column] + below;
                }
                assertThat(random.program.rounded(image)).containsExactly(image, within(0.0));
                assertThat(random.program.satisfiesRows(image)).isTrue();
                assertThat(random.program.objective(image)).isCloseTo(random.program.objective(point), within(1e-9));
            }
        }
    }

    @Property(seed = "2", tries = 400)
    void findsAPlantedReflectionThroughShiftsAndScales(@ForAll long seed) {
        SymmetricProgram random = new SymmetricProgram(seed);
        SlotGroup group = new SlotGroup(random.generators());
        for (int[] planted : random.planted) {
            boolean isReflection = Arrays.stream(planted).anyMatch(image -> image < 0);
            for (int j = 0; j < planted.length && isReflection && !random.spoilt; j++) {
                assertThat(group.isTrivial()).isFalse();
                assertThat(group.orbit(Slot.upper(j))).contains(Slot.of(Math.abs(planted[j]) - 1, planted[j] > 0));
            }
        }
    }

    /** With most techniques off, the tree has to find the optimum itself. */
    @Test
    void theTreeAgreesWithEnumeration() {
        Statistics statistics = new Statistics();
        for (long seed = 0; seed < 5000; seed++) {
            Random coin = new Random(seed);
            SymmetricProgram random = new SymmetricProgram(coin.nextLong());
            Set<Technique> enabled = EnumSet.of(Technique.CONFLICTS);
            Arrays.stream(Technique.values()).filter(t -> coin.nextInt(5) == 0).forEach(enabled::add);
            if (coin.nextBoolean()) {
                enabled.addAll(List.of(Technique.PRESOLVE, Technique.DUAL_REDUCTIONS, Technique.RESTARTS));
            }
            MilpSettings settings = new MilpSettings(() -> false, statistics)
                    .gaps(0, 1e-7)
                    .enabled(enabled)
                    .threads(seed % 10 == 0 ? 2 : 1)
                    .symmetries(allGenerators(random));
            MilpResult result = MilpSolver.solve(random.program, settings);
            double optimum = random.solutions.stream()
                    .mapToDouble(random.program::objective)
                    .min()
                    .orElse(Double.NaN);
            if (Double.isNaN(optimum)) {
                assertThat(result.status()).as("seed %d", seed).isEqualTo(MilpStatus.INFEASIBLE);
            } else {
                assertThat(result.objective()).as("seed %d", seed).isCloseTo(optimum, within(1e-5));
                assertThat(result.bound()).as("seed %d", seed).isCloseTo(optimum, within(1e-5));
            }
        }
        assertThat(statistics.counter(Technique.ORBITAL_FIXING.label()).calls()).isGreaterThan(500);
    }

    private static List<int[]> allGenerators(SymmetricProgram random) {
        MixedIntegerProgram program = random.program;
        List<int[]> generators = new ArrayList<>(random.generators());
        generators.addAll(IntegerSymmetry.onSlots(SymmetryDetector.generators(
                program, new long[program.columnCount()], List.of(), new long[0], () -> false)));
        return generators;
    }

    /** Both generators move slot 0, so its stabiliser needs elements of its own. */
    @Test
    void stabilisersOfTheSymmetricGroupStayTransitiveOnTheRest() {
        int size = 12;
        int[] cycle = IntStream.range(0, size).map(k -> (k + 1) % size).toArray();
        int[] swap = IntStream.range(0, size).map(k -> k < 2 ? 1 - k : k).toArray();
        SlotGroup group = new SlotGroup(List.of(cycle, swap));
        for (int fixed = 0; fixed < size / 2; fixed++) {
            group = group.stabiliser(fixed);
            assertThat(group.orbit(size - 1))
                    .containsExactlyInAnyOrder(IntStream.range(fixed + 1, size).toArray());
        }
    }
}
