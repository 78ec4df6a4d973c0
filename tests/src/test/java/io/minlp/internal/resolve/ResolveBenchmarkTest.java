package io.minlp.internal.resolve;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ResolveBenchmarkTest {
    @Test
    void aPreparedControllerAgreesWithFreshSolvesOnAThirdOfTheirMemory() {
        for (Series series : Series.all(1).subList(0, 4)) {
            double[] totals = new double[4];
            ResolveBenchmark.pass(series, totals);
            assertThat(totals[3]).as(series.name()).isLessThan(totals[2] / 3);
        }
    }
}
