package io.minlp.internal.standalone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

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
}
