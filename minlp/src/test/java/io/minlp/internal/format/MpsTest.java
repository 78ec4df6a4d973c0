package io.minlp.internal.format;

import static io.minlp.internal.format.Models.assertRefused;
import static io.minlp.internal.format.Models.describe;
import static io.minlp.internal.format.Models.read;
import static io.minlp.internal.format.Models.sample;
import static io.minlp.internal.format.Models.warnings;
import static org.assertj.core.api.Assertions.assertThat;

import io.minlp.internal.problem.Problem;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MpsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            L | 3  | [7, 10]
            L | -3 | [7, 10]
            G | -3 | [10, 13]
            E | 3  | [10, 13]
            E | -3 | [7, 10]
            E | 1e30 | [10, inf]
            """)
    void aRangeGivesTheMissingSide(String type, String range, String bounds) throws IOException {
        String text = "ROWS\n " + type + " r\nCOLUMNS\n x r 1\nRHS\n r 10\nRANGES\n v r " + range + "\nENDATA";
        assertThat(describe(read("mps", text))).contains("r linear 1.0 " + bounds);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            UP v x -2            | x [-inf, -2]
            LO v x 0; UP v x -2  | x [0, -2]
            UP x 1.5D1           | x [0, 15]
            MI v x               | x [-inf, inf]
            LO v x -1e30         | x [-inf, inf]
            FX v x 3             | x [3, 3]
            BV x 1               | x [0, 1] integer
            LI v x 2; UI v x 5   | x [2, 5] integer
            SI v x 5; LO v x 2   | x [2, 5] integer or 0
            SC v x; LO v x 2     | x [2, inf] or 0
            LO v n 2             | n [2, inf] integer
            PL v x               | n [0, 1] integer
            """)
    void boundsFollowTheConventions(String bounds, String column) throws IOException {
        String text =
                "ROWS\n N o\nCOLUMNS\n x o 1\n m 'MARKER' 'INTORG'\n n o 1\nBOUNDS\n " + bounds.replace(';', '\n');
        assertThat(describe(read("mps", text + "\nENDATA"))).contains(column + "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            QUADOBJ; x x 2; x y 3              | 7.0
            QSECTION o; x x 2; y x 3           | 7.0
            QSECTION o; x x 2; x y 3; y x 3    | 7.0
            QUADOBJ; x x 2; x y 3; y x 3       | 7.0
            QMATRIX; x x 2; x y 3; y x 3       | 7.0
            QCMATRIX o; x x 2; x y 3; y x 3    | 14.0
            ENDATA;NAME q;QMATRIX; x x 2       | 1.0
            """)
    void quadraticSectionsHaveTheirFactors(String section, String value) throws IOException {
        String text = "ROWS\n N o\nCOLUMNS\n x o 0\n y o 0\n" + section.replace(';', '\n') + "\nENDATA";
        assertThat(describe(read("mps", text))).contains("min o nonlinear " + value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x r 0; x r 2; x r 0; y r 0                   | r linear 2.0 [0, inf]
            x o 1;              r 3;              o2 1   | r linear 3.0 [0, inf]
            x r 2 * a comment;RHS * sides; v r 4 *four   | r linear 2.0 [4, inf]
            x r 1;BOUNDS; UP v x 3 *three; FR v z        | x [0, 3]
            x r 1; rhs r 1;SOS; S2 SOS s; rhs; x         | SOS2 [1, 0]
            x r 1; y r 1;SOS; S1 SOS s; s y; s x         | SOS1 [1, 0]
            """)
    void readsTheWaysOfWriting(String lines, String expected) throws IOException {
        assertThat(describe(read("mps", columns(lines)))).contains(expected + "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            x r 2; x r 0; x r 3                             | two entries
            x r 1; y r 1;QSECTION o; x y 1; y x 2           | comes twice
            x r 1; y r 1; z r 1;QUADOBJ; x y 1; y x 1; x z 1 | some pairs come in both orders
            x r 1; y r 1;SOS; S1 s; x 5; y                  | with a weight if
            """)
    void whatHasNoSingleMeaningIsRefused(String lines, String cause) {
        assertRefused("mps", columns(lines), cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            x r 1;BOUNDS; UP v X 1                | model.mps:8: 'X' is not in COLUMNS
            x r 1; y r 1;QUADOBJ; x y 1; y x 1    | model.mps:8: QUADOBJ lists both triangles
            x r 1; y r 1;QMATRIX; x y 1           | model.mps:8: this matrix is not symmetric
            """)
    void whatMayBeASlipIsWarnedOf(String lines, String warning) throws IOException {
        assertThat(warnings("mps", columns(lines))).singleElement().asString().startsWith(warning);
    }

    @Test
    void pulpsCommentIsWarnedOfUnlessASectionGivesTheSense() throws IOException {
        String text = "*SENSE:Maximize\n" + columns("x o 1");
        assertThat(warnings("mps", text)).singleElement().asString().contains("OBJSENSE MAX");
        assertThat(warnings("mps", text.replace("ROWS", "OBJSENSE MAX\nROWS"))).isEmpty();
        assertThat(warnings("mps", text.replace("Maximize", "Minimize"))).isEmpty();
    }

    private static String columns(String lines) {
        return "ROWS\n N o\n N o2\n G r\nCOLUMNS\n " + lines.replace(';', '\n') + "\nENDATA";
    }

    @Test
    void theSenseMayComeBeforeTheName() throws IOException {
        Problem problem = read("mps", "OBJSEN\n MAX\nNAME first\nROWS\n N o\nCOLUMNS\n x o 1\nENDATA");
        assertThat(problem.objective().maximize()).isTrue();
        assertThat(problem.name()).isEqualTo("first");
    }

    @Test
    void fixedFormatAllowsSpacesInNames() throws IOException {
        assertThat(describe(read("mps", """
                NAME          two words
                OBJSENSE MAXIMIZE
                OBJNAME
                    my gain
                ROWS
                 N  other
                 N  my gain
                 L  row 1
                COLUMNS
                    größe 1   my gain            2.0   row 1              3.0
                    RHS       other              1.0
                RHS
                              row 1              4.0
                ENDATA
                """)))
                .isEqualTo("größe 1 [0, inf]\nRHS [0, inf]\nmax my gain linear 2.0\nrow 1 linear 3.0 [-inf, 4]\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            RANGES          | CSECTION k 0 QUAD  | CSECTION
            RANGES          | PWLOBJ             | 'PWLOBJ' is not supported
            QUADOBJ         | PWLOBJ             | 'PWLOBJ' is not supported
            'INTORG'        | 'SOSORG'           | 'SOSORG' is not supported
            rhs       gate  | other     gate     | several vectors
            s         cap   | s         cup      | model.mps:21: unknown row 'cup'
            x         need  | x         cap      | two entries
            x         y     | x         x        | comes twice
            gate      b     | gate      n        | 'n' is not binary
            S1 SOS          | S3 SOS             | other types
            ENDATA          | ""                 | truncated
            """)
    void faultsAreNamed(String good, String bad, String cause) throws IOException {
        assertRefused("mps", sample("mps").replace(good, bad), cause);
    }
}
