package io.minlp.internal.standalone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calls the launcher as Pyomo, AMPL and JuMP do. */
class AmplProtocolIT {
    @TempDir
    Path directory;

    @BeforeEach
    void writeStub() throws IOException {
        Files.copy(Path.of(Program.WORKED_EXAMPLE), directory.resolve("my stub.nl"));
    }

    private Program launcher(String... arguments) throws IOException {
        Path script = Program.ROOT.resolve(OS.WINDOWS.isCurrentOs() ? "bin/minlp.cmd" : "bin/minlp");
        return new Program(directory, script.toString())
                .with(arguments)
                .withVariable("JAVA_HOME", System.getProperty("java.home"));
    }

    private List<String> solution(Program program) throws Exception {
        assertThat(program.run().code()).isZero();
        return Files.readAllLines(directory.resolve("my stub.sol"));
    }

    @Test
    void printsADottedVersion() throws Exception {
        assertThat(launcher("-v").run().out())
                .matches("minlp \\d+\\.\\d+\\.\\d+.*\n")
                .doesNotContain("0.0.0");
    }

    @Test
    void writesTheOptionsThenDualsThenPrimals() throws Exception {
        List<String> lines = solution(launcher("my stub", "-AMPL"));
        assertThat(lines.get(0)).contains("optimal; objective -0.52498");
        List<String> body = lines.subList(lines.indexOf("Options") + 1, lines.size());
        assertThat(body)
                .startsWith("3", "1", "1", "0", "3", "3", "2", "2")
                .endsWith("objno 0 0")
                .hasSize(14);
        double[] values =
                body.subList(8, 13).stream().mapToDouble(Double::parseDouble).toArray();
        assertThat(values).containsExactly(new double[] {0, 0, -0.11381, 1.97515, 14}, within(1e-4));
    }

    @Test
    void takesOptionsFromTheEnvironmentUnlessOverridden() throws Exception {
        Program limited = launcher("my stub.nl", "-AMPL").withVariable("minlp_options", "time_limit=0");
        assertThat(solution(limited)).endsWith("objno 0 470");
        assertThat(solution(limited.with("time_limit=100"))).endsWith("objno 0 0");
    }

    @Test
    void reportsAnInfeasibleModel() throws Exception {
        Path stub = directory.resolve("my stub.nl");
        Files.writeString(stub, Files.readString(stub).replace("1 -4.0", "1 -40.0"));
        assertThat(solution(launcher("my stub", "-AMPL"))).endsWith("objno 0 200");
    }

    @Test
    void aFailureIsAnsweredInTheFileToo() throws Exception {
        List<String> lines = solution(launcher("my stub", "-AMPL", "colour=blue"));
        assertThat(lines.get(0)).contains("unknown option colour");
        assertThat(lines).endsWith("objno 0 500");
        Files.writeString(directory.resolve("my stub.nl"), "g3 1 1 0\n 2");
        assertThat(solution(launcher("my stub", "-AMPL"))).contains("Options").endsWith("objno 0 500");
    }

    private void convert(String model) throws Exception {
        Files.writeString(directory.resolve("m.mod"), model);
        assertThat(launcher("m.mod", "--write", "my stub.nl").run().code()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"minimize, '', 1, -5", "maximize, -, -1, 5"})
    void boundMultipliersFollowInIpoptsSuffixes(String sense, String sign, String lower, String upper)
            throws Exception {
        convert("var x >= 1; var y >= 0; var z >= 0, <= 2; s.t. c: x + y >= 4; " + sense + " o: " + sign
                + "(3*x + 2*y - 5*z);");
        assertThat(solution(launcher("my stub", "-AMPL", "tol=1e-8")))
                .endsWith(
                        "objno 0 0",
                        "suffix 4 1 13 0 0",
                        "ipopt_zL_out",
                        "0 " + lower,
                        "suffix 4 1 13 0 0",
                        "ipopt_zU_out",
                        "2 " + upper);
    }

