package io.minlp;

import static io.minlp.Expressions.abs;
import static io.minlp.Expressions.constant;
import static io.minlp.Expressions.dot;
import static io.minlp.Expressions.exp;
import static io.minlp.Expressions.function;
import static io.minlp.Expressions.geometricMean;
import static io.minlp.Expressions.log;
import static io.minlp.Expressions.logSumExp;
import static io.minlp.Expressions.max;
import static io.minlp.Expressions.min;
import static io.minlp.Expressions.norm;
import static io.minlp.Expressions.sqrt;
import static io.minlp.Expressions.square;
import static io.minlp.Expressions.sum;
import static io.minlp.Expressions.xLogX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small models with answers in closed form, through the public API. */
class SolverTest {
    private static final Options TIGHT = Options.defaults().withGap(1e-7).withAbsoluteGap(1e-7);

    private final Model model = new Model();
    private final Variable x = model.continuous("x", 0, 10);
    private final Variable y = model.integer("y", 0, 10);

    /** The optimum is y = 2 and x = 3. With capacity c it costs (c − 2 − 4)² + 0.8, which falls at 2 for c = 5. */
    private Constraint capacityModel() {
        model.minimize(square(x.minus(4)).plus(abs(y.minus(2.2)).times(4)));
        return model.atMost("capacity", x.plus(y), 5);
    }

