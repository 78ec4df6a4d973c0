package io.minlp.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.minlp.internal.limit.StopSignal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelCommandsTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    private int run(String data, String... flags) throws IOException {
        Path model = Files.writeString(folder.resolve("m.mod"), """
                set S; param u{S}; var x{S} >= 0; maximize o: sum{s in S} 2*x[s]; c{s in S}: x[s] <= u[s];
                printf "first\\n"; solve; printf{s in S} "%s %g %g\\n", s, x[s], c[s].dual; check o < 10;
                """);
        List<String> words = new ArrayList<>(List.of(flags));
        words.add(model.toString());
        words.add(Files.writeString(folder.resolve("m.dat"), data).toString());
        PrintStream output = new PrintStream(out, true, UTF_8);
        PrintStream errors = new PrintStream(err, true, UTF_8);
        return Main.run(
                words,
                new Terminal(
                        InputStream.nullInputStream(), output, errors, Stopwatch.sinceJvmStart(), StopSignal.NEVER));
    }

    @Test
    void commandsPrintAroundTheResult() throws IOException {
        assertThat(run("param: S: u := a 3;")).isEqualTo(ExitCode.RESULT);
        assertThat(out.toString(UTF_8))
                .startsWith("first\n")
                .contains("optimal")
                .endsWith("a 3 2\n");
    }

    @Test
    void jsonKeepsStandardOutputToItself() throws IOException {
        run("param: S: u := a 3;", "--json", "-", "--quiet");
        assertThat(out.toString(UTF_8).strip()).startsWith("{").endsWith("}");
        assertThat(err.toString(UTF_8)).isEqualTo("first\na 3 2\n");
    }

    @Test
    void aCheckThatFailsAfterTheSolveKeepsTheResult() throws IOException {
        assertThat(run("param: S: u := a 6;")).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(out.toString(UTF_8)).contains("optimal");
        assertThat(err.toString(UTF_8)).contains("m.mod:2: this check fails");
    }

    @Test
    void theResultMayNotOverwriteTheData() throws IOException {
        Path data = folder.resolve("m.dat");
        run("param: S: u := a 3;", "--json", data.toString());
        assertThat(err.toString(UTF_8)).contains("would overwrite the model's data");
        assertThat(data).hasContent("param: S: u := a 3;");
    }

    @Test
    void withoutASolutionTheyAreSkipped() throws IOException {
        assertThat(run("param: S: u := a -1;")).isEqualTo(ExitCode.RESULT);
        assertThat(err.toString(UTF_8)).contains("the commands after 'solve' are skipped");
    }
}
