package io.minlp.internal.convexity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.minlp.Convexity;
import io.minlp.internal.expression.Tape;
import io.minlp.internal.problem.PointChecker;
import io.minlp.internal.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is called proven is checked against the definition of convexity, and against the problem as written. */
class ConvexityProperties {
    private static final String EXAMPLES = "io.minlp.internal.convexity.Examples#";

    /** Beyond this size rounding swamps the comparisons. */
    private static final double LARGE = 1e6;

    @ParameterizedTest
    @FieldSource({EXAMPLES + "FUNCTIONS", EXAMPLES + "BY_DERIVATIVE"})
    void provesConvexFunctions(String function) {
        assertProvenAndSound(ConvexityModels.minimising(function));
        assertProvenAndSound(ConvexityModels.subjectTo("-(" + function + ") >= -t"));
    }

    @ParameterizedTest
    @FieldSource({EXAMPLES + "SETS", EXAMPLES + "ROWS"})
    void provesConvexSets(String row) {
        assertProvenAndSound(ConvexityModels.subjectTo(row));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "u*v",
                "x*y",
                "u^3",
                "1/u^2",
                "sqrt(x)",
                "log(1 + u^2)",
                "(u^2 - 1)^2",
                "x^2/z^2",
                "z - x^0.6*y^0.6",
                "u^2 + 2.1*u*v + v^2",
                "1000*(u^2 + v^2 + t^2) - 0.1*x*y",
                "sin(u)",
                "abs(u^2 - 1)",
                "min(u, v)"
            })
    void refutesNonconvexObjectives(String function) {
        ConvexityAnalysis analysis = ConvexityModels.analyse(ConvexityModels.minimising(function));
        assertThat(analysis.outcome()).isEqualTo(Convexity.DISPROVED);
        assertThat(analysis.message()).contains("objective cost", "withAssumeConvex(true)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "u^2 >= 1",
                "x*y <= 2",
                "u*v >= 1",
                "u^2 <= v^2",
                "u^2 + v^2 = 2",
                "u^2 <= x^2 + 1",
                "u^2 <= x*v + 1",
                "1/u <= 1",
                "sqrt(u^2 - 1) <= 5",
                "x*y >= z",
                "u^2 - v^2 = 1",
                "x^2*y^2 >= z^3"
            })
    void refutesNonconvexSets(String row) {
        ConvexityAnalysis analysis = ConvexityModels.analyse(ConvexityModels.subjectTo(row));
        assertThat(analysis.outcome()).isEqualTo(Convexity.DISPROVED);
        assertThat(analysis.message()).contains("constraint row", "withAssumeConvex(true)");
    }

    @Property(seed = "1", tries = 20, shrinking = ShrinkingMode.OFF)
    void whatIsProvenOfRandomExpressionsIsTrue(@ForAll long seed) {
        Random random = new Random(seed);
        int proven = 0;
        for (int count = 0; count < Integer.getInteger("problems", 200); count++) {
            Problem problem = RandomProblems.next(random);
            ConvexityAnalysis analysis = ConvexityAnalysis.of(problem, true, () -> false);
            if (analysis.outcome() == Convexity.PROVEN) {
                proven++;
                try {
                    assertSound(analysis.model(), random, 30);
                } catch (AssertionError e) {
                    throw new AssertionError(ConvexityModels.text(problem), e);
                }
            }
        }
        assertThat(proven).isGreaterThan(30);
    }

    private static void assertProvenAndSound(Problem problem) {
        ConvexityAnalysis analysis = ConvexityModels.analyse(problem);
        assertThat(analysis.outcome()).as(analysis.message()).isEqualTo(Convexity.PROVEN);
        assertSound(analysis.model(), new Random(1), 300);
    }

    private static void assertSound(ConvexModel model, Random random, int points) {
        List<Tape> functions = new ArrayList<>();
        model.rows().forEach(row -> functions.add(new Tape(row.body())));
        if (model.objective() != null) {
            functions.add(new Tape(model.objective()));
        }
        PointChecker checker = new PointChecker(model.problem());
        for (int count = 0; count < points; count++) {
            double[] first = model.fromOriginal(ConvexityModels.point(model.problem(), random));
            double[] second = model.fromOriginal(ConvexityModels.point(model.problem(), random));
            assertEquivalentAt(model, checker, first);
            if (ConvexityModels.violation(model.linear(), first) <= 0
                    && ConvexityModels.violation(model.linear(), second) <= 0) {
                for (Tape function : functions) {
                    assertConvexBetween(function, first, second, random.nextDouble());
                }
            }
        }
    }

    private static void assertConvexBetween(Tape function, double[] first, double[] second, double share) {
        double atFirst = function.value(first);
        double atSecond = function.value(second);
        double size = 1 + Math.abs(atFirst) + Math.abs(atSecond);
        if (size < LARGE) {
            assertThat(function.value(Sampler.between(first, second, share)))
                    .as("between %s and %s", Arrays.toString(first), Arrays.toString(second))
                    .isLessThanOrEqualTo(atFirst + share * (atSecond - atFirst) + 1e-9 * size);
        }
    }

    private static void assertEquivalentAt(ConvexModel model, PointChecker checker, double[] point) {
        double[] original = Arrays.copyOf(point, model.problem().columns().size());
        double sense = model.problem().objective().maximize() ? -1 : 1;
        double objective = sense * checker.objective(original);
        boolean leftOut =
                model.transform().partial() && objective >= model.transform().offset();
        if (checker.violation(original) <= 0
                && !leftOut
                && Math.abs(objective) < LARGE
                && ConvexityModels.isRegular(model.problem(), original)) {
            assertThat(ConvexityModels.violation(model, point))
                    .as("keeps " + Arrays.toString(point))
                    .isLessThan(1e-7);
            assertThat(model.transform().toProblem(ConvexityModels.objective(model, point)))
                    .isCloseTo(objective, within(1e-8 * (1 + Math.abs(objective))));
        }
        if (ConvexityModels.violation(model, point) <= 0 && ConvexityModels.isRegular(model.problem(), original)) {
            double[] repaired = model.toOriginal(point);
            assertThat(checker.violation(repaired))
                    .as("admits " + Arrays.toString(point))
                    .isLessThan(1e-7);
            assertThat(checker.objective(repaired))
                    .as("objective at " + Arrays.toString(point))
                    .isFinite();
        }
    }
}
