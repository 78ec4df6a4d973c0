package io.minlp.internal.format;

import static io.minlp.internal.format.Models.parse;
import static io.minlp.internal.format.Models.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.minlp.internal.problem.Objective;
import java.io.IOException;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that minimise 2x, and also have the objective 3x + 1. */
class ObjectivesTest {
    private static final Map<String, String> FILES = Map.of(
            "nl",
            "g3 1 1 0\n1 0 2\n0 0\n0 0\n0 0 0\n0 0\n0 0 0 0 0\n0 2\n0 0\n0 0 0 0 0\n"
                    + "O0 0\nn0\nO1 1\nn1\nb\n3\nG0 1\n0 2\nG1 1\n0 3\n",
            "mod",
            "var x; minimize a: 2*x; maximize b: 3*x + 1;",
            "mps",
            "ROWS\n N a\n N b\nCOLUMNS\n x a 2 b 3\nRHS\n b -1\nENDATA",
            "osil",
            """
            <osil><instanceData><variables><var/></variables><objectives><obj><coef idx="0">2</coef></obj>
            <obj maxOrMin="max" constant="1"/></objectives><nonlinearExpressions>
            <nl idx="-2"><variable idx="0" coef="3"/></nl></nonlinearExpressions></instanceData></osil>
            """);

    @ParameterizedTest
    @ValueSource(strings = {"nl", "mod", "mps", "osil"})
    void theFirstIsTakenUnlessANumberChooses(String format) throws IOException {
        String text = FILES.getOrDefault(format, "");
        ParsedModel unasked = parse(format, text, OptionalInt.empty());
        assertThat(value(unasked.problem().objective().body(), 5)).isEqualTo(10);
        assertThat(unasked.problem().objective().maximize()).isFalse();
        // In MPS, further N rows are commonplace and seldom objectives.
        assertThat(unasked.warnings()).hasSize(format.equals("mps") ? 0 : 1);

        double[] values = {0, 10, 16};
        for (int number = 0; number < values.length; number++) {
            ParsedModel asked = parse(format, text, OptionalInt.of(number));
            Objective objective = asked.problem().objective();
            assertThat(value(objective.body(), 5)).isEqualTo(values[number]);
            assertThat(objective.maximize()).isEqualTo(number == 2 && !format.equals("mps"));
            assertThat(asked.warnings()).isEmpty();
        }
        assertThatThrownBy(() -> parse(format, text, OptionalInt.of(3)))
                .hasMessageContaining("there is no objective 3; the file has 2");
    }
}
