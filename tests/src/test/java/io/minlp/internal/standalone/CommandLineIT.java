package io.minlp.internal.standalone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineIT {
    @TempDir
    Path directory;

    private Program.Ended run(String... arguments) throws Exception {
        return Program.jar(directory, arguments).run();
    }

    private String file(String name, String text) throws IOException {
        Files.writeString(directory.resolve(name), text);
        return name;
    }

    private String hardModel() throws IOException {
        return file("hard.mod", marketSplit());
    }

    /** Points are easy to find, and a proof is out of reach. */
    static String marketSplit() {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder();
        for (int j = 0; j < 60; j++) {
            text.append("var x" + j + " binary;\n");
        }
        text.append("minimize miss: 0");
        for (int row = 0; row < 7; row++) {
            text.append(" + abs(-1500");
            for (int j = 0; j < 60; j++) {
                text.append(" + " + random.nextInt(100) + "*x" + j);
            }
            text.append(")");
        }
        return text + ";\n";
    }

    @Test
    void printsTheWorkedExampleInADecimalCommaLocale() throws Exception {
        Program.Ended ended = Program.jar(directory, Program.WORKED_EXAMPLE, "--stats")
                .withJvmOption("-Duser.language=tr")
                .run();
        assertThat(ended.code()).isZero();
        assertThat(ended.out()).contains("optimal", "-0.52498", "= 1.9751", "= 14\n", "within 1%");
        assertThat(ended.err()).startsWith("minlp " + Program.VERSION + ":").contains("bound", "produced", " pivots\n");
    }

    @Test
    void jsonIsAllOfStandardOutputAndItsCertificateHolds() throws Exception {
        Program.Ended ended = Program.jar(directory, "-", "--json", "-", "--quiet")
                .withInput(Path.of(Program.WORKED_EXAMPLE))
                .run();
        assertThat(ended.err()).isEmpty();
        Map<String, Object> json = Json.flatten(ended.out());
        assertThat(json)
                .containsEntry("/status", "optimal")
                .containsEntry("/convexity", "proven")
                .containsEntry("/variables/1/value", 14.0)
                .containsEntry("/conflict", null)
                .containsKeys("/gap", "/iterations", "/nodes", "/evaluations", "/violation", "/message");
        assertThat(Json.number(json, "/bound")).isBetween(-0.5251, -0.524989);
        assertThat(Json.number(json, "/seconds_to_first_point"))
                .isBetween(0.0, Json.number(json, "/seconds_to_one_percent"))
                .isLessThanOrEqualTo(Json.number(json, "/seconds"));
        // Only the third row is active, so x/5 = λ · (−5 / √(x + 0.1)).
        double x = Json.number(json, "/variables/0/value");
        double slope = -5 / Math.sqrt(x + 0.1);
        assertThat(Json.number(json, "/certificate/constraints/2/multiplier")).isCloseTo(x / 5 / slope, within(1e-4));
        assertThat(Json.number(json, "/certificate/constraints/2/subgradient/0/value"))
                .isCloseTo(slope, within(1e-4));
        assertThat(Json.number(json, "/certificate/objective_subgradient/0/value"))
                .isCloseTo(x / 5, within(1e-4));
    }

    @Test
    void anyNameSurvivesInJson() throws Exception {
        Files.copy(Path.of(Program.WORKED_EXAMPLE), directory.resolve("m.nl"));
        file("m.col", "\"größe\\\"\n価格😀\n");
        assertThat(Json.flatten(run("m.nl", "--json", "-").out()))
                .containsEntry("/variables/0/name", "\"größe\\\"")
                .containsEntry("/variables/1/name", "価格😀");
    }

    @Test
    void namesConflictingConstraints() throws Exception {
        String model =
                file("m.mod", "var x; var y; s.t. disc: x^2 + y^2 <= 1; s.t. fine: x <= 7; s.t. far: x + y >= 2;");
        Program.Ended ended = run(model, "--conflict", "--json", "result.json");
        assertThat(ended.code()).isZero();
        assertThat(ended.out()).contains("infeasible", "  disc\n  far\n").doesNotContain("--conflict");
        assertThat(run(model).out()).contains("Solve with --conflict");
        assertThat(Json.flatten(Files.readString(directory.resolve("result.json"))))
                .containsEntry("/objective", null)
                .containsEntry("/conflict/minimal", "true")
                .containsEntry("/conflict/constraints/1", "far");
    }

    @Test
    void aNonconvexModelExitsWithThree() throws Exception {
        Program.Ended ended = run(file("m.mod", "var x >= -2, <= 2; minimize o: x; s.t. ring: x^4 - 3*x^2 <= -1;"));
        assertThat(ended.code()).isEqualTo(3);
        assertThat(ended.out()).contains("ring", "--assume-convex");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            missing.nl                       | missing.nl
            broken.mod                       | broken.mod
            good.mod --nonsense              | unknown option --nonsense
            good.mod --json nowhere/out.json | cannot write
            good.mod --report good.mod       | would overwrite the model
            good.mod --start missing.txt     | missing.txt
            good.mod --start broken.mod      | broken.mod:1
            good.mod --solution a --json a   | name the same file
            good.mod --write good.txt        | good.txt
            """)
    void badInputExitsWithTwoBeforeAnySolve(String line, String message) throws Exception {
        file("good.mod", "var x >= 1; minimize o: x;");
        file("broken.mod", "var x >= ;");
        Program.Ended ended = run(line.split(" "));
        assertThat(ended.code()).isEqualTo(2);
        assertThat(ended.out()).isEmpty();
        assertThat(ended.err()).startsWith("minlp: ").contains(message).doesNotContain("Exception", "\tat ");
    }

    @Test
    void aModelTooLargeForTheHeapIsRefusedClearly() throws Exception {
        String model = file("big.mod", "var x; minimize o: x" + " + exp(x + 1)".repeat(2_000_000) + ";");
        Program.Ended ended =
                Program.jar(directory, model).withJvmOption("-Xmx32m").run();
        assertThat(ended.code()).isEqualTo(2);
        assertThat(ended.err()).contains("big.mod", "-Xmx").doesNotContain("\tat ");
    }

    @Test
    void convertsAModel() throws Exception {
        assertThat(run(Program.WORKED_EXAMPLE, "--write", "copy.mod").code()).isZero();
        assertThat(run("copy.mod").out()).contains("-0.52498");
    }

    @Test
    void checksASolveAgainstAnEarlierResult() throws Exception {
        run(Program.WORKED_EXAMPLE, "--json", "known.json");
        Program.Ended ended = run(Program.WORKED_EXAMPLE, "--debug-solution", "known.json", "--without", "presolve");
        assertThat(ended.out()).contains("optimal");
        assertThat(run(hardModel(), "--debug-solution", "known.json").err()).contains("has 2 values");
    }

    @Test
    void theTimeLimitCoversStartUpAndReading() throws Exception {
        Program.Ended ended = run(hardModel(), "--time-limit", "0", "--json", "-", "--report", "page.html");
        assertThat(ended.code()).isZero();
        assertThat(Json.flatten(ended.out())).containsEntry("/status", "time_limit");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Java can only kill a process there")
    void aSignalKeepsTheIncumbent() throws Exception {
        Program.Ended ended =
                Program.jar(directory, hardModel(), "--json", "result.json").interruptAfter("\n*");
        assertThat(ended.code()).isZero();
        assertThat(ended.out()).contains("interrupted", "Objective", "more variables");
        assertThat(ended.out().lines()).hasSizeLessThan(32);
        assertThat(Json.flatten(Files.readString(directory.resolve("result.json"))))
                .containsEntry("/status", "interrupted")
                .containsKey("/variables/59/value");
    }

    @Test
    void aSolutionIsTheStartOfTheNextSolve() throws Exception {
        run(hardModel(), "--node-limit", "3000", "--threads", "1", "--solution", "plan.txt", "--json", "first.json");
        double first = Json.number(Json.flatten(Files.readString(directory.resolve("first.json"))), "/objective");
        assertThat(Files.readAllLines(directory.resolve("plan.txt"))).hasSize(61);
        assertThat(objectiveAtTheRoot("--quiet")).isGreaterThan(first);
        assertThat(objectiveAtTheRoot("--start=plan.txt")).isLessThanOrEqualTo(first);
    }

    private double objectiveAtTheRoot(String flag) throws Exception {
        String json = run("hard.mod", "--node-limit", "1", "--threads", "1", "--json", "-", flag)
                .out();
        return Json.number(Json.flatten(json), "/objective");
    }

    @Test
    void withoutAPointNoOldSolutionRemainsUnlessItIsTheStart() throws Exception {
        String model = file("m.mod", "var x >= 0; s.t. c: x <= -1;");
        String plan = file("plan.txt", "x 1\n");
        assertThat(run(model, "--start", plan, "--solution", plan).code()).isZero();
        assertThat(directory.resolve(plan)).hasContent("x 1");
        run(model, "--solution", plan);
        assertThat(directory.resolve(plan)).hasContent("# infeasible; no solution");
        assertThat(run(model, "--start", plan).err()).contains("plan.txt has no values");
    }

    @Test
    void aWarningNamesTheFlag() throws Exception {
        assertThat(run(file("m.mod", "var x >= 0, <= 1; minimize a: x; maximize b: x;"))
                        .err())
                .contains("the first is used; --objno N chooses another");
    }
}
