package io.minlp;

import static io.minlp.Expressions.abs;
import static io.minlp.Expressions.dot;
import static io.minlp.Expressions.exp;
import static io.minlp.Expressions.log;
import static io.minlp.Expressions.square;
import static io.minlp.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TakingPartTest {
    private static final Options DEFAULTS = Options.defaults();

    private final Model model = new Model();
    private final Variable x = model.continuous("x", 0, 10);
    private final Variable y = model.integer("y", 0, 10);

    @Test
    void theListenerSeesTheValuesOfEachBetterSolution() {
        Model cover = cover();
        List<Double> objectives = new ArrayList<>();
        Result result = Solver.solve(cover, DEFAULTS.withListener(progress -> {
            if (progress.hasNewPoint()) {
                assertThat(progress.value(cover.objective())).isEqualTo(progress.objective());
                objectives.add(progress.objective());
            } else if (!progress.hasPoint()) {
                assertThatIllegalStateException().isThrownBy(() -> progress.value(cover.objective()));
            }
        }));
        assertThat(objectives).endsWith(result.objective()).doesNotHaveDuplicates();
    }

    @Test
    void lazyConstraintsThatLeaveALeafUnsettledAreListed() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            Model lazy = new Model();
            Variable[] v = {lazy.continuous("a", -3, 4), lazy.semiContinuous("b", 1, 3), lazy.continuous("c", -3, 4)};
            Expression[] forms = new Expression[6];
            for (int k = 0; k < forms.length; k++) {
                forms[k] = dot(random.ints(v.length, -2, 3).asDoubleStream().toArray(), v);
            }
            Expression[][] matrix = {{forms[0], forms[1].plus(1)}, {forms[1].plus(1), forms[2]}};
            lazy.minimize(Expressions.largestEigenvalue(matrix)
                    .plus(lazy.piecewiseLinear("f", v[0], new double[] {-3, 0, 1, 4}, new double[] {1, -1, 2, 0})));
            List<Expression> hidden = List.of(forms[3], forms[4], forms[5]);
            Options tight = DEFAULTS.withGap(1e-6);
            Result result = Solver.solve(
                    lazy, tight.withLazyConstraints(candidate -> hidden.forEach(row -> candidate.atMost(row, 0.5))));
            hidden.forEach(row -> lazy.atMost(row, 0.5));
            assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
            assertThat(result.objective()).isCloseTo(Solver.solve(lazy, tight).objective(), within(1e-4));
        }
    }

    @Test
    void theLogTheStatisticsAndTheReportAreText() {
        model.minimize(square(x.minus(y.times(0.7)).minus(0.2)).plus(abs(y.minus(3.4))));
        List<String> lines = new ArrayList<>();
        Result result = Solver.solve(model, DEFAULTS.withLog(lines::add));
        assertThat(lines.get(0)).contains("2 variables");
        assertThat(lines).anyMatch(line -> line.startsWith("*")).endsWith(result.toString());
        assertThat(result.statistics()).contains("convexity", "simplex");
        assertThat(result.report()).containsIgnoringCase("<html").contains("0.4");
    }

    @Test
    void theFeasibilityToleranceDecidesWhatPasses() {
        model.maximize(x.plus(y));
        model.atMost(exp(x.times(0.3)).plus(square(y)), 30);
        model.atMost(x, 9.5);
        assertThat(Solver.solve(model, DEFAULTS.withFeasibilityTolerance(1e-9)).violation())
                .isLessThanOrEqualTo(1e-9);
        x.setStart(9.5 + 5e-7);
        y.setStart(0);
        assertThat(startIsTaken(DEFAULTS)).isTrue();
        assertThat(startIsTaken(DEFAULTS.withFeasibilityTolerance(1e-7))).isFalse();
        x.setStart(9.5 + 5e-5);
        assertThat(startIsTaken(DEFAULTS)).isFalse();
        assertThat(startIsTaken(DEFAULTS.withFeasibilityTolerance(1e-4))).isTrue();
        assertThatIllegalArgumentException().isThrownBy(() -> DEFAULTS.withFeasibilityTolerance(0));
    }

    private boolean startIsTaken(Options options) {
        List<Double> seen = new ArrayList<>();
        Solver.solve(model, options.withListener(progress -> seen.add(progress.hasPoint() ? progress.value(x) : 0)));
        return seen.stream().anyMatch(value -> value > 9.5 + 4e-7);
    }

    @Test
    void aSeedChangesThePathAndNotTheOptimum() {
        Model cover = cover();
        List<Result> results = LongStream.range(0, 4)
                .mapToObj(seed -> Solver.solve(cover, DEFAULTS.withSeed(seed)))
                .toList();
        assertThat(results).map(Result::objective).containsOnly(results.get(0).objective());
        assertThat(results.stream().map(Result::nodes).distinct()).hasSizeGreaterThan(1);
        assertThat(Solver.solve(cover, DEFAULTS.withSeed(3)).nodes())
                .isEqualTo(results.get(3).nodes());
    }

    /** A set cover with unit costs, whose LPs are full of ties. */
    private static Model cover() {
        Model cover = new Model();
        Variable[] chosen = cover.binaryArray("chosen", 45);
        Random random = new Random(1);
        for (int i = 0; i < 150; i++) {
            cover.atLeast(
                    sum(random.ints(0, 45)
                            .distinct()
                            .limit(4)
                            .mapToObj(j -> chosen[j])
                            .toList()),
                    1);
        }
        cover.minimize(sum(chosen));
        return cover;
    }

    @Test
    void aStartOfIntegersAloneIsCompleted() {
        model.minimize(square(x.minus(y).minus(0.5)).plus(square(y.minus(2.2))));
        y.setStart(7);
        Result result = Solver.solve(model, DEFAULTS.withListener(progress -> {
            if (progress.hasPoint()) {
                progress.stop();
            }
        }));
        assertThat(result.values(x, y)).containsExactly(new double[] {7.5, 7}, within(1e-3));
    }

    @Test
    void aHandlersMistakesReachTheCaller() {
        model.maximize(x.plus(y));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Solver.solve(model, DEFAULTS.withLazyConstraints(at -> at.atMost(square(x), 1))))
                .withMessageContaining("linear");
        RuntimeException failure = new UnsupportedOperationException();
        assertThatThrownBy(() -> Solver.solve(model, DEFAULTS.withLazyConstraints(at -> {
                    throw failure;
                })))
                .isSameAs(failure);
        List<Candidate> kept = new ArrayList<>();
        assertThat(Solver.solve(model, DEFAULTS.withLazyConstraints(kept::add)).hasMultipliers())
                .isTrue();
        assertThatIllegalStateException().isThrownBy(() -> kept.get(0).atMost(x, 1));
    }

    @Test
    void aModelThatOnlyLazyConstraintsBoundIsNotCalledUnbounded() {
        Variable z = model.continuous("z");
        model.maximize(z.plus(y));
        Result result = Solver.solve(model, DEFAULTS.withLazyConstraints(at -> {
            if (at.value(z) > 1e30) {
                at.atMost(z, 1e30);
            }
        }));
        assertThat(result.status()).isEqualTo(Status.NUMERICAL_TROUBLE);
        assertThat(result.message()).contains("bounds");
    }

    @Test
    void theBestOfAnUnboundedIntegerLieOnBothSides() {
        Model free = new Model();
        Variable k = free.integer("k", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        free.minimize(square(k.minus(2.3)));
        assertThat(Solver.best(free, 4, DEFAULTS))
                .map(result -> result.value(k))
                .containsExactly(2.0, 3.0, 1.0, 4.0);
        assertThat(Solver.best(cover(), 4, DEFAULTS.withNodeLimit(1)))
                .map(Result::status)
                .containsExactly(Status.NODE_LIMIT);
    }

    @Test
    void theLeastRelaxationMovesTheCheapestSide() {
        Constraint demand = model.atLeast("demand", dot(new double[] {0.5, 0.5}, x, y), 6);
        model.atMost("disc", square(x).plus(square(y)), 32);
        LeastRelaxation least = Solver.relax(Solver.solve(model), DEFAULTS);
        assertThat(least.status()).isEqualTo(Status.OPTIMAL);
        assertThat(least.changes()).containsOnlyKeys(demand);
        assertThat(least.changes().get(demand)).isCloseTo(-2, within(1e-4));
        assertThat(least.value(y)).isEqualTo(4);
        demand.setBounds(demand.lower() + least.changes().get(demand), demand.upper());
        assertThat(Solver.solve(model).status()).isEqualTo(Status.OPTIMAL);
        assertThatIllegalArgumentException().isThrownBy(() -> Solver.relax(Solver.solve(model), DEFAULTS));
    }

    @Test
    void aConeStaysAsItIsAndSoDoesTheObjectivesDomain() {
        Variable t = model.continuous("t", 0, 100);
        model.minimize(log(x.minus(3)).negate());
        model.atMost("cone", square(x).plus(square(y)), square(t));
        Constraint size = model.atMost("size", t.plus(y), 1);
        Map<Constraint, Double> changes =
                Solver.relax(Solver.solve(model), DEFAULTS).changes();
        assertThat(changes).containsOnlyKeys(size);
        assertThat(changes.get(size)).isCloseTo(2, within(1e-3));
    }

    @Test
    void noRelaxationMendsTheBounds() {
        y.setBounds(0.2, 0.8);
        LeastRelaxation least = Solver.relax(Solver.solve(model), DEFAULTS);
        assertThat(least.status()).isEqualTo(Status.INFEASIBLE);
        assertThatIllegalStateException().isThrownBy(least::changes);
    }
}
