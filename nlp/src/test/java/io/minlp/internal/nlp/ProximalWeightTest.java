package io.minlp.internal.nlp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProximalWeightTest {
    @Test
    void neverUnderflows() {
        ProximalWeight weight = new ProximalWeight(1);
        for (int step = 0; step < 400; step++) {
            weight.afterSeriousStep(1);
        }
        assertThat(weight.value()).isPositive();
    }

    @Test
    void staysPositiveAfterNullStepsThatGainAllThatWasPredicted() {
        ProximalWeight weight = new ProximalWeight(1);
        for (int step = 0; step < 16; step++) {
            weight.afterNullStep(step < 8 ? 1 : 2, 100, false);
            assertThat(weight.value()).isPositive();
        }
    }
}
