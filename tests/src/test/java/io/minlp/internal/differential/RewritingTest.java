package io.minlp.internal.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.minlp.Status;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The rewritings on their own, so that a fault of theirs is not laid at the solver's door. */
class RewritingTest {
    private static final int MODELS = 600;

    @Test
    void anOptimumStaysFeasibleKeepsItsValueAndMapsBack() {
        int unchanged = 0;
        for (int seed = 0; seed < MODELS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Reference reference = Family.draw(random).generate(random);
            Variant variant = Variant.draw(reference, random);
            unchanged += variant.rewritings.isEmpty() ? 1 : 0;
            if (reference.status() == Status.OPTIMAL) {
                assertKeepsOptimum(variant, "seed " + seed + " " + variant.rewritings);
            }
        }
        assertThat(unchanged)
                .as("models that rounding kept from being rewritten")
                .isLessThan(MODELS / 20);
    }

    private static void assertKeepsOptimum(Variant variant, String label) {
        double[] point = variant.reference.point();
        Assessment image = variant.assess(point);
        double expected = variant.objectiveScale * variant.reference.attained();
        double rounding = 4 * image.objectiveNoise() + 1e-9 * (variant.objectiveUnit() + Math.abs(expected));
        assertThat(image.violation()).as(label).isLessThan(Variant.MAX_ROW_NOISE);
        assertThat(image.objective()).as(label).isCloseTo(expected, within(rounding));
        double[] back = variant.toReference(variant.fromReference(point));
        for (int j = 0; j < point.length; j++) {
            assertThat(back[j]).as(label).isCloseTo(point[j], within(1e-8 + 1e-14 * Math.abs(point[j])));
        }
    }
}
