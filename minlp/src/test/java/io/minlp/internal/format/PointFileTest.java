package io.minlp.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.point.PointFile;
import io.minlp.internal.format.source.Source;
import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.problem.Column;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PointFileTest {
    private static List<Column> columns(String... names) {
        return Arrays.stream(names).map(name -> Column.of(name, 0, 1, false)).toList();
    }

    private static double[] read(String text, List<Column> columns) throws IOException {
        ByteArrayInputStream in = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
        return PointFile.read(Source.of(in, "start.txt", StopSignal.NEVER), columns);
    }

    @Test
    void usualNamesAreWrittenAsTheyAre() {
        assertThat(PointFile.text(columns("ship['New York',2]", "größe"), new double[] {3, 0.1}))
                .isEqualTo("ship['New York',2] 3\ngröße 0.1\n");
    }

    @Test
    void anyNamesAndValuesReadBackExactly() throws IOException {
        String alphabet = "xu1 ,[]=#\"\\\t\n\r\0é\u00a0\u2212\u2013\u200b\ufeff";
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            String[] names = new String[30];
            double[] point = new double[names.length];
            for (int j = 0; j < names.length; j++) {
                StringBuilder name = new StringBuilder();
                random.ints(random.nextInt(5), 0, alphabet.length()).forEach(k -> name.append(alphabet.charAt(k)));
                names[j] = name.toString();
                point[j] = Math.scalb(random.nextGaussian(), j % 2 == 0 ? 0 : random.nextInt(2000) - 1000);
            }
            assertThat(read(PointFile.text(columns(names), point), columns(names)))
                    .isEqualTo(point);
        }
    }

    @Test
    void aTypedFileMayBePartialAndLoose() throws IOException {
        assertThat(read("\ufeff# plan\r\n\r\n  z\t-2.5 \r\nx[a b]  = 1e3", columns("x[a b]", "y", "z")))
                .isEqualTo(new double[] {1000, Double.NaN, -2.5});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            w 1      | no variable 'w'
            y 1 000  | no variable 'y 1'
            x 2      | 'x' already has a value
            y        | expected a name, a blank and a value
            y 1,5    | but found '1,5'
            y inf    | expected a finite number
            y 1e999  | expected a finite number
            "\\q" 1  | a backslash
            """)
    void anErrorNamesFileLineAndCause(String line, String cause) {
        assertThatThrownBy(() -> read("x 1\n" + line, columns("x", "y")))
                .isInstanceOf(ModelFormatException.class)
                .hasMessageStartingWith("start.txt:2")
                .hasMessageContaining(cause);
    }
}
