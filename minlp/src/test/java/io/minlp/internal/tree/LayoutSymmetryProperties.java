package io.minlp.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.minlp.Options;
import io.minlp.Status;
import io.minlp.internal.answer.SolveRecorder;
import io.minlp.internal.format.ModelFiles;
import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.solve.Monitor;
import io.minlp.internal.solve.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Packs four rectangles of given areas into the least perimeter, with each variable in units of its own. */
class LayoutSymmetryProperties {
    private static final int RECTANGLES = 4;

    /** What keeps a layout from some of its eight symmetries. */
    private enum Flaw {
        NONE,
        UNEQUAL_COSTS,
        CONFINED_POSITION,
        SHORT_BIG_M,
        PRICED_POSITION,
        FORBIDDEN_SIDE
    }

    @Test
    void mirrorImagesAreSearchedOnceHoweverTheLayoutIsWritten(@TempDir Path folder) throws IOException {
        for (int seed = 0; seed < 4; seed++) {
            Problem problem = layout(new Random(seed), Flaw.NONE, folder);
            Outcome plain = solve(problem, Set.of("reflections"));
            Outcome mirrored = solve(problem, Set.of());
            assertThat(mirrored.objective()).isCloseTo(plain.objective(), withinPercentage(0.02));
            assertThat(4 * mirrored.nodes()).isLessThan(plain.nodes());
        }
    }

    @Test
    void aFlawedSymmetryIsNotUsed(@TempDir Path folder) throws IOException {
        for (int seed = 0; seed < 15; seed++) {
            Problem problem = layout(new Random(seed), Flaw.values()[1 + seed % 5], folder);
            double optimum = solve(problem, Set.of("symmetry")).objective();
            assertThat(solve(problem, Set.of()).objective())
                    .as("seed %d", seed)
                    .isCloseTo(optimum, withinPercentage(0.02));
        }
    }

    private static Outcome solve(Problem problem, Set<String> without) {
        Options options = Options.defaults().withThreads(1).withGap(1e-4);
        Outcome outcome = SolveRecorder.solve(
                        problem, SolveRecorder.settings(options, false, without, null), new Monitor() {}, 0)
                .outcome();
        assertThat(outcome.status()).isEqualTo(Status.OPTIMAL);
        return outcome;
    }

    private static Problem layout(Random random, Flaw flaw, Path folder) throws IOException {
        List<String> variables = new ArrayList<>();
        List<String> rows = new ArrayList<>();
        String[] extent = new String[2];
        String[][] position = new String[2][RECTANGLES];
        String[][] size = new String[2][RECTANGLES];
        for (int axis = 0; axis < 2; axis++) {
            extent[axis] = variable(0, 30, random, variables);
            for (int i = 0; i < RECTANGLES; i++) {
                position[axis][i] =
                        variable(0, flaw == Flaw.CONFINED_POSITION && i < 3 ? 1 + 6 * i : 29, random, variables);
                size[axis][i] = variable(1, 20, random, variables);
                rows.add(position[axis][i] + " + " + size[axis][i] + " <= " + extent[axis]);
            }
        }
        for (int i = 0; i < RECTANGLES; i++) {
            rows.add((20 + 11 * i + random.nextInt(10)) + " / " + size[0][i] + " <= " + size[1][i]);
            for (int j = 0; j < i; j++) {
                List<String> sides = new ArrayList<>();
                for (int side = 0; side < 4; side++) {
                    String binary = "b" + variables.size();
                    variables.add("var " + binary + " binary;");
                    sides.add(binary);
                    int axis = side / 2;
                    int before = side % 2 == 0 ? i : j;
                    int bigM = flaw == Flaw.SHORT_BIG_M && random.nextInt(3) == 0 ? 9 : 50 + random.nextInt(30);
                    rows.add("%s + %s <= %s + %d * (1 - %s)"
                            .formatted(
                                    position[axis][before],
                                    size[axis][before],
                                    position[axis][i + j - before],
                                    bigM,
                                    binary));
                }
                rows.add(String.join(" + ", sides) + " = 1");
                if (flaw == Flaw.FORBIDDEN_SIDE) {
                    rows.add(sides.get(random.nextInt(4)) + " + " + sides.get(random.nextInt(4)) + " <= 0");
                }
            }
        }
        String objective = (flaw == Flaw.UNEQUAL_COSTS ? "3 * " : "") + extent[0] + " + " + extent[1]
                + (flaw == Flaw.PRICED_POSITION ? " - 0.1 * " + position[0][0] + " + 0.1 * " + position[1][1] : "");
        Collections.shuffle(variables, random);
        Collections.shuffle(rows, random);
        List<String> lines = new ArrayList<>(variables);
        rows.forEach(row -> lines.add("s.t. r" + lines.size() + ": " + row + ";"));
        lines.add("minimize perimeter: " + objective + ";");
        Path file = Files.write(folder.resolve("layout.mod"), lines);
        return ModelFiles.read(file, null, OptionalInt.empty(), StopSignal.NEVER)
                .problem();
    }

    /** Declares a rescaled and shifted variable, and returns the expression that ranges between the bounds. */
    private static String variable(double lower, double upper, Random random, List<String> variables) {
        String name = "v" + variables.size();
        double unit = random.nextDouble(0.2, 5);
        double shift = random.nextDouble(0, 10);
        variables.add("var %s >= %s, <= %s;".formatted(name, (lower + shift) / unit, (upper + shift) / unit));
        return "(" + unit + " * " + name + " - " + shift + ")";
    }
}
