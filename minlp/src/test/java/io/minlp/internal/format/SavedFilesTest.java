package io.minlp.internal.format;

import static io.minlp.internal.format.Models.assertRefused;
import static io.minlp.internal.format.Models.describe;
import static io.minlp.internal.format.Models.read;
import static io.minlp.internal.format.Models.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One model in every format, and every format as people save it. */
class SavedFilesTest {
    private static final String SAMPLE = """
            x [0, 4]
            y [-inf, inf]
            n [0, 9] integer
            b [0, 1] integer
            s [2, 6] or 0
            max profit nonlinear 14.0
            cap linear 11.0 [2, 10]
            need linear 4.0 [1, inf]
            mix linear -1.0 [0, 0]
            ball nonlinear 5.0 [-inf, 25]
            gate linear 2.0 [-inf, 0.5] if 3 is true
            SOS1 [0, 1]
            """;

    @ParameterizedTest
    @ValueSource(strings = {"mps", "lp", "mod", "osil"})
    void theSampleIsTheSameModelInEachFormat(String format) throws IOException {
        String expected = format.equals("osil") ? SAMPLE.replaceAll("gate.*\n", "") : SAMPLE;
        assertThat(describe(read(format, sample(format)))).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"nl", "mps", "lp", "mod", "osil"})
    void theWayOfSavingChangesNothing(String format) throws IOException {
        String text = sample(format);
        String expected = describe(read(format, text));
        String mark = Character.toString(0xfeff);
        List<byte[]> files = new ArrayList<>();
        for (String variant : List.of(
                text.replace("\n", "\r\n"),
                text.replace('\n', '\r'),
                text.replace(' ', '\t'),
                text.replace(' ', (char) 0xa0),
                text.replace("-1", (char) 0x2212 + "1"),
                text.replace("\n", "  \n\n"),
                text.strip(),
                "\n" + text,
                mark + text)) {
            files.add(variant.getBytes(StandardCharsets.UTF_8));
        }
        for (String encoding : List.of("UTF-16LE", "UTF-16BE", "UTF-32LE")) {
            files.add((mark + text).getBytes(Charset.forName(encoding)));
        }
        files.add(text.getBytes(StandardCharsets.UTF_16LE));
        files.add(gzip(text.getBytes(StandardCharsets.UTF_16)));
        for (byte[] file : files) {
            assertThat(describe(read(format.toUpperCase(Locale.ROOT) + ".GZ", file)))
                    .isEqualTo(expected);
        }
        assertThat(describe(read("txt", text))).as("told by its content").isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"nl", "mps", "lp", "mod", "osil"})
    void aDecimalCommaIsRefused(String format) throws IOException {
        assertRefused(format, sample(format).replace("2.5", "2,5"), "2,5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mps", "lp", "mod"})
    void keywordsMayHaveAnyCase(String format) throws IOException {
        String expected = describe(read(format, sample(format)));
        assertThat(describe(read(format, sample(format).toUpperCase(Locale.ROOT))))
                .isEqualToIgnoringCase(expected);
        assertThat(describe(read(format, sample(format).toLowerCase(Locale.ROOT))))
                .isEqualTo(expected);
    }

    @Test
    void namesKeepTheirAccentsInAnyEncoding() throws IOException {
        String text = "var größe; minimize o: größe; #";
        byte[] strayByte = (text + "?").getBytes(StandardCharsets.UTF_8);
        strayByte[strayByte.length - 1] = (byte) 0xe9;
        for (byte[] file : List.of(text.getBytes(Charset.forName("windows-1252")), strayByte)) {
            assertThat(read("mod", file).columns().get(0).name()).isEqualTo("größe");
        }
    }

    @Test
    void anErrorShowsItsLineWithACaret() {
        assertRefused("mod", "var größe;\r\nminimize o: größe + y;\r\n", "").hasMessage("""
                model.mod:2: 'y' is not declared
                  minimize o: größe + y;
                                      ^""");
    }

    @Test
    void otherContentIsRefused() {
        assertRefused("txt", "Dear reader", "not a model in a known format");
        assertRefused("mps", "", "the file is empty");
        assertRefused("mps", "PK\003\004....", "zip");
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream packer = new GZIPOutputStream(packed)) {
            packer.write(bytes);
        }
        return packed.toByteArray();
    }
}
