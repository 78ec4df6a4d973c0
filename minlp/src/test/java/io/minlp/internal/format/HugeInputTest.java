package io.minlp.internal.format;

import static io.minlp.internal.format.Models.assertRefused;
import static io.minlp.internal.format.Models.read;
import static io.minlp.internal.format.Models.sample;
import static io.minlp.internal.format.Models.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Objective;
import io.minlp.internal.problem.Problem;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HugeInputTest {
    private static final int DEPTH = 100_000;

    /** A text with {@code size} terms, nested as deeply as its format allows. */
    static String large(String format, int size) {
        StringBuilder terms = new StringBuilder();
        for (int j = 0; j < size; j++) {
            terms.append(format.equals("lp") ? " + x" : " x").append(j).append(format.equals("lp") ? "\n" : " o 1\n");
        }
        return switch (format) {
            case "nl" -> NlTest.objective("o15 o0 n1 ".repeat(size) + "v0");
            case "mod" -> "var x; minimize o: " + "abs(1 + (".repeat(size) + "x" + "))".repeat(size) + ";";
            case "osil" ->
                OsilTest.objective("<abs><plus><number value='1'/>".repeat(size) + "<variable idx='0'/>"
                        + "</plus></abs>".repeat(size));
            case "lp" -> "min\n" + terms + "end";
            default -> "ROWS\n N o\nCOLUMNS\n" + terms + "ENDATA";
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"nl", "mod", "osil"})
    void depthNeedsNoStack(String format) throws IOException {
        assertThat(value(read(format, large(format, DEPTH)).objective().body(), 2))
                .isEqualTo(DEPTH + 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"nl", "mod"})
    void writersTakeDeepAndSharedGraphs(String format, @TempDir Path folder) throws IOException {
        Node node = Node.variable(0);
        for (int k = 0; k < DEPTH; k++) {
            // Written out in full, the first hundred steps would have 2^100 terms.
            node = k < 100 ? node.plus(node).affine(0.5, 1) : Node.of(Operator.ABS, node.affine(1, 1));
        }
        Objective objective = new Objective("o", Formula.of(node), false);
        Path file = folder.resolve("deep." + format);
        ModelFiles.write(
                new Problem("deep", List.of(Column.of("x", 0, 9, false)), objective, List.of(), List.of()), file);
        assertThat(value(ModelFiles.read(file).objective().body(), 2)).isEqualTo(DEPTH + 2);
    }

    /** Every loop of a reader asks whether to stop at a fixed interval, so the questions count its steps. */
    @ParameterizedTest
    @ValueSource(strings = {"nl", "mps", "lp", "mod", "osil"})
    void workGrowsLinearlyAndCanBeStopped(String format) throws IOException {
        int few = questions(format, 5_000, Integer.MAX_VALUE);
        int many = questions(format, 50_000, Integer.MAX_VALUE);
        assertThat(many).isBetween(5 * few, 11 * few);
        assertThatThrownBy(() -> questions(format, 5_000, few - 1)).isInstanceOf(InterruptedIOException.class);
    }

    @Test
    void aHeaderCannotClaimMoreThanTheFileHolds() throws IOException {
        assertRefused("nl", sample("nl").replace(" 4 2 1 1", " 1000000000 2 1 1"), "claims 1000000000 variables");
        assertRefused("nl", sample("nl").replace(" 4 2 1 1", " 99999999999 2 1 1"), "below 2^31");
    }

    @Test
    void aGzipBombAndBrokenGzipAreRefused() throws IOException {
        byte[] member = SavedFilesTest.gzip(new byte[1 << 20]);
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        for (int k = 0; k < 100; k++) {
            bomb.write(member);
        }
        assertThatThrownBy(() -> read("mps", bomb.toByteArray())).hasMessageContaining("expands more than 200 times");
        assertThatThrownBy(() -> read("mps", Arrays.copyOf(member, 500))).hasMessageContaining("truncated");
        member[member.length - 6]++;
        assertThatThrownBy(() -> read("mps", member)).hasMessageContaining("corrupt");
    }

    /** A {@code .mod} file has no mark of its end, so it is not among these. */
    @ParameterizedTest
    @ValueSource(strings = {"nl", "mps", "lp", "osil"})
    void everyTruncationIsRefused(String format) throws IOException {
        String text = sample(format).strip();
        for (int length = 1; length < text.length(); length++) {
            assertRefused(format, text.substring(0, length), "model." + format);
        }
    }

    private static int questions(String format, int size, int patience) throws IOException {
        AtomicInteger count = new AtomicInteger();
        byte[] bytes = large(format, size).getBytes(StandardCharsets.UTF_8);
        ModelFiles.read(new ByteArrayInputStream(bytes), "a." + format, null, () -> count.incrementAndGet() > patience);
        return count.get();
    }
}
