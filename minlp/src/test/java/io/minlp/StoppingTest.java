package io.minlp;

import static io.minlp.Expressions.abs;
import static io.minlp.Expressions.dot;
import static io.minlp.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways to end a solve early, on a market-split model: points are easy to find, and a proof is out of reach. */
class StoppingTest {
    /** Ends the test with the wrong status, rather than never, if a request to stop goes unheard. */
    private static final Options GUARDED = Options.defaults().withTimeLimit(Duration.ofSeconds(60));

    private final Model model = new Model();

    StoppingTest() {
        Random random = new Random(1);
        Variable[] x = model.binaryArray("x", 60);
        List<Expression> misses = new ArrayList<>();
        for (int row = 0; row < 7; row++) {
            double[] weights = random.ints(x.length, 0, 100).asDoubleStream().toArray();
            misses.add(
                    abs(dot(weights, x).minus(Math.floor(Arrays.stream(weights).sum() / 2))));
        }
        model.minimize(sum(misses));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aListenerStopsTheSolveAndNoThreadIsLeft(int threads) {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        Result result = Solver.solve(model, atFirstPoint(Progress::stop).withThreads(threads));
        assertStoppedWithAPoint(result);
        assertThat(before).containsAll(Thread.getAllStackTraces().keySet());
    }

    @Test
    void cancellationKeepsTheBestPoint() {
        AtomicBoolean cancelled = new AtomicBoolean();
        Options options = atFirstPoint(progress -> cancelled.set(true)).withCancellation(cancelled::get);
        assertStoppedWithAPoint(Solver.solve(model, options));
    }

    @Test
    void anInterruptKeepsTheBestPointAndTheFlag() {
        Thread caller = Thread.currentThread();
        Result result = Solver.solve(model, atFirstPoint(progress -> caller.interrupt()));
        assertThat(Thread.interrupted()).isTrue();
        assertStoppedWithAPoint(result);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void anExceptionFromAListenerReachesTheCaller(int threads) {
        RuntimeException thrown = new IllegalStateException("the display failed");
        Options options = atFirstPoint(progress -> {
                    throw thrown;
                })
                .withThreads(threads);
        assertThatThrownBy(() -> Solver.solve(model, options)).isSameAs(thrown);
    }

    @Test
    void limitsEndTheSolveUnderTheirOwnNames() {
        assertThat(Solver.solve(model, GUARDED.withNodeLimit(20)).status()).isEqualTo(Status.NODE_LIMIT);
        assertThat(Solver.solve(model, GUARDED.withTimeLimit(Duration.ZERO)).status())
                .isEqualTo(Status.TIME_LIMIT);
    }

    private static Options atFirstPoint(Consumer<Progress> action) {
        return GUARDED.withListener(progress -> {
            if (progress.hasPoint()) {
                action.accept(progress);
            }
        });
    }

    private void assertStoppedWithAPoint(Result result) {
        assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(result.value(model.objective())).isCloseTo(result.objective(), within(1e-6));
        assertThat(result.bound()).isLessThan(result.objective());
    }
}
