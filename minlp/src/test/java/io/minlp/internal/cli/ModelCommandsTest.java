package io.minlp.internal.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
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
        return run(words);
    }

    /** An at sign stands for the test's folder. */
    private int solve(String text, String... flags) throws IOException {
        List<String> words = new ArrayList<>(List.of(flags));
        words.add(Files.writeString(folder.resolve("m.mod"), text.replace("@", folder + "/"))
                .toString());
        return run(words);
    }

    private int run(List<String> words) {
        PrintStream output = new PrintStream(out, true, UTF_8);
        PrintStream errors = new PrintStream(err, true, UTF_8);
        return Main.run(
                words,
                new Terminal(
                        InputStream.nullInputStream(), output, errors, Stopwatch.sinceJvmStart(), StopSignal.NEVER));
    }

    @Test
    void aVariableThatEqualsAConstantHasItAsBothBounds() throws IOException {
        solve("var x >= 1; var f = 3; minimize o: f*x; solve; printf '%g %g %d', f.lb, f.ub, f.status;");
        assertThat(out.toString(UTF_8)).endsWith("3 3 5");
    }

    @Test
    void aScalarModelSurvivesFaultsInWhatItShows() throws IOException {
        assertThat(solve("""
                        var x >= 1; minimize o: x; printf "%q", 1; solve;
                        printf "%d %d", x; display 1/0; printf "a" > "@none/a"; printf "x is %g", x;
                        printf "head" > "@half"; printf "%d" >> "@half"; printf "tail" >> "@half";
                        """)).isEqualTo(ExitCode.RESULT);
        assertThat(out.toString(UTF_8)).endsWith("x is 1");
        assertThat(err.toString(UTF_8)).contains("a command is skipped");
        assertThat(folder.resolve("half")).doesNotExist();
    }

    @Test
    void aFaultLeavesAnEarlierFileAsItWas() throws IOException {
        Path file = Files.writeString(folder.resolve("o.csv"), "old");
        String table = "table t{i in 1..3} OUT 'CSV' '@o.csv': 1/(3 - i) ~ v;";
        assertThat(solve("var x{1..3}; solve;" + table)).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(solve("var x{1..3}; printf 'new' > '@o.csv'; slip;")).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(file).hasContent("old");
    }

    @Test
    void outputKeepsItsOrderUnderSeveralNames() throws IOException {
        Path log = Files.writeString(folder.resolve("log"), "0");
        solve("""
                var x; printf 'lost' > '@f'; printf 'a' > '@./f'; printf '1' >> '@log'; printf 'b' >> '@f';
                solve; printf 'c' >> '@./f'; printf '2' >> '@log'; printf 'd' >> '@f';
                """);
        assertThat(folder.resolve("f")).hasContent("abcd");
        assertThat(log).hasContent("012");
    }

    @Test
    void nothingOverwritesATableOrAStart() throws IOException {
        Path table = Files.writeString(folder.resolve("in.csv"), "k\na");
        Path start = Files.writeString(folder.resolve("start"), "x[a] 1");
        String model = "set S; table t IN 'CSV' '@in.csv': S <- [k]; var x{S}; solve;";
        assertThat(solve(model + "table u{s in S} OUT 'CSV' '@./in.csv': s;")).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(solve(model, "--solution", table.toString())).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(solve(model + "printf '' > '@start';", "--start", start.toString()))
                .isEqualTo(ExitCode.BAD_INPUT);
        assertThat(table).hasContent("k\na");
        assertThat(start).hasContent("x[a] 1");
    }

    @Test
    void aModelReadsBackTheTableThatItHasWritten() throws IOException {
        solve("set S; table t{i in 1..2} OUT 'CSV' '@t.csv': i; table u IN 'CSV' '@t.csv': S <- [i]; display S;");
        assertThat(out.toString(UTF_8)).startsWith("S = {1, 2}");
    }

    @Test
    void anAsciiLocaleKeepsAccents() {
        Main.lossless(new PrintStream(out, true, US_ASCII), "ANSI_X3.4-1968").print("Zürich");
        assertThat(out.toString(UTF_8)).isEqualTo("Zürich");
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
