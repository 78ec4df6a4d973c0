package io.minlp.internal.format;

import static io.minlp.internal.format.Models.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.minlp.Model;
import io.minlp.Result;
import io.minlp.Solver;
import io.minlp.Status;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeneralConstraintsTest {
    @TempDir
    Path folder;

    /** With the operands held, the least and the greatest result are both the function's value. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ABS ( x )                                  | -3  | 0 | 3
            MAX ( x , y )                              | -3  | 2 | 2
            MAX ( x , y , 2.5 )                        | -3  | 2 | 2.5
            MIN ( x , y , -1 )                         | -3  | 2 | -3
            AND ( x , y )                              | 1   | 0 | 0
            AND ( x , y )                              | 1   | 1 | 1
            OR ( x , y )                               | 1   | 0 | 1
            OR ( x , y )                               | 0   | 0 | 0
            PWL ( x ) : (-1, 1) (0, 0) (2, 4)          | -3  | 0 | 3
            PWL ( x ) : (-1, 1) (0, 0) (2, 4)          | 5   | 0 | 10
            PWL ( x ) : (0, 0) (1, 3) (3, 4)           | 2   | 0 | 3.5
            PWL ( x ) : (0, 0) (1, 3) (2, 1) (3, 5)    | 1.5 | 0 | 2
            PWL ( x ) : (0, 0) (1, 3) (2, 1) (3, 5)    | -2  | 0 | -6
            """)
    void piecewiseLinearFunctionsAreExactInBothDirections(String function, double x, double y, double value)
            throws IOException {
        for (String sense : List.of("Minimize", "Maximize")) {
            String text = sense + "\n r\nSubject To\n x = " + x + "\n y = " + y
                    + "\nBounds\n r free\n x free\nGeneral Constraints\n g: r = " + function + "\nEnd";
            assertThat(optimum("lp", text)).as(sense).isCloseTo(value, within(1e-5));
        }
    }

    @Test
    void aResultThatIsOnlyPushedDownNeedsNoBinaries() throws IOException {
        String text =
                "Minimize\n r + x\nSubject To\n r + y <= 9\nBounds\n -5 <= x <= 5\n r >= -9\nGeneral Constraints\n"
                        + " g: r = MAX ( x , -4 )\nEnd";
        assertThat(Models.read("lp", text).columns()).hasSize(3);
        assertThat(optimum("lp", text)).isCloseTo(-9, within(1e-5));
        // A bound or a row that holds r up now holds x up too.
        assertThat(optimum("lp", text.replace("r >= -9", "r >= 1"))).isCloseTo(2, within(1e-5));
        assertThat(optimum("lp", text.replace("r + y <= 9", "r >= 1"))).isCloseTo(2, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            r = NORM ( 1 ) ( x , y )                                         | 7
            r = NORM ( 2 ) ( x , y )                                         | 5
            r = NORM ( INF ) ( x , y )                                       | 4
            ( FuncPieces=-1 FuncPieceError=0.001 ) r = POLY ( - x ^ 3 + 2 x + 5 ) | -51
            r = POW ( x ^ -0.5 )                                             | 0.5
            r = EXPA ( 2 ^ y )                                               | 0.125
            r = EXP ( y )                                                    | 0.049787068
            r = LOG ( x )                                                    | 1.386294361
            r = LOG_2 ( x )                                                  | 2
            r = LOGISTIC ( y )                                               | 0.047425873
            r = SIN ( x )                                                    | -0.756802495
            r = NL : ( MINUS , -1 , -1 ) ( VARIABLE , x , 0 ) ( DIVIDE , -1 , 0 ) ( CONSTANT , 6 , 2 ) ( VARIABLE , y , 2 ) | 6
            """)
    void otherFunctionsAreEquations(String constraint, double atFourAndMinusThree) throws IOException {
        Problem problem = Models.read("lp", general(constraint));
        Row row = problem.rows().get(0);
        assertThat(List.of(row.lower(), row.upper())).containsOnly(0.0);
        assertThat(Models.value(row.body(), atFourAndMinusThree, 4, -3)).isCloseTo(0, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            r = NORM ( 0 ) ( x , y )                           | only the norms
            r = ABS ( x , y )                                  | one variable
            r = AND ( x , 1 )                                  | cannot be an operand
            r = ERF ( x )                                      | 'erf' is not supported
            r = LOG_1 ( x )                                    | the base
            r = MAX(x,y)                                       | only spaces
            r = PWL ( x ) : (0, 0) (0, 1) (2, 2)               | jumps
            r = PWL ( x ) : (1, 0) (0, 1)                      | left to right
            r = PWL ( x ) : (1, 0)                             | two points
            r = NL : ( EXP , -1 , -1 ) ( VARIABLE , x , 1 )    | no earlier node
            r = NL : ( DIVIDE , -1 , -1 ) ( VARIABLE , x , 0 ) | takes 2 operands
            """)
    void faultsAreNamed(String constraint, String cause) {
        assertRefused("lp", general(constraint), cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PWLObj; x: (0, 0) (1, 3) (2, 4)                      | 8
            Pwl; p: r = x 0.5 (0, 0) (1, 1) 3.5                  | 11
            General Constraints; r = EXP ( x ); g: b = 1 -> x <= 0;Binaries; b | 23.0855369
            """)
    void theOtherSectionsAreRead(String lines, double optimum) throws IOException {
        String text = "Minimize\n r + x\nSubject To\n x >= 3\n" + lines.replace(';', '\n') + "\nEnd";
        assertThat(optimum("lp", text)).isCloseTo(optimum, within(1e-3));
    }

    @Test
    void mpsHasThemToo() throws IOException {
        String text = "OBJSENSE MAX\nROWS\n N o\nCOLUMNS\n r o 1\n s o 1\n x o 0\nBOUNDS\n LO v x -7\n UP v x 2\n"
                + "GENCONS\n ABS a\n    r\n    x\n MAX m\n    s\n    x\n    1.5\nENDATA";
        assertThat(optimum("mps", text)).isCloseTo(8.5, within(1e-5));
        assertRefused("mps", text.replace("ABS", "EXP"), "model.mps:12: the general constraint 'EXP'");
    }

    private static String general(String constraint) {
        return "Minimize\n r + x + y\nGeneral Constraints\n g: " + constraint + "\nEnd";
    }

    private double optimum(String extension, String text) throws IOException {
        Result result = Solver.solve(Model.read(Files.writeString(folder.resolve("model." + extension), text)));
        assertThat(result.status()).as(result.message()).isEqualTo(Status.OPTIMAL);
        return result.objective();
    }
}
