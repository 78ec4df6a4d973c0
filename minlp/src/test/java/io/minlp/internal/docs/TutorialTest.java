package io.minlp.internal.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.minlp.Constraint;
import io.minlp.Convexity;
import io.minlp.Model;
import io.minlp.Options;
import io.minlp.Result;
import io.minlp.Solver;
import io.minlp.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the tutorial straight from its Markdown. */
class TutorialTest {
    private final ManualPage tutorial = new ManualPage("tutorial.md");

    /** The model, its data, and then the line that each mistake puts in it. */
    private final List<String> snippets = tutorial.blocks("ampl");

    @TempDir
    Path directory;

    @Test
    void itsCodeIsThatOfTheExamples() throws IOException {
        assertThat(example("generators.mod")).isEqualToNormalizingNewlines(snippets.get(0));
        assertThat(example("generators.dat")).isEqualToNormalizingNewlines(snippets.get(1));
        assertThat(example("Generators.java"))
                .containsIgnoringWhitespaces(tutorial.blocks("java").get(0));
    }

    @Test
    void itsModelHasTheObjectiveShown() throws IOException {
        double shown = Double.parseDouble(
                tutorial.matches("\nObjective +(\\S+)").get(0).group(1));
        Result result = solve(snippets.get(0));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.convexity()).isEqualTo(Convexity.PROVEN);
        assertThat(result.objective()).isCloseTo(shown, withinPercentage(0.01));
    }

    @Test
    void theFirstMistakeIsRefusedByName() throws IOException {
        Result result = solveWithMistake(1);
        assertThat(result.status()).isEqualTo(Status.NONCONVEX);
        assertThat(result.message()).startsWith("The constraint emissions is not convex");
    }

    @Test
    void theSecondMistakeIsAConflictOfTwoConstraints() throws IOException {
        assertThat(Solver.conflict(solveWithMistake(2), Options.defaults()).constraints())
                .extracting(Constraint::name)
                .containsExactly("supply", "emissions");
    }

    private Result solveWithMistake(int number) throws IOException {
        return solve(snippets.get(0).replaceFirst("subject to emissions:.*\n", snippets.get(number + 1)));
    }

    private Result solve(String text) throws IOException {
        return Solver.solve(
                Model.read(Files.writeString(directory.resolve("mine.mod"), text + "data;\n" + snippets.get(1))));
    }

    private static String example(String name) throws IOException {
        return Files.readString(ManualPage.ROOT.resolve("examples").resolve(name));
    }
}
