package io.minlp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

/** Each way of solving more than once is held to plain solves of models that are written out. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class PreparedSolverProperties {
    private static final Options TIGHT = Options.defaults().withGap(1e-6);

    @Property(tries = 150, seed = "1")
    void aResolveEqualsAFreshSolveOfTheNumbers(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(~seed);
        double[] data = DataModel.draw(random);
        DataModel parametric = new DataModel(seed, data, true);
        PreparedSolver prepared = Solver.prepare(parametric.model, TIGHT);
        for (int step = 0; step < 8; step++) {
            data[random.nextInt(data.length)] = DataModel.draw(random)[0];
            data = random.nextInt(4) == 0 ? DataModel.draw(random) : data;
            parametric.set(data);
            Result again = prepared.solve();
            assertAgree(again, Solver.solve(new DataModel(seed, data, false).model, TIGHT), parametric.unit);
            boolean series = again.statistics().contains("quadratic");
            if (series) {
                assertStationary(again, parametric);
            }
            Statistics.collect(series ? "series" : again.hasPoint() ? "general" : "infeasible");
        }
        Statistics.coverage(seen -> List.of("series", "general", "infeasible")
                .forEach(kind -> seen.check(kind).percentage(share -> share > 5)));
    }

    /** The multipliers balance the objective's slope on each continuous variable, and have the right signs. */
    private static void assertStationary(Result result, DataModel solved) {
        double sense = solved.model.toProblem().objective().maximize() ? -1 : 1;
        for (Variable variable : solved.x) {
            double rest = result.objectiveSubgradient().getOrDefault(variable, 0.0) - result.multiplier(variable);
            for (Constraint constraint : solved.model.constraints()) {
                rest -= result.multiplier(constraint)
                        * result.subgradient(constraint).getOrDefault(variable, 0.0);
            }
            assertThat(rest).isCloseTo(0, within(1e-6 * solved.unit));
        }
        for (Constraint constraint : solved.model.constraints()) {
            double rate = sense * result.multiplier(constraint);
            if (rate != 0) {
                assertThat(result.value(constraint.body()))
                        .isCloseTo(rate > 0 ? constraint.lower() : constraint.upper(), within(1e-6));
            }
        }
    }

    @Property(tries = 200, seed = "2")
    void lazyConstraintsGiveWhatListedOnesDo(@ForAll long seed, @ForAll Algorithm algorithm) {
        double[] data = DataModel.draw(new SplittableRandom(~seed));
        DataModel listed = new DataModel(seed, data, false);
        DataModel lazy = new DataModel(seed, data, true);
        List<Expression> hidden = new ArrayList<>();
        for (int k = 0; k < 4; k++) {
            listed.model.atMost(listed.affine(new SplittableRandom(seed + k + 1)), 1.5);
            hidden.add(lazy.affine(new SplittableRandom(seed + k + 1)));
        }
        Options options = TIGHT.withAlgorithm(algorithm)
                .withLazyConstraints(candidate -> hidden.stream()
                        .filter(body -> candidate.value(body) > 1.5 + 1e-6)
                        .findFirst()
                        .ifPresent(body -> candidate.atMost(body, 1.5)))
                .withListener(progress -> assertThat(hidden)
                        .allMatch(body -> !progress.hasPoint() || progress.value(body) <= 1.5 + 1e-6));
        assertAgree(Solver.solve(lazy.model, options), Solver.solve(listed.model, TIGHT), listed.unit);
    }

    @Property(tries = 40, seed = "3")
    void theBestSolutionsAreThoseOfEnumeration(@ForAll long seed) {
        DataModel drawn = new DataModel(seed, DataModel.draw(new SplittableRandom(~seed)), false);
        List<Result> best = Solver.best(drawn.model, 6, TIGHT);
        List<Result> all = new ArrayList<>();
        enumerate(drawn, 0, all);
        double sense = drawn.model.toProblem().objective().maximize() ? -1 : 1;
        all.sort(Comparator.comparingDouble(result -> sense * result.objective()));
        assertThat(best).hasSize(Math.min(6, all.size()));
        for (int k = 0; k < best.size(); k++) {
            assertAgree(best.get(k), all.get(k), drawn.unit);
        }
        assertThat(best)
                .map(result -> drawn.integers.stream().map(result::value).collect(Collectors.toList()))
                .doesNotHaveDuplicates();
    }

    private static void enumerate(DataModel drawn, int depth, List<Result> found) {
        if (depth == drawn.integers.size()) {
            Result result = Solver.solve(drawn.model, TIGHT);
            if (result.status() != Status.INFEASIBLE) {
                found.add(result);
            }
            return;
        }
        Variable variable = drawn.integers.get(depth);
        double lower = variable.lower();
        double upper = variable.upper();
        for (double value = lower; value <= upper; value++) {
            variable.setBounds(value, value);
            enumerate(drawn, depth + 1, found);
        }
        variable.setBounds(lower, upper);
    }

    private static void assertAgree(Result result, Result reference, double unit) {
        assertThat(result.status()).as("%s against %s", result, reference).isEqualTo(reference.status());
        assertThat(reference.status()).isIn(Status.OPTIMAL, Status.INFEASIBLE);
        if (reference.hasPoint()) {
            double allowed = 2e-5 * (unit + Math.abs(reference.objective()));
            assertThat(result.objective()).isCloseTo(reference.objective(), within(allowed));
            assertThat(result.bound()).isCloseTo(reference.objective(), within(allowed));
            assertThat(result.violation()).isLessThanOrEqualTo(1e-6);
        }
    }
}