    @ParameterizedTest
    @EnumSource
    void givesThePointTheBoundAndTheCertificate(Algorithm algorithm) {
        Constraint capacity = capacityModel();
        Constraint slack = model.atMost("slack", square(x), 50);
        Result result = Solver.solve(model, TIGHT.withAlgorithm(algorithm));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.convexity()).isEqualTo(Convexity.PROVEN);
        assertThat(result.objective()).isCloseTo(1.8, within(1e-5));
        assertThat(result.bound()).isBetween(1.8 - 1e-5, 1.8 + 1e-9);
        assertThat(result.value(y)).isEqualTo(2);
        assertThat(result.values(x, capacity.body(), model.objective()))
                .containsExactly(new double[] {3, 5, 1.8}, within(1e-5));
        assertThat(result.violation()).isBetween(0.0, 1e-6);
        assertThat(result.multiplier(capacity)).isCloseTo(-2, within(1e-4));
        assertThat(result.multiplier(slack)).isCloseTo(0, within(1e-6));
        assertThat(result.multiplier(x)).isCloseTo(0, within(1e-4));
        assertThat(result.subgradient(capacity)).isEqualTo(Map.of(x, 1.0, y, 1.0));
        assertThat(result.objectiveSubgradient().get(x)).isCloseTo(-2, within(1e-4));
        assertThat(result.residual()).isLessThan(1e-4);
    }

    @Test
    void aMultiplierIsInTheSenseOfAMaximisation() {
        model.maximize(sqrt(x).plus(y));
        Constraint most = model.atMost("most", x.times(2), 8);
        Result result = Solver.solve(model, TIGHT);
        assertThat(result.objective()).isCloseTo(12, within(1e-5));
        assertThat(result.bound()).isBetween(12 - 1e-9, 12 + 1e-5);
        assertThat(result.multiplier(most)).isCloseTo(0.125, within(1e-4));
    }

    @Test
    void evaluatesTheFunctionLibrary() {
        x.setBounds(3, 3);
        y.setBounds(4, 4);
        double[] values = Solver.solve(model)
                .values(
                        exp(x),
                        log(x),
                        xLogX(x),
                        max(x, y),
                        min(x, y),
                        norm(x, y),
                        logSumExp(x, y),
                        geometricMean(x, y),
                        x.times(y),
                        x.div(y),
                        x.negate(),
                        sum());
        double[] expected = {
            Math.exp(3),
            Math.log(3),
            3 * Math.log(3),
            4,
            3,
            5,
            Math.log(Math.exp(3) + Math.exp(4)),
            Math.sqrt(12),
            12,
            0.75,
            -3,
            0
        };
        assertThat(values).containsExactly(expected, within(1e-12));
    }

    @Test
    void solvesAgainAfterAChangeAndKeepsTheOldResult() {
        Constraint loose = model.atMost("loose", x, 9);
        Constraint capacity = capacityModel();
        Result before = Solver.solve(model, TIGHT);
        model.startFrom(before);
        model.remove(loose);
        capacity.setBounds(0, 5.5);
        Variable z = model.binary("z");
        Constraint later = model.atLeast("later", z, 1);
        Result after = Solver.solve(model, TIGHT);
        assertThat(after.objective()).isCloseTo(1.05, within(1e-5));
        assertThat(after.multiplier(capacity)).isCloseTo(-1, within(1e-4));
        assertThat(before.multiplier(capacity)).isCloseTo(-2, within(1e-4));
        assertThatIllegalArgumentException().isThrownBy(() -> before.value(z));
        assertThatIllegalArgumentException().isThrownBy(() -> before.value(x.plus(z)));
        assertThatIllegalArgumentException().isThrownBy(() -> before.multiplier(later));
        assertThatIllegalArgumentException().isThrownBy(() -> after.multiplier(loose));
    }

    @Test
    void honoursSemiContinuousVariablesSetsAndConditions() {
        Variable semi = model.semiContinuous("semi", 5, 9);
        Variable[] one = model.continuousArray("one", 2, 0, 1);
        Variable[] two = model.continuousArray("two", 3, 0, 1);
        Variable on = model.binary("on");
        model.sos1("one", one);
        model.sos2("two", two);
        model.atMost("off", x, 1).onlyIfNot(on);
        model.maximize(sum(
                square(semi.minus(2)).negate(),
                dot(new double[] {1, 2}, one),
                dot(new double[] {3, 1, 4}, two),
                x,
                on.times(-9.5)));
        assertThat(Solver.solve(model, TIGHT).objective()).isCloseTo(-4 + 2 + 5 + 1, within(1e-5));
    }

    @Test
    void solvesAChainOfAHundredThousandTerms() {
        Expression total = constant(0);
        for (int k = 0; k < 100_000; k++) {
            total = total.plus(y.times(1e-5));
        }
        model.minimize(square(total.minus(3.4)));
        Result result = Solver.solve(model);
        assertThat(result.value(total)).isCloseTo(3, within(1e-6));
    }

    @Test
    void whatIsAbsentThrows() {
        model.atLeast("too much", x.plus(y), 21);
        Result result = Solver.solve(model);
        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.hasPoint() || result.hasMultipliers()).isFalse();
        assertThatIllegalStateException().isThrownBy(result::objective).withMessageContaining("infeasible");
        assertThatIllegalStateException().isThrownBy(() -> result.value(x));
        assertThatIllegalStateException().isThrownBy(result::residual);
    }

    @Test
    void anEmptyModelIsOptimal() {
        assertThat(Solver.solve(new Model()).objective()).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void callsAFunctionGivenAsCode(Algorithm algorithm) {
        AtomicLong calls = new AtomicLong();
        ConvexFunction distance = (point, subgradient) -> {
            calls.incrementAndGet();
            subgradient[0] = Math.signum(point[0] - 1.5);
            subgradient[1] = Math.signum(point[1] - 6.3);
            return Math.abs(point[0] - 1.5) + Math.abs(point[1] - 6.3);
        };
        model.minimize(function("distance", distance, x, y).plus(x.div(2)));
        Result result = Solver.solve(model, TIGHT.withAlgorithm(algorithm));
        assertThat(result.objective()).isCloseTo(1.05, within(1e-5));
        assertThat(result.evaluations()).isBetween(1L, calls.get());
    }

    @Test
    void anExceptionFromAFunctionReachesTheCaller() {
        RuntimeException thrown = new IllegalStateException("the simulation failed");
        model.minimize(function(
                "broken",
                (point, subgradient) -> {
                    throw thrown;
                },
                x,
                y));
        assertThatThrownBy(() -> Solver.solve(model)).isSameAs(thrown);
    }

    @ParameterizedTest
    @ValueSource(strings = {"model.nl", "model.mod"})
    void aWrittenModelReadsBackWithItsNames(String name, @TempDir Path directory) throws IOException {
        capacityModel();
        model.write(directory.resolve(name));
        Model copy = Model.read(directory.resolve(name));
        Result result = Solver.solve(copy, TIGHT);
        assertThat(result.value(copy.variable("x"))).isCloseTo(3, within(1e-5));
        assertThat(result.multiplier(copy.constraint("capacity"))).isCloseTo(-2, within(1e-4));
    }
}