    @Test
    void aLimitedPointHasTheWordsThatJumpLooksFor() throws Exception {
        convert(CommandLineIT.marketSplit());
        assertThat(solution(launcher("my stub", "-AMPL", "node_limit=1", "threads=1")))
                .contains("objno 0 402")
                .first(STRING)
                .contains(": node limit, feasible solution;");
        assertThat(solution(launcher("my stub", "-AMPL", "time_limit=0")).get(0))
                .endsWith(": time limit");
    }

    @Test
    void aRefusalAndAnAssumptionAreWarningsOnRequest() throws Exception {
        convert("var x >= -2, <= 2; minimize o: x; s.t. ring: x^4 - 3*x^2 <= -1;");
        List<String> refused = solution(launcher("my stub", "-AMPL"));
        assertThat(refused).endsWith("objno 0 501").anyMatch(line -> line.contains("assume_convex=1"));
        assertThat(solution(launcher("my stub", "-AMPL", "warning_codes=1"))).endsWith("objno 0 491");
        assertThat(solution(launcher("my stub", "-AMPL", "colour=blue", "warning_codes")))
                .endsWith("objno 0 490");
        Program assuming = launcher("my stub", "-AMPL", "assume_convex=1");
        assertThat(solution(assuming)).contains("objno 0 200").first(STRING).endsWith("convexity assumed, not proven");
        convert("var x >= -2, <= 2; minimize o: x^4 - 3*x^2 + x;");
        assertThat(solution(assuming)).contains("objno 0 0").first(STRING).endsWith("convexity assumed, not proven");
        assertThat(solution(assuming.with("warning_codes=1"))).contains("objno 0 100");
    }

    @Test
    void numericalTroubleKeepsItsPoint() throws Exception {
        // Doubles near 1e12 lie 1e-4 apart, so only b = 0 can be met.
        convert("var x >= 1e12, <= 2e12, := 1e12; var y >= 1e12, <= 2e12, := 1e12; var b binary, := 0;"
                + " maximize o: b; s.t. tiny: x - y = 3e-5*b;");
        assertThat(solution(launcher("my stub", "-AMPL"))).contains("1000000000000", "objno 0 502");
        assertThat(solution(launcher("my stub", "-AMPL", "warning_codes=1"))).contains("1000000000000", "objno 0 422");
    }

    @Test
    void pyomoGetsWarningCodesUnlessItDeclines() throws Exception {
        convert("var x >= -2, <= 2; minimize o: x; s.t. ring: x^4 - 3*x^2 <= -1;");
        Files.copy(directory.resolve("my stub.nl"), directory.resolve("tmp1.pyomo.nl"));
        launcher("tmp1.pyomo.nl", "-AMPL").run();
        assertThat(Files.readAllLines(directory.resolve("tmp1.pyomo.sol"))).endsWith("objno 0 491");
        launcher("tmp1.pyomo.nl", "-AMPL", "warning_codes=0").run();
        assertThat(Files.readAllLines(directory.resolve("tmp1.pyomo.sol"))).endsWith("objno 0 501");
    }

    @Test
    void listsItsOptions() throws Exception {
        Program.Ended ended = launcher("-=").run();
        assertThat(ended.code()).isZero();
        assertThat(ended.out())
                .contains("time_limit=SECONDS", "warning_codes=1")
                .doesNotContain("--", "write=");
    }

    @Test
    void casadiFindsTheValuesLastOrSeesAFailure() throws Exception {
        assertThat(launcher("-oanswer.txt", "my stub.nl").run().code()).isZero();
        List<String> lines = Files.readAllLines(directory.resolve("answer.txt"));
        assertThat(lines.subList(lines.size() - 3, lines.size()).stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {-0.11381, 1.97515, 14}, within(1e-4));
        assertThat(directory.resolve("my stub.sol")).doesNotExist();
        assertThat(launcher("-omy stub.nl", "my stub.nl").run().err()).contains("would overwrite the model");
        convert("var x >= 0; s.t. c: x^2 + 1 <= x;");
        Program.Ended ended = launcher("-oanswer.txt", "my stub.nl").run();
        assertThat(ended.code()).isEqualTo(1);
        assertThat(ended.err()).contains("infeasible", "conflict=1");
    }
}
