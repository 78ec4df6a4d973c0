package io.minlp.internal.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Solves generated convex models, plain and rewritten, and holds the answers against an oracle and against each other.
 * The properties {@code differential.seed} and {@code differential.models} give the first seed and the number of seeds,
 * and {@code differential.family} keeps only the seeds of one family. A failure names its seed, which can be run alone.
 * With {@code differential.relaxation} set to newton, unprojected or subproblems, every solve forces that relaxation.
 */
class DifferentialTest {
    private static final int REWRITTEN_SOLVES = 2;

    /** A library model with this many columns has knapsack equations, which take too long without the LP. */
    private static final int CROWD = 40;

    private final Tally tally = new Tally();

    @Test
    void generatedModelsKeepTheirAnswersHoweverTheyAreWritten() {
        AtomicLong next = new AtomicLong(Long.getLong("differential.seed", 0));
        long end = next.get() + Long.getLong("differential.models", 1000);
        IntStream.range(0, Runtime.getRuntime().availableProcessors())
                .parallel()
                .forEach(worker -> {
                    for (long seed = next.getAndIncrement(); seed < end; seed = next.getAndIncrement()) {
                        solveGenerated(seed);
                    }
                });
        tally.assertClean();
    }

    @Test
    void anIntegerAtTheEdgeOfARootsDomain() {
        solveWithEveryAlgorithm(2514);
    }

    @Test
    void anEquationThatLeavesASwitchedColumnZeroButForRounding() {
        solveWithEveryAlgorithm(10321, 10490, 11530, 22375);
    }

    @Test
    void aSmallViolationThatHoldsTheGapOpenIsCutAtFractionalPoints() {
        solveWithEveryAlgorithm(639, 14881);
    }

    @Test
    void aCutAtAConesApexBoundsNoColumnByItsRoundingError() {
        solveGenerated(35285);
        tally.assertClean();
    }

    @Test
    void aRowThatCancelsToNoiseFixesNoBinary() {
        solveGenerated(900732);
        tally.assertClean();
    }

    private void solveGenerated(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Family family = Family.draw(random);
        String label = Tally.label(family);
        if (!System.getProperty("differential.family", label).equals(label)) {
            return;
        }
        Reference reference = family.generate(random);
        List<Trial> trials = new ArrayList<>();
        for (int k = 0; k <= REWRITTEN_SOLVES; k++) {
            Variant variant = k == 0 ? new Variant(reference) : Variant.draw(reference, random);
            Configuration configuration = Configuration.draw(random, family == Family.BLOCKS);
            boolean crowded = family == Family.LIBRARY && reference.point().length >= CROWD;
            trials.add(new Trial(variant, crowded ? configuration.unforced() : configuration));
        }
        tally.judge("seed" + seed, label, trials);
    }

    /** Each configuration gets its own writing of the instance; the default also a plain and a crowded one. */
    private void solveWithEveryAlgorithm(long... instanceSeeds) {
        List<Configuration> all = Configuration.all();
        for (long seed : instanceSeeds) {
            Instance instance = new Instance(seed);
            double[] point = Enumeration.bestPoint(instance);
            for (int k = -2; k < all.size(); k++) {
                Writing writing = new Writing(instance, k != -1, 31 * seed + k);
                Variant variant = new Variant((k == -2 ? writing.crowded() : writing).reference(point));
                Trial trial = new Trial(variant, all.get(Math.max(k, 0)));
                tally.judge("instance" + seed + "_" + (k + 2), Tally.label(Family.LIBRARY), List.of(trial));
            }
        }
        tally.assertClean();
    }
}
