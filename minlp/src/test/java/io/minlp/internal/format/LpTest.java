package io.minlp.internal.format;

import static io.minlp.internal.format.Models.assertRefused;
import static io.minlp.internal.format.Models.describe;
import static io.minlp.internal.format.Models.read;
import static io.minlp.internal.format.Models.sample;
import static io.minlp.internal.format.Models.warnings;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LpTest {
    private static final String GUROBI =
            "\\ LP format - for model browsing. Use MPS format to capture full model detail.\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2x+3y=<4                        | c1 linear 8.0 [-inf, 4]
            x - - y + 1 > -4                | c1 linear 3.0 [-5, inf]
            x <-5                           | c1 linear 1.0 [-inf, -5]
            2d1 + 1e1y = 0                  | c1 linear 26.0 [0, 0]
            5 >= x + y >= -inf              | c1 linear 3.0 [-inf, 5]
            e: >= 2;-x <= 1                 | e linear 0.0 [2, inf]
            e: 0 >= -2;-x <= 1              | c2 linear -1.0 [-inf, 1]
            r[1]: x[1,2] + [ x[1,2]^2 ] < 9 | r[1] nonlinear 12.0 [-inf, 9]
            x;+ y;<= 3                      | c1 linear 3.0 [-inf, 3]
            - [ 2 x y ] >= -1               | c1 nonlinear -4.0 [-1, inf]
            end: bin + x <= 1;bounds;bin free;general; bin | bin [-inf, inf] integer
            bounds;-inf <= x <= -1          | x [-inf, -1]
            bounds;3 >= x                   | x [0, 3]
            binaries;x;bounds;x <= 7        | x [0, 1] integer
            lazy constraints;l: x <= 1      | l linear 1.0 [-inf, 1]
            sos;S2:: x:2 y : 1              | SOS2 [1, 0]
            s: S2:: x:2;y:1;c: 2 x <= 3     | SOS2 [1, 0]
            S1 :: x:1;y:2;-x <= 3           | SOS1 [0, 1]
            s: S1:: x:1 y:2;y: 2 x <= 3     | y linear 2.0 [-inf, 3]
            s: 2 x + 1 y = S2               | SOS2 [1, 0]
            x-y >= 1                        | c1 linear -1.0 [1, inf]
            x[8:00] + y >= 1                | c1 linear 5.0 [1, inf]
            inf + x >= 1                    | c1 linear 4.0 [1, inf]
            Lazy Constraints 3;2 x <= 1     | c1 linear 2.0 [-inf, 1]
            Lazy Constraints 3 x <= 1       | c1 linear 3.0 [-inf, 1]
            Semi Integers;y                 | y [0, inf] integer or 0
            semi-continuous;y               | y [0, inf] or 0
            """)
    void readsTheWaysOfWriting(String lines, String expected) throws IOException {
        String text = "min\nx + y\nst\n" + lines.replace(';', '\n') + "\nend";
        assertThat(describe(read("lp", text))).contains(expected + "\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"a-b", "a+b", "x[08:00]", "t08:00", "x[New York]", "2nd", "1-2", "(a,b)", "a*b^2", "a<=b", "End"
            })
    void underGurobisHeaderOnlyASpaceEndsAName(String name) throws IOException {
        String text = GUROBI + """
                Minimize
                  @ - 2 y + [ 2 @ ^2 + 4 @ * y ] / 2
                Subject To
                 @: - @ + 1e+01 y >= -4
                Bounds
                 -infinity <= @ <= 5
                Generals
                 @
                SOS
                 s-1: S1 :: @:2 y:1
                End
                """.replace("@", name);
        assertThat(describe(read("lp", text))).isEqualTo("""
                @ [-inf, 5] integer
                y [0, inf]
                min objective nonlinear 2.0
                @ linear 19.0 [-4, inf]
                SOS1 [1, 0]
                """.replace("@", name));
        assertThat(warnings("lp", text)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"x-y", "2x", "d:x", "x+0.5y"})
    void aFormulaTypedIntoGurobisFileIsWarnedOf(String formula) throws IOException {
        String text = GUROBI + "Minimize\n x + y\nSubject To\n " + formula + " >= 1\nEnd";
        assertThat(warnings("lp", text))
                .singleElement()
                .asString()
                .startsWith("model.lp:5: '" + formula + "' is read as");
        assertRefused("lp", text.replace(" >= ", ">="), "only spaces set words apart");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Binary; x;Generel; y       | 7 | Generel
            Binary;x;Generel;y         | 7 | Generel
            Binary; x; generel; y      | 7 | generel
            Binary;Integres; y         | 6 | Integres
            Binary; x;whole y          | 7 | whole
            Binaries;x;Whole;y         | 7 | Whole
            Boundz; -x >= -4           | 5 | Boundz
            Bounds; x <= 1;Whole; y    | 7 | Whole
            """)
    void anUnknownHeadingIsRefused(String lines, int line, String word) {
        assertRefused("lp", model(lines), "model.lp:" + line + ": '" + word + "' is neither a known section");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            General; x yy zz           | model.lp:6: 'yy' is in no constraint | (and 1 more like it)
            Bounds; X <= 1             | model.lp:6: 'X' is in no constraint  | misspelt
            General;x;spare;y          | model.lp:7: 'spare' is in no         | misspelt
            General; x; bin; y         | model.lp:7: 'bin' is indented        | heading
            End;General; x             | model.lp:6: the text after 'End'     | ignored
            """)
    void whatMayBeASlipIsWarnedOf(String lines, String start, String end) throws IOException {
        assertThat(warnings("lp", model(lines)))
                .singleElement()
                .asString()
                .startsWith(start)
                .endsWith(end);
    }

    @Test
    void aWordThatMayBeAVariableOrAHeadingIsRefused() {
        assertRefused("lp", model("Binary + x <= 2;General;x;Binary;y"), "model.lp:8: 'Binary' is ambiguous");
    }

    private static String model(String lines) {
        return "Maximize\n x + y\nSubject To\nc: x + y <= 3\n" + lines.replace(';', '\n') + "\nEnd";
    }

    @Test
    void theObjectiveMayBeEmptyOrConstant() throws IOException {
        assertThat(describe(read("lp", "Minimize\n obj:\nSubject To\n x >= 1\nEnd")))
                .contains("min obj linear 0.0");
        assertThat(describe(read("lp", "Minimize\n 3\nSubject To\n x >= 1\nEnd")))
                .contains("objective linear 3.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Maximize   | max:                      | lp_solve
            Maximize   | Maximize multi-objectives | multiple objectives
            General    | Scenario                  | 'Scenario' is not supported
            General    | General Constraints       | expected '='
            ->         | <->                       | equivalences
            ] / 2      | ]                         | '/ 2'
            y^2        | y^3                       | powers other than 2
            x - y = 0  | x = 2 y                   | move any variables to the left
            x + n      | x n                       | model.lp:6: expected '+'
            x + n      | x * n                     | between '[' and ']'
            b = 1      | b = 2                     | condition
            End        | ""                        | truncated
            """)
    void faultsAreNamed(String good, String bad, String cause) throws IOException {
        assertRefused("lp", sample("lp").replace(good, bad), cause);
    }
}
