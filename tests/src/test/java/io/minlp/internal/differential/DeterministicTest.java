package io.minlp.internal.differential;

import static org.assertj.core.api.Assertions.assertThat;

import io.minlp.Options;
import io.minlp.internal.answer.SolveRecorder;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.solve.Monitor;
import io.minlp.internal.solve.Outcome;
import io.minlp.internal.solve.Settings;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Threads in lockstep, which here start at the first node, take the same path each time. */
class DeterministicTest {
    @Test
    void threeThreadsRepeatExactlyAndFindTheOptimum() {
        Options serial = Options.defaults().withGap(1e-6);
        long nodes = 0;
        for (int seed = 0; seed < 12; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Problem problem = (seed % 2 == 0 ? KnapsackBlocks.draw(random) : SparseFits.draw(random)).problem();
            Options options = serial.withThreads(3).withDeterministic(true);
            Outcome first = solve(problem, options);
            Outcome second = solve(problem, options);
            assertThat(second)
                    .usingRecursiveComparison()
                    .comparingOnlyFields("status", "point", "bound", "nodes", "iterations")
                    .isEqualTo(first);
            assertThat(second.statistics().counter("simplex").produced())
                    .isEqualTo(first.statistics().counter("simplex").produced());
            Outcome alone = solve(problem, serial);
            assertThat(first.status()).isEqualTo(alone.status());
            assertThat(Math.abs(first.objective() - alone.objective()) > 1e-5 * (1 + Math.abs(alone.objective())))
                    .isFalse();
            nodes += first.nodes();
        }
        assertThat(nodes).isGreaterThan(100);
    }

    private static Outcome solve(Problem problem, Options options) {
        Settings settings = SolveRecorder.settings(options, false, Set.of("thread_delay"), null);
        return SolveRecorder.solve(problem, settings, new Monitor() {}, 0).outcome();
    }
}
