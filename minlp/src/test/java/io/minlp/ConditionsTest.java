package io.minlp;

import static io.minlp.Expressions.exp;
import static io.minlp.Expressions.log;
import static io.minlp.Expressions.norm;
import static io.minlp.Expressions.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nonlinear constraints under conditions, and choices among groups of constraints. */
class ConditionsTest {
    private static final double FREE = Double.POSITIVE_INFINITY;
    private static final Options TIGHT = Options.defaults().withGap(1e-7).withTimeLimit(Duration.ofSeconds(20));

    private final Model model = new Model();
    private final Variable x = model.continuous("x", -10, 10);
    private final Variable on = model.binary("on");

    static Result optimal(Model model, double expected) {
        Result result = Solver.solve(model, TIGHT);
        assertThat(result.status()).as("%s%n%s", result, model).isEqualTo(Status.OPTIMAL);
        assertThat(result.convexity()).as("%s", model).isEqualTo(Convexity.PROVEN);
        assertThat(result.objective()).as("%s", model).isCloseTo(expected, within(2e-5 * (1 + Math.abs(expected))));
        return result;
    }

    @Test
    void aLinearRowHasAMultiplierOnlyWhereItsConditionHolds() {
        for (int trial = 0; trial < 16; trial++) {
            double bound = trial % 2 == 0 ? 10 : FREE;
            int side = trial / 2 % 2 == 0 ? 1 : -1;
            int sense = trial / 4 % 2 == 0 ? 1 : -1;
            Model switched = new Model();
            Variable y = switched.continuous("y", -bound, bound);
            Variable z = switched.binary("z");
            Constraint held = side > 0 ? switched.atLeast(y.times(2), 6) : switched.atMost(y.times(2), -6);
            Constraint idle = switched.equal(y, 7);
            held.onlyIf(z);
            idle.onlyIfNot(z);
            Expression cost = trial < 8 ? square(y) : y.times(6 * side).minus(9);
            if (sense > 0) {
                switched.minimize(cost.minus(z.times(100)));
            } else {
                switched.maximize(z.times(100).minus(cost));
            }
            Result result = optimal(switched, -91 * sense);
            assertThat(result.multiplier(held)).as("trial %d", trial).isCloseTo(3 * side * sense, within(1e-5));
            assertThat(result.multiplier(idle)).isZero();
            assertThat(result.residual()).isLessThan(1e-5);
        }
    }

    @Test
    void theBestSolutionsMayDifferOnlyInTheGroupThatIsChosen() {
        Model choice = new Model();
        Variable y = choice.continuous("y", 0, 5);
        choice.either("side", List.of(choice.atMost(y, 3)), List.of(choice.atLeast(y, 1)));
        choice.minimize(square(y.minus(2)));
        List<Result> best = Solver.best(choice, 3, TIGHT);
        assertThat(best).hasSize(2).allMatch(result -> Math.abs(result.value(y) - 2) < 1e-3);
    }

    @Test
    void aRelaxationChangesOnlyTheConstraintsThatTheUserWrote() {
        Model choice = new Model();
        Variable y = choice.continuous("y", 0, 1);
        Variable bent = choice.piecewiseLinear("bent", y, new double[] {0, 0.5, 1}, new double[] {0, 10, 0});
        choice.either("side", List.of(choice.atLeast(bent, 14)), List.of(choice.atMost("near", square(y.minus(3)), 2)));
        Model copy = choice.copy();
        LeastRelaxation least = Solver.relax(Solver.solve(copy), TIGHT);
        assertThat(least.changes()).containsOnlyKeys(copy.constraint("near"));
        assertThat(least.changes().get(copy.constraint("near"))).isCloseTo(2, within(1e-5));
    }

    @Test
    void aRelativeEntropyUnderAConditionMayReachZero() {
        Variable p = model.continuous("p", 0, 3);
        Variable q = model.continuous("q", 0.5, 3);
        model.atMost(Expressions.relativeEntropy(p, q), 0).onlyIf(on);
        model.maximize(p.minus(q).plus(on));
        optimal(model, 2.5);
        model.maximize(p.minus(q).plus(on.times(4)));
        optimal(model, 4);
        model.maximize(q.minus(p).minus(on));
        optimal(model, 3);
        model.atLeast(log(p.div(q)), -1).onlyIf(on);
        assertThatIllegalStateException().isThrownBy(() -> Solver.solve(model));
    }

    @Test
    void aSquareMayServeBothAConeAndAHinge() {
        Model shared = new Model();
        Variable a = shared.binary("a");
        Variable b = shared.integer("b", -2, 2);
        Expression[] terms = {
            a.times(-2).plus(0.5), Expressions.abs(a.times(-2)), b.times(-0.5), Expressions.constant(0.25)
        };
        shared.atMost(Expressions.sumLargest(2, terms), 1.8);
        Expression[] costs = {
            a.times(2).plus(0.5), Expressions.abs(a.plus(2)), a.times(-2).plus(2), Expressions.constant(4)
        };
        shared.minimize(
                b.times(3).plus(square(a.plus(2))).plus(square(b.plus(1.5))).plus(Expressions.sumLargest(2, costs)));
        Constraint cone =
                shared.atMost(norm(a.times(2).plus(b).plus(2), b.times(2).plus(2)), 0.8);
        Constraint squares =
                shared.atMost(square(b.times(-2)).plus(square(b.times(-2).plus(2))), 0.3);
        shared.either("side", List.of(cone), List.of(squares));
        LeastRelaxation least = Solver.relax(Solver.solve(shared), TIGHT);
        assertThat(least.changes()).containsOnlyKeys(cone);
        assertThat(least.changes().get(cone)).isCloseTo(0.2, within(1e-5));
    }

