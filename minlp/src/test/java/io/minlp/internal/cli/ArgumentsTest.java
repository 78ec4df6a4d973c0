package io.minlp.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.minlp.Algorithm;
import io.minlp.RhoRule;
import io.minlp.internal.answer.SolveRecorder;
import io.minlp.internal.solve.Settings;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArgumentsTest {
    private static Arguments parse(String line) throws Failure {
        return Arguments.parse(List.of(line.split(" ")));
    }

    @Test
    void flagsBecomeOptions() throws Failure {
        Arguments arguments = parse("--gap 1 --algorithm=NEW-OA m.nl --rho support --no-reformulate --gap 1e-3"
                + " --abs-gap .5 --time-limit 2.5 --node-limit 1e3 --iteration-limit 7 --threads 3 --assume-convex"
                + " --feas-tol 1e-8 --seed 5 --deterministic");
        assertThat(arguments.model()).isEqualTo("m.nl");
        assertThat(SolveRecorder.settings(arguments.options(), arguments.has(Flag.ABS_GAP), Set.of(), null))
                .isEqualTo(new Settings(
                        Algorithm.NEW_OA,
                        RhoRule.SUPPORT,
                        false,
                        true,
                        1e-3,
                        OptionalDouble.of(0.5),
                        1e-8,
                        2.5,
                        7,
                        1000,
                        Long.MAX_VALUE,
                        3,
                        5,
                        true,
                        Set.of(),
                        null));
    }

    @Test
    void twoDashesEndTheFlags() throws Failure {
        assertThat(parse("--quiet -- --odd.nl").model()).isEqualTo("--odd.nl");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --timelimit 5        | try --time-limit
            --gap                | --gap needs a value
            --json --quiet       | --json needs a value
            --quiet=1            | takes no value
            --gap 0,01           | takes a number
            --gap NaN            | takes a number
            --time-limit 1d      | takes a number
            --time-limit -1      | must not be negative
            --node-limit 1.5     | takes a whole number
            --threads 0          | at least 1
            --algorithm simplex  | one of auto, lp-nlp, oa, new-oa
            a.nl b.nl            | not both a.nl and b.nl
            """)
    void aMistakeIsNamed(String line, String message) {
        assertThatThrownBy(() -> parse(line).options())
                .isInstanceOf(Failure.class)
                .hasMessageContaining(message);
    }

    @Test
    void theHelpFitsAScreenOrTwoAndLeavesOutTheDevelopersFlags() {
        assertThat(Help.text().lines()).hasSizeLessThan(48).allMatch(line -> line.length() <= 80);
        assertThat(Help.text()).contains("--abs-gap").doesNotContain("--without", "--debug-solution");
    }

    @Test
    void amplOptionsComeInEverySpellingAndTheCommandLineWins() throws Failure {
        AmplOptions options = new AmplOptions();
        Arguments arguments = options.arguments;
        String variable =
                "gap=0.5 no_reformulate node_limit 9 threads = 2 report=\"my page.html\" bonmin.algorithm B-OA";
        options.apply(variable, List.of("gap=0.25", "bonmin.time_limit=3", "assume_convex=False", "outlev=0"));
        assertThat(SolveRecorder.settings(arguments.options(), arguments.has(Flag.ABS_GAP), Set.of(), null))
                .isEqualTo(new Settings(
                        Algorithm.AUTO,
                        RhoRule.PAPER,
                        false,
                        false,
                        0.25,
                        OptionalDouble.empty(),
                        1e-6,
                        3,
                        Long.MAX_VALUE,
                        9,
                        Long.MAX_VALUE,
                        2,
                        0,
                        false,
                        Set.of(),
                        null));
        assertThat(arguments.value(Flag.REPORT)).isEqualTo("my page.html");
        assertThat(arguments.has(Flag.QUIET)).isTrue();
        assertThat(options.ignored).containsExactly("bonmin.algorithm");
    }
}
