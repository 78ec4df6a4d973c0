package io.minlp.internal.format;

import static io.minlp.internal.format.Models.assertRefused;
import static io.minlp.internal.format.Models.describe;
import static io.minlp.internal.format.Models.read;
import static io.minlp.internal.format.Models.sample;
import static io.minlp.internal.format.Models.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.minlp.internal.format.nl.NlHeader;
import io.minlp.internal.format.nl.SolFile;
import io.minlp.internal.problem.Problem;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NlTest {
    @Test
    void readsEverySegmentInTextAndInBothByteOrders() throws IOException {
        String text = sample("nl");
        for (Problem problem : List.of(
                read("nl", text),
                read("nl", Models.binary(text, ByteOrder.LITTLE_ENDIAN)),
                read("nl", Models.binary(text, ByteOrder.BIG_ENDIAN)))) {
            assertThat(describe(problem)).isEqualTo("""
                    x1 [0, 4]
                    x2 [0.5, inf]
                    x3 [0, 1] integer
                    x4 [-inf, inf] integer
                    max objective nonlinear %s
                    c1 nonlinear %s [-inf, 25]
                    c2 linear 11.5 [2, 10]
                    c3 linear 4.0 [-inf, 4] if 2 is true
                    SOS2 [1, 0]
                    """.formatted((float) (10 - Math.log(2)), (float) Math.exp(7)));
            assertThat(problem.columns().get(0).start()).isEqualTo(0.25);
            assertThat(problem.columns().get(3).priority()).isEqualTo(5);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "o1 v0 n2, -1.5",
        "o3 n2 v0, 4",
        "o5 n4 v0, 2",
        "o5 v0 v0, 0.7071067811865476",
        "o6 n2 v0, 1.5",
        "o11 3 v0 n2 s1, 0.5",
        "o12 2 v0 l2, 2",
        "o80 v0 n3, 0.125",
        "o80 o16 v0 n2, -0.25",
        "o37 v0, 0.46211715726000974",
        "o38 v0, 0.5463024898437905",
        "o40 v0, 0.5210953054937474",
        "o42 v0, -0.3010299956639812",
        "o45 v0, 1.1276259652063807",
        "o47 v0, 0.5493061443340548",
        "o50 v0, 0.48121182505960347",
        "o52 o0 v0 n1, 0.9624236501192069",
        "o49 v0, 0.4636476090008061",
        "o51 v0, 0.5235987755982989",
        "o53 v0, 1.0471975511965979",
        "o35 o22 v0 n0.5 n1 n2, 2",
        "o35 o23 v0 n0.5 n1 o43 o16 v0, 1",
        "o35 o21 o28 v0 n0 o29 n1 v0 n1 n2, 1",
        "o35 o20 o24 v0 n1 o34 o30 v0 n0.5 n1 n2, 1",
        "o2 v0 o49 n1, 0.39269908169872414",
        "o64 3 n-1 n-2 n3 n0.25 n5 v0, 2"
    })
    void operatorsHaveTheirValues(String expression, double atOneHalf) throws IOException {
        Problem problem = read("nl", objective(expression));
        assertThat(value(problem.objective().body(), 0.5)).isCloseTo(atOneHalf, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource({
        "o48 v0 v0, 'atan2'",
        "o13 v0, 'floor'",
        "o65 v0 v0 v0, if-then-else",
        "f0, external functions",
        "o99 v0, unknown operator o99",
        "o43 n0, no finite value",
        "o3 v0 n0, division by zero",
        "o5 n-2 v0, positive base",
        "v1, out of range",
        "o54 2000000000 v0, no room"
    })
    void badExpressionsAreRefusedByName(String expression, String cause) {
        assertRefused("nl", objective(expression), cause);
    }

    @Test
    void unsupportedSegmentsAreRefusedByName() throws IOException {
        assertRefused("nl", sample("nl").replace("1 25\n", "5 1 2\n"), "complementarity");
        assertRefused("nl", sample("nl").replace("d1\n0 1\n", "F0 1 -1 gamma\n"), "'gamma'");
        assertRefused("nl", sample("nl").replace("o72", "o20"), "logical constraints");
    }

    @Test
    void setsThatAmplGeneratesLeaveOutItsBinaries() throws IOException {
        String text = sample("nl").replace("S0 2 sosno\n0 -1\n1 -1", "S0 3 sos\n0 17\n1 17\n2 19");
        assertThat(describe(read("nl", text.replace(" ref", " sosref")))).endsWith("true\nSOS2 [1, 0]\n");
    }

    @Test
    void namesComeFromTheFilesBesideIt(@TempDir Path folder) throws IOException {
        Path model = Files.writeString(folder.resolve("a.nl"), sample("nl"));
        Files.writeString(folder.resolve("a.col"), "size[small box]\r\nb\r\nc\r\nd\r\ndefined\r\n");
        Files.writeString(folder.resolve("a.row"), "ball\ncap\ngate\nprofit");
        assertThat(describe(ModelFiles.read(model))).contains("size[small box] [0, 4]", "max profit", "gate linear");

        Files.writeString(folder.resolve("a.col"), "stale\n");
        assertThat(ModelFiles.read(model).columns().get(0).name()).isEqualTo("x1");
    }

    @Test
    void aRefusedModelStillGetsItsSolFile(@TempDir Path folder) throws IOException {
        String text = sample("nl").replace("g3 1 1 0", "g3 1 3 0 0.5").replace("o44", "o13");
        NlHeader header = NlHeader.read(Files.writeString(folder.resolve("a.nl"), text));
        Path sol = folder.resolve("a.sol");

        new SolFile(header, "one\n\ntwo\n", null, null).addCode(1, 500).write(sol);
        assertThat(sol).hasContent("one\n \ntwo\n\nOptions\n5\n1\n3\n0\n2\n0\n4\n0\n0.5\nobjno 0 500\n");

        new SolFile(header, "done", new double[] {-1, 0.25, 9}, new double[] {1, 2, 3, 1e-9})
                .addCode(2, 0)
                .write(sol);
        assertThat(Files.readString(sol)).endsWith("2\n2\n4\n4\n0.5\n-1\n0.25\n1\n2\n3\n1.0e-9\nobjno 1 0\n");
    }

    static String objective(String expression) {
        return "g3 1 1 0\n1 0 1\n0 1\n0 0\n0 1 0\n0 0\n0 0 0 0 0\n0 0\n0 0\n0 0 0 0 0\nO0 0\n"
                + expression.replace(' ', '\n') + "\nb\n3\n";
    }
}
