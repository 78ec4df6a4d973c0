package io.minlp.internal.format;

import static io.minlp.internal.format.Models.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The integers of a {@code .nl} file. Of five variables, one side has the first and the other some of the next. */
class VariableOrderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # counts | last in an expression | last listed | looks like JuMP's | integers | ambiguous
            1 4 0 #  | 3 | 3 | false | 0 3 | false
            1 4 0    | 3 | 3 | true  | 0 3 | false
            1 3 0    | 3 | 3 | true  | 0 3 | false
            1 3 0    | 3 | 3 | false | 0 3 | false
            1 3 0 #  | 3 | 3 | false | 0 3 | false
            1 3 0 #  | 2 | 3 | false | 0 2 | false
            1 3 0    | 2 | 4 | true  | 0 2 | false
            1 3 0    | 2 | 3 | false | 0 2 | true
            1 3 0    | 2 | 3 | true  | 0 3 | true
            4 1 0 #  | 3 | 3 | false | 0 3 | false
            3 1 0    | 3 | 3 | true  | 0 3 | false
            3 1 0    | 2 | 3 | false | 0 2 | true
            3 1 0    | 2 | 3 | true  | 0 3 | true
            """)
    void theBodyDecidesOrAWarningSaysThatItCannot(
            String counts, int lastUsed, int lastListed, boolean jump, String integers, boolean ambiguous)
            throws IOException {
        ParsedModel parsed = Models.parse("nl", file(counts, lastUsed, lastListed, jump), OptionalInt.empty());
        assertThat(IntStream.range(0, 5)
                        .filter(j -> parsed.problem().columns().get(j).integer())
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(" ")))
                .isEqualTo(integers);
        assertThat(parsed.warnings())
                .hasSize(ambiguous ? 1 : 0)
                .allMatch(warning -> warning.startsWith("model.nl:7: the header is ambiguous"));
    }

    @Test
    void aHeaderThatFitsNoWayOfCountingIsRefused() {
        assertRefused("nl", file("1 3 0", 4, 4, true), "model.nl:7: the integers cannot be told");
    }

    private static String file(String counts, int lastUsed, int lastListed, boolean jump) {
        boolean constraintFirst = counts.startsWith("1");
        String[] bodies = {"o77\nv0\n", "o2\nv1\nv" + lastUsed + "\n"};
        String[] lists = {
            "1\n0 0\n",
            IntStream.rangeClosed(1, lastListed)
                    .mapToObj(j -> j + " 1\n")
                    .collect(Collectors.joining("", lastListed + "\n", ""))
        };
        int constraint = constraintFirst ? 0 : 1;
        return "g3 1 1 0\n5 1 1 0 0" + (jump ? " 0" : "") + "\n1 1\n0 0\n" + counts
                + "\n0 0\n0 0 0 1 1\n1 1\n0 0\n0 0 0 0 0\nC0\n" + bodies[constraint] + "O0 0\n" + bodies[1 - constraint]
                + (jump ? "x5\n0 0\n1 0\n2 0\n3 0\n4 0\n" : "") + "r\n3\nb\n3\n3\n3\n3\n3\nJ0 " + lists[constraint]
                + "G0 " + lists[1 - constraint];
    }
}
