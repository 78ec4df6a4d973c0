package io.minlp.internal.differential;

import static org.assertj.core.api.Assertions.assertThat;

import io.minlp.Algorithm;
import io.minlp.Options;
import io.minlp.RhoRule;
import io.minlp.Solver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Solves random convex models with every algorithm, plain and disguised, and holds the answers against each other and
 * against enumeration. For a long run set {@code -Ddifferential.models=20000}, and {@code -Ddifferential.seed} to the
 * first seed. A failure names its seed, with which it can be run alone.
 */
class DifferentialTest {
    private static final double GAP = 1e-5;

    @Test
    void algorithmsAgreeWithEachOtherAndWithEnumeration() {
        long first = Long.getLong("differential.seed", 0);
        List<String> failures = new ArrayList<>();
        for (long seed = first; seed < first + Long.getLong("differential.models", 150); seed++) {
            failures.addAll(failuresOf(seed));
        }
        assertThat(failures).isEmpty();
    }

    @Test
    void anIntegerAtTheEdgeOfARootsDomain() {
        assertThat(failuresOf(2514)).isEmpty();
    }

    @Test
    void anEquationThatLeavesASwitchedColumnZeroButForRounding() {
        for (long seed : new long[] {10321, 10490, 11530, 22375}) {
            assertThat(failuresOf(seed)).isEmpty();
        }
    }

    @Test
    void aSmallViolationThatHoldsTheGapOpenIsCutAtFractionalPoints() {
        for (long seed : new long[] {639, 14881}) {
            assertThat(failuresOf(seed)).isEmpty();
        }
    }

    static List<Options> configurations() {
        Options base = Options.defaults().withGap(GAP).withAbsoluteGap(GAP).withTimeLimit(Duration.ofSeconds(20));
        List<Options> all = new ArrayList<>();
        for (Options options : List.of(base, base.withReformulate(false))) {
            all.add(options.withAlgorithm(Algorithm.LP_NLP));
            all.add(options.withAlgorithm(Algorithm.OA));
            all.add(options.withAlgorithm(Algorithm.NEW_OA));
            all.add(options.withAlgorithm(Algorithm.NEW_OA).withRho(RhoRule.SUPPORT));
        }
        return all;
    }

    /** Each configuration gets its own writing of the instance; the default also a plain and a crowded one. */
    static List<String> failuresOf(long seed) {
        Instance instance = new Instance(seed);
        Verdicts verdicts = new Verdicts(instance, Enumeration.bestObjective(instance), GAP);
        List<Options> all = configurations();
        for (int k = -2; k < all.size(); k++) {
            Options options = all.get(Math.max(k, 0));
            Writing written = new Writing(instance, k != -1, 31 * seed + k);
            Writing writing = k == -2 ? written.crowded() : written;
            String label = "seed " + seed + " run " + k + " (" + options.algorithm() + ", " + options.rho()
                    + (options.reformulate() ? ")" : ", whole)");
            try {
                verdicts.judge(label, writing, Solver.solve(writing.model, options));
            } catch (RuntimeException | AssertionError crash) {
                verdicts.fail(label, crash + " at " + crash.getStackTrace()[0]);
            }
        }
        return verdicts.failures();
    }
}
