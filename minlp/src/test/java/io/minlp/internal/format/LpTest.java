package io.minlp.internal.format;

import static io.minlp.internal.format.Models.assertRefused;
import static io.minlp.internal.format.Models.describe;
import static io.minlp.internal.format.Models.read;
import static io.minlp.internal.format.Models.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LpTest {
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
            """)
    void readsTheWaysOfWriting(String lines, String expected) throws IOException {
        String text = "min\nx + y\nst\n" + lines.replace(';', '\n') + "\nend";
        assertThat(describe(read("lp", text))).contains(expected + "\n");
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
            General    | General Constraints       | general constraints
            General    | PWLObj                    | 'PWLObj'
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
