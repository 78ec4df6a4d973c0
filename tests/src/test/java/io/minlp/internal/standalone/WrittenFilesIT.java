package io.minlp.internal.standalone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.minlp.Model;
import io.minlp.Result;
import io.minlp.Solver;
import io.minlp.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Files as other programs write them, and what users are told of the doubtful ones. */
class WrittenFilesIT {
    private static final Path INSTANCES = Program.ROOT.resolve("tests/bench/instances");
    private static final Set<String> DOUBTFUL = Set.of("two_objectives_nl", "bound_on_unlisted_column");

    @TempDir
    Path directory;

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(files = "bench/instances/written.csv", numLinesToSkip = 1)
    void hasItsKnownOptimum(String name, String file, String sense, String status, double value) throws IOException {
        Model model = Model.read(INSTANCES.resolve(file));
        Result result = Solver.solve(model);
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(value, within(1e-4));
        assertThat(model.warnings()).hasSize(DOUBTFUL.contains(name) ? 1 : 0);
    }

    @Test
    void aMistypedHeadingIsRefusedWithItsLine() throws Exception {
        Program.Ended ended = run("loose/typo_section.lp");
        assertThat(ended.code()).isEqualTo(2);
        assertThat(ended.err()).contains("typo_section.lp:7: 'Generel' is neither a known section");
    }

    @Test
    void anAmbiguousHeaderIsReadAsTheFormatSaysAndWarnedOf() throws Exception {
        Program.Ended ended = run("loose/order_uncommented.nl");
        assertThat(objective(ended)).isCloseTo(0.66, within(1e-6));
        assertThat(ended.err()).startsWith("minlp: warning: ").contains(".nl:7: the header is ambiguous");
    }

    @Test
    void pulpsMaximumIsWarnedOf() throws Exception {
        Program.Ended ended = run("loose/pulp_sense_maximize.mps");
        assertThat(objective(ended)).isZero();
        assertThat(ended.err()).startsWith("minlp: warning: ").contains(".mps:1: ", "OBJSENSE MAX");
    }

    @Test
    void objnoChoosesTheObjective() throws Exception {
        Program.Ended ended = run("written/two_objectives.nl", "--objno", "2");
        assertThat(objective(ended)).isEqualTo(5);
        assertThat(ended.err()).isEmpty();

        Files.copy(INSTANCES.resolve("written/two_objectives.nl"), directory.resolve("stub.nl"));
        assertThat(Program.jar(directory, "stub", "-AMPL", "objno=2").run().code())
                .isZero();
        assertThat(Files.readAllLines(directory.resolve("stub.sol"))).containsSequence("5", "objno 1 0");
    }

    private Program.Ended run(String file, String... flags) throws Exception {
        return Program.jar(directory, INSTANCES.resolve(file).toString(), "--json", "-", "--quiet")
                .with(flags)
                .run();
    }

    private static double objective(Program.Ended ended) throws IOException {
        return Json.number(Json.flatten(ended.out()), "/objective");
    }
}
