package io.minlp.internal.differential;

import static org.assertj.core.api.Assertions.assertThat;

import io.minlp.internal.expression.CodedFunction;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;

/** Shows that the solves which ask for threads get them. A function given as code notes who evaluates it. */
class ThreadsTest {
    private static final int WANTED_THREADS = 5;

    /** A small tree may be finished before the second thread is scheduled, so there are models to spare. */
    private static final int MAX_MODELS = 300;

    @Test
    void aSecondThreadWorksOnTheNonlinearConstraintsAndTheAnswersStayRight() {
        Set<Thread> others = ConcurrentHashMap.newKeySet();
        Thread caller = Thread.currentThread();
        CodedFunction square = new CodedFunction("square", (point, subgradient) -> {
            if (Thread.currentThread() != caller) {
                others.add(Thread.currentThread());
            }
            subgradient[0] = 2 * point[0];
            return point[0] * point[0];
        });
        Tally tally = new Tally();
        for (int seed = 0; seed < MAX_MODELS && others.size() < WANTED_THREADS; seed++) {
            Variant variant = new Variant(KnapsackBlocks.draw(new SplittableRandom(seed)));
            Node slack = Node.coded(square, new Node[] {Node.variable(0)});
            variant.addRow("watched", Formula.of(slack), Double.NEGATIVE_INFINITY, 100);
            Trial trial = new Trial(variant, Configuration.DEFAULT.withThreads(2));
            tally.judge("threads" + seed, Tally.label(Family.BLOCKS), List.of(trial));
        }
        tally.assertClean();
        assertThat(others).hasSizeGreaterThanOrEqualTo(WANTED_THREADS).noneMatch(Thread::isAlive);
    }
}
