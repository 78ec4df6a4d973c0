package io.minlp.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.minlp.Algorithm;
import io.minlp.RhoRule;
import io.minlp.Status;
import io.minlp.internal.context.SmallProblems;
import io.minlp.internal.expression.Node;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.solve.Monitor;
import io.minlp.internal.solve.Outcome;
import io.minlp.internal.solve.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

class LimitsTest {
    /** A least-squares problem over integers and as many continuous columns, which takes many subproblems. */
    private static Problem lattice(int size, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Column> columns = new ArrayList<>();
        Node[] variables = new Node[size];
        for (int j = 0; j < size; j++) {
            columns.add(Column.of("x" + j, -9, 9, j % 4 > 0));
            variables[j] = Node.variable(j);
        }
        Node cost = Node.ZERO;
        for (int i = 0; i < size; i++) {
            Node residual = Node.sum(variables, random.doubles(size, -1, 1).toArray(), random.nextDouble(-3, 3));
            cost = cost.plus(SmallProblems.square(residual));
        }
        return SmallProblems.of(columns, cost);
    }

    private static Settings limited(Settings settings, double seconds, long iterations, long nodes) {
        return settings.withLimits(seconds, iterations, nodes);
    }

    @Test
    void aSolveRepeatsExactlyEvenBesideOthers() throws Exception {
        Problem problem = lattice(5, 1);
        List<Callable<String>> solves = new ArrayList<>();
        List<String> alone = new ArrayList<>();
        for (Settings settings : SmallProblems.allSettings()) {
            solves.add(() -> fingerprint(SmallProblems.solve(problem, settings)));
            alone.add(fingerprint(SmallProblems.solve(problem, settings)));
        }
        ExecutorService pool = Executors.newFixedThreadPool(4);
        List<String> together = new ArrayList<>();
        for (Future<String> future : pool.invokeAll(solves)) {
            together.add(future.get());
        }
        pool.shutdown();

        assertThat(together).isEqualTo(alone).allMatch(line -> line.startsWith("OPTIMAL"));
    }

    private static String fingerprint(Outcome outcome) {
        return outcome.status() + " " + outcome.bound() + " " + outcome.iterations() + " " + outcome.nodes() + " "
                + Arrays.toString(outcome.point());
    }

    @Test
    void anInterruptKeepsTheBestPointAndTheBoundAndStaysSet() {
        for (Settings settings : SmallProblems.allSettings()) {
            Thread caller = Thread.currentThread();
            Monitor interrupter = new Monitor() {
                @Override
                public void progress(double seconds, long iterations, long nodes, double bound, double best) {
                    if (Double.isFinite(best) && Double.isFinite(bound)) {
                        caller.interrupt();
                    }
                }
            };
            Outcome outcome = SolvePipeline.solve(lattice(30, 2), settings, interrupter);

            assertThat(Thread.interrupted()).isTrue();
            assertThat(outcome.status()).isEqualTo(Status.INTERRUPTED);
            assertThat(outcome.bound()).isLessThan(outcome.objective());
        }
    }

    @Test
    void eachLimitEndsTheSolveUnderItsOwnName() {
        Problem problem = lattice(30, 2);
        for (Settings settings : SmallProblems.allSettings()) {
            Outcome byIterations =
                    SmallProblems.solve(problem, limited(settings, SmallProblems.INFINITY, 1, Long.MAX_VALUE));
            Outcome byNodes =
                    SmallProblems.solve(problem, limited(settings, SmallProblems.INFINITY, Long.MAX_VALUE, 5));
            Outcome byTime = SmallProblems.solve(problem, limited(settings, 0, Long.MAX_VALUE, Long.MAX_VALUE));

            assertThat(byIterations.status()).isEqualTo(Status.ITERATION_LIMIT);
            assertThat(byIterations.iterations()).isEqualTo(1);
            assertThat(byIterations.point()).isNotNull();
            assertThat(byNodes.status()).isEqualTo(Status.NODE_LIMIT);
            assertThat(byNodes.nodes()).isLessThanOrEqualTo(5);
            assertThat(byTime.status()).isEqualTo(Status.TIME_LIMIT);
        }
    }

    @Test
    void anExhaustedHeapKeepsTheBestPoint() {
        Monitor exhausting = new Monitor() {
            private boolean thrown;

            @Override
            public void progress(double seconds, long iterations, long nodes, double bound, double best) {
                if (Double.isFinite(best) && !thrown) {
                    thrown = true;
                    throw new OutOfMemoryError();
                }
            }
        };
        Outcome outcome = SolvePipeline.solve(
                lattice(30, 2), SmallProblems.settings(Algorithm.OA, RhoRule.PAPER, true), exhausting);

        assertThat(outcome.status()).isEqualTo(Status.MEMORY_LIMIT);
        assertThat(outcome.point()).isNotNull();
    }
}
