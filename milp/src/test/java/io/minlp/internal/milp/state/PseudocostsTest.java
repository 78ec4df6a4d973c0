package io.minlp.internal.milp.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.minlp.internal.milp.propagation.Slot;
import org.junit.jupiter.api.Test;

class PseudocostsTest {
    private final Pseudocosts pseudocosts = new Pseudocosts(3, null);

    @Test
    void aGainIsTheMeanRateOfItsDirectionTimesTheDistance() {
        pseudocosts.recordGain(Slot.upper(0), 1, 0.5);
        pseudocosts.recordGain(Slot.upper(0), 1, 0.25);
        pseudocosts.recordGain(Slot.lower(0), 6, 0.5);
        assertThat(pseudocosts.downGain(0, 4.2)).isCloseTo(3 * 0.2, within(1e-12));
        assertThat(pseudocosts.upGain(0, 4.2)).isCloseTo(12 * 0.8, within(1e-12));
        assertThat(pseudocosts.downGain(1, -0.5))
                .as("an untried column takes the mean of all")
                .isCloseTo(6 * 0.5, within(1e-12));
    }

    @Test
    void reliabilityCountsTheLessTriedDirection() {
        pseudocosts.recordGain(Slot.upper(0), 1, 1);
        pseudocosts.recordGain(Slot.upper(0), 1, 1);
        assertThat(pseudocosts.reliability(0)).isZero();
        pseudocosts.recordGain(Slot.lower(0), 1, 1);
        assertThat(pseudocosts.reliability(0)).isOne();
    }

    @Test
    void theScorePrefersBalancedGainsButCountsAOneSidedOne() {
        assertThat(pseudocosts.score(0, 2, 2)).isGreaterThan(pseudocosts.score(0, 0.1, 10));
        assertThat(pseudocosts.score(0, 0, 10)).isGreaterThan(pseudocosts.score(0, 0, 1));
    }

    @Test
    void inferencesAndCutoffsOnlyBreakTies() {
        for (boolean isUpper : new boolean[] {false, true}) {
            pseudocosts.recordBranch(Slot.of(0, isUpper), 1, false);
            pseudocosts.recordBranch(Slot.of(1, isUpper), 9, false);
            pseudocosts.recordBranch(Slot.of(2, isUpper), 9, true);
        }
        assertThat(pseudocosts.score(1, 1, 1))
                .isStrictlyBetween(pseudocosts.score(0, 1, 1), pseudocosts.score(2, 1, 1));
        assertThat(pseudocosts.score(0, 1, 1.1)).isGreaterThan(pseudocosts.score(2, 1, 1));
    }
}
