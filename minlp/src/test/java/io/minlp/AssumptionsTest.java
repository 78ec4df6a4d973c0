package io.minlp;

import static io.minlp.Expressions.exp;
import static io.minlp.Expressions.function;
import static io.minlp.Expressions.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** No verdict rests on a function that a few evaluations show to be unfit, and no convex set is refuted. */
class AssumptionsTest {
    /** The slope of (x − 3)² + (n − 7)², with a factor on each entry: 1 is right, 0 forgets it and −1 flips it. */
    private static Expression bowl(Model model, double size, double onX, double onN) {
        ConvexFunction code = (point, slope) -> {
            slope[0] = onX * size * 2 * (point[0] - 3);
            slope[1] = onN * size * 2 * (point[1] - 7);
            return size * (Math.pow(point[0] - 3, 2) + Math.pow(point[1] - 7, 2));
        };
        return function("bowl", code, model.continuous("x", 0, 10), model.integer("n", 0, 10));
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 0", "1, -1, -1", "1, 0, 1", "1, 1, 0", "1, 1, -1", "1e-8, 0, 0", "1e-8, -1, -1", "1e8, 0, 1"})
    void aWrongSubgradientIsNamed(double size, double onX, double onN) {
        for (Algorithm algorithm : Algorithm.values()) {
            Model model = new Model();
            model.minimize(bowl(model, size, onX, onN));
            Result result = Solver.solve(model, Options.defaults().withAlgorithm(algorithm));

            assertThat(result.status()).isEqualTo(Status.NONCONVEX);
            assertThat(result.message()).contains("'bowl'", "subgradient");
        }
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void aForgottenSubgradientDoesNotMakeAConstraintInfeasible(Algorithm algorithm) {
        Model model = new Model();
        model.atMost("near", bowl(model, 1, 0, 0), 4);
        Result result = Solver.solve(model, Options.defaults().withAlgorithm(algorithm));

        assertThat(result.status()).isEqualTo(Status.NONCONVEX);
        assertThat(result.message()).contains("'bowl'");
    }

    /** A rising function of r² = (x − 3)² + (n − 7)² that levels off, so the set is the disc r² ≤ 5. */
    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void aConvexSetIsSolvedAlthoughItsFunctionIsNotConvex(Algorithm algorithm) {
        Model model = new Model();
        Variable x = model.continuous("x", -10, 10);
        Variable n = model.integer("n", 0, 20);
        Expression distance = square(x.minus(3)).plus(square(n.minus(7)));
        model.atMost(
                "disc", distance.plus(1).pow(0.25).minus(exp(distance.negate())), Math.pow(6, 0.25) - Math.exp(-5));
        model.minimize(x.plus(n.times(0.6)));
        Result result = Solver.solve(model, Options.defaults().withAlgorithm(algorithm));

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.convexity()).isEqualTo(Convexity.ASSUMED);
        assertThat(result.objective()).isCloseTo(1 + 0.6 * 6, withinPercentage(0.01));
    }
}
