package io.minlp.internal.format;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.minlp.ModelFormatException;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Tape;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.OrderedSet;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.StringTokenizer;
import org.assertj.core.api.AbstractThrowableAssert;

/** What the tests of the formats share. */
final class Models {
    static final double INFINITY = Double.POSITIVE_INFINITY;

    private Models() {}

    static String sample(String extension) throws IOException {
        try (InputStream input = Objects.requireNonNull(Models.class.getResourceAsStream("sample." + extension))) {
            return new String(input.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        }
    }

    static Problem read(String extension, String text) throws IOException {
        return read(extension, text.getBytes(StandardCharsets.UTF_8));
    }

    static Problem read(String extension, byte[] bytes) throws IOException {
        return ModelFiles.read(new ByteArrayInputStream(bytes), "model." + extension, null, () -> false);
    }

    static ParsedModel parse(String extension, String text, OptionalInt objective) throws IOException {
        InputStream input = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
        return ModelFiles.read(input, "model." + extension, null, objective, () -> false);
    }

    static List<String> warnings(String extension, String text) throws IOException {
        return parse(extension, text, OptionalInt.empty()).warnings();
    }

    static AbstractThrowableAssert<?, ? extends Throwable> assertRefused(String extension, String text, String cause) {
        return assertThatThrownBy(() -> read(extension, text))
                .isInstanceOf(ModelFormatException.class)
                .hasMessageContaining(cause);
    }

    static double value(Formula formula, double... point) {
        return new Tape(formula).value(point);
    }

    /** The problem as text, with each function shown by its value at (1, 2, 3, ...). */
    static String describe(Problem problem) {
        double[] point = new double[problem.columns().size()];
        Arrays.setAll(point, j -> j + 1);
        StringBuilder text = new StringBuilder();
        for (Column column : problem.columns()) {
            text.append(column.name()).append(range(column.lower(), column.upper()));
            text.append(column.integer() ? " integer" : "").append(column.semiContinuous() ? " or 0\n" : "\n");
        }
        text.append(problem.objective().maximize() ? "max " : "min ")
                .append(problem.objective().name());
        text.append(show(problem.objective().body(), point)).append('\n');
        for (Row row : problem.rows()) {
            text.append(row.name()).append(show(row.body(), point)).append(range(row.lower(), row.upper()));
            Row.Condition condition = row.condition();
            text.append(condition == null ? "\n" : " if " + condition.binary() + " is " + condition.value() + "\n");
        }
        for (OrderedSet set : problem.orderedSets()) {
            text.append("SOS")
                    .append(set.width())
                    .append(' ')
                    .append(Arrays.toString(set.columns()))
                    .append('\n');
        }
        return text.toString();
    }

    private static String show(Formula formula, double[] point) {
        return (formula.tree().isConstant() ? " linear " : " nonlinear ") + (float) value(formula, point);
    }

    private static String range(double lower, double upper) {
        return (" [" + lower + ", " + upper + "]").replace("Infinity", "inf").replaceAll("\\.0\\b", "");
    }

    /** The binary form of a text {@code .nl} file. */
    static byte[] binary(String text, ByteOrder order) {
        List<String> lines = text.lines().toList();
        String header = "b" + String.join("\n", lines.subList(0, 10)).substring(1) + "\n";
        int arithmetic = order.equals(ByteOrder.BIG_ENDIAN) ? 2 : 1;
        ByteBuffer out = ByteBuffer.allocate(8 * text.length()).order(order);
        out.put(header.replace("\n 0 0 0 1\n", "\n 0 0 " + arithmetic + " 1\n").getBytes(StandardCharsets.UTF_8));
        String segment = "";
        for (String line : lines.subList(10, lines.size())) {
            boolean keyed = Character.isLetter(line.charAt(0));
            segment = keyed ? line : segment;
            boolean bound = !keyed && (segment.equals("r") || segment.equals("b"));
            if (keyed || bound) {
                out.put((byte) line.charAt(0));
            }
            StringTokenizer fields = new StringTokenizer(line.substring(keyed || bound ? 1 : 0));
            for (int k = 0; fields.hasMoreTokens(); k++) {
                String field = fields.nextToken();
                if (Character.isLetter(field.charAt(0))) {
                    out.putInt(field.length()).put(field.getBytes(StandardCharsets.UTF_8));
                } else if (bound || line.startsWith("n") || (!keyed && k == 1 && !segment.startsWith("S0"))) {
                    out.putDouble(Double.parseDouble(field));
                } else {
                    out.putInt(Integer.parseInt(field));
                }
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }
}
