package io.minlp.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmplOptionsTest {
    private final AmplOptions options = new AmplOptions();

    @Test
    void ipoptsOptionsAreMappedOrIgnored() throws Failure {
        options.apply("tol 1e-8 Max_Iter=5 print_level=0 max_cpu_time=7 mu_strategy adaptive", List.of("sb=yes"));
        assertThat(options.ignored).containsExactly("tol", "Max_Iter", "mu_strategy", "sb");
        assertThat(options.arguments.has(Flag.QUIET)).isTrue();
        assertThat(options.arguments.options().timeLimit()).hasValue(Duration.ofSeconds(7));
    }

    @Test
    void ipoptsTimeLimitGivesWayToAnyOther() throws Failure {
        options.apply("max_wall_time=1 bonmin.time_limit=60 max_cpu_time=2", List.of());
        assertThat(options.arguments.options().timeLimit()).hasValue(Duration.ofSeconds(60));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TimeLim=soon         | TimeLim takes a number
            max_cpu_time=-1      | max_cpu_time -1: The time limit
            bonmin.node_limit=.5 | bonmin.node_limit takes a whole number
            algorithm=B-OA       | algorithm takes one of
            Quiet=2              | option Quiet takes 1 or 0
            time_limt=1          | unknown option time_limt; try time_limit
            """)
    void aMistakeNamesTheKeyAsTyped(String word, String message) {
        assertThatThrownBy(() -> {
                    options.apply(null, List.of(word));
                    options.arguments.options();
                })
                .isInstanceOf(Failure.class)
                .hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            0,   true,  false, 0
            0,   true,  true,  100
            200, false, true,  201
            300, false, true,  301
            400, true,  true,  400
            500, false, false, 490
            501, false, false, 491
            502, true,  true,  422
            """)
    void warningCodesKeepClearOfTheErrorRange(int plain, boolean hasPoint, boolean assumed, int warning) {
        assertThat(SolveCodes.asWarning(plain, hasPoint, assumed)).isEqualTo(warning);
    }
}
