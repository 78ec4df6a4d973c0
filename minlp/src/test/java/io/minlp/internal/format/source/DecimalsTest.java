package io.minlp.internal.format.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalsTest {
    @Test
    void roundsAsTheJdkDoesEvenNearTies() {
        Random random = new Random(7);
        for (int k = 0; k < 30_000; k++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(50) - 25);
            assertThat(parse(Decimals.format(value))).isEqualTo(value);
            BigDecimal tie = new BigDecimal(value).add(new BigDecimal(Math.ulp(value) / 2));
            String text = tie.round(new MathContext(1 + random.nextInt(21))).toString();
            assertThat(parse(text)).as(text).isEqualTo(Double.parseDouble(text));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "9007199254740993",
                "4503599627370497.5",
                "4.9e-324",
                "1e99999999999",
                "1e-400",
                "+.5",
                "5.",
                "-Infinity"
            })
    void readsTheEdges(String text) {
        assertThat(parse(text)).isEqualTo(Double.parseDouble(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".", "-", "1e", "1e+", "1,5", "1.2.3", "0x10", "1f", "NaN"})
    void refusesWhatIsNoNumber(String text) {
        assertThat(parse(text)).isNaN();
    }

    private static double parse(String text) {
        return new Decimals(text.getBytes(StandardCharsets.US_ASCII), true).parse(0, text.length());
    }
}