    @Test
    void findsTheBestOfThreeDiscsWhateverTheBounds() {
        Random random = new Random(1);
        for (int trial = 0; trial < 48; trial++) {
            double bound = new double[] {20, 200, 1e6, FREE}[trial % 4];
            Model discs = new Model();
            Variable[] p = discs.continuousArray("p", 2, -bound, bound);
            double angle = 7 * random.nextDouble();
            boolean linear = trial % 8 < 4;
            Constraint[] inside = new Constraint[3];
            double best = FREE;
            for (int k = 0; k < 3; k++) {
                double a = 20 * random.nextDouble() - 10;
                double b = 20 * random.nextDouble() - 10;
                double radius = 0.5 + 2 * random.nextDouble();
                inside[k] = trial % 3 == 0
                        ? discs.atMost(norm(p[0].minus(a), p[1].minus(b)), radius)
                        : discs.atMost(square(p[0].minus(a)).plus(square(p[1].minus(b))), radius * radius);
                double distance = Math.max(0, Math.hypot(a, b) - radius);
                best = Math.min(
                        best, linear ? a * Math.cos(angle) + b * Math.sin(angle) - radius : distance * distance);
            }
            Variable[] chosen = discs.either("disc", List.of(inside[0]), List.of(inside[1]), List.of(inside[2]));
            discs.minimize(
                    linear
                            ? p[0].times(Math.cos(angle)).plus(p[1].times(Math.sin(angle)))
                            : square(p[0]).plus(square(p[1])));
            Result result = optimal(discs, best);
            for (int k = 0; k < 3; k++) {
                double excess = result.value(inside[k].body()) - inside[k].upper();
                assertThat(result.value(chosen[k]) * excess).isLessThanOrEqualTo(1e-6);
            }
        }
    }

    @Test
    void aConstraintThatIsOffCutsNothingOffHoweverLargeItsBodyGets() {
        for (double upper : new double[] {5, 12, 20, 30, 50, 100, 600}) {
            Model steep = new Model();
            Variable y = steep.continuous("y", 0, upper);
            Variable z = steep.binary("z");
            steep.atMost(exp(y), Math.E).onlyIf(z);
            steep.maximize(y.plus(z.times(2)));
            Result result = upper <= 20 ? optimal(steep, upper) : Solver.solve(steep, TIGHT);
            // Beyond that, rounding in the slack's row exceeds the tolerance, and the solve may end without a verdict.
            assertThat(result.bound()).isGreaterThan(upper - 1e-4);
            assertThat(result.status()).isIn(Status.OPTIMAL, Status.NUMERICAL_TROUBLE);
        }
    }

    @Test
    void followsLaterBoundsAndGivesTheMultiplier() {
        Constraint disc = model.atMost("disc", square(x), 4).onlyIfNot(on);
        model.maximize(x.minus(on.times(9)));
        Result active = optimal(model, 2);
        assertThat(active.multiplier(disc)).isCloseTo(0.25, within(1e-5));
        assertThat(active.residual()).isLessThan(1e-6);
        disc.setBounds(-FREE, 9);
        optimal(model, 3);
        x.setBounds(-10, 50);
        assertThat(optimal(model, 41).multiplier(disc)).isCloseTo(0, within(1e-6));
    }

    @Test
    void refusesADomainThatWouldBindWhereTheConditionIsOff() {
        model.atLeast("c", log(x), 1).onlyIf(on);
        model.minimize(x.minus(on.times(2)));
        assertThatIllegalStateException().isThrownBy(() -> Solver.solve(model)).withMessageContaining("domain");
        x.setBounds(1, 10);
        optimal(model, Math.E - 2);
    }

    @Test
    void conflictsRemovalCopiesAndFilesKeepTheCondition(@TempDir Path folder) throws IOException {
        Constraint disc = model.atMost("disc", square(x), 4).onlyIf(on);
        model.maximize(x.plus(on.times(9)));
        for (String name : List.of("a.mod", "a.nl")) {
            model.write(folder.resolve(name));
            optimal(Model.read(folder.resolve(name)), 11);
        }
        Model copy = model.copy();
        model.atLeast("far", x, 3);
        model.atMost("idle", x, 8);
        on.setBounds(1, 1);
        assertThat(Solver.conflict(Solver.solve(model), TIGHT)).hasToString("[disc, disc.on, far]");
        model.remove(disc);
        assertThat(model.constraints()).hasToString("[far, idle]");
        optimal(model, 17);
        optimal(copy, 11);
        copy.remove(copy.constraint("disc.on"));
        optimal(copy, 19);
    }

    @Test
    void aRefusedChoiceTakesItsConstraintsAlong() {
        Constraint shared = model.atMost(x, 1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.either("e", List.of(shared), List.of(shared, model.atLeast(x, 0))));
        assertThat(model.constraints()).isEmpty();
        assertThat(model.variables()).containsExactly(x, on);
    }
}
