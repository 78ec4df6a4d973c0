package io.minlp;

import static io.minlp.Expressions.log;
import static io.minlp.Expressions.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParametersTest {
    private final Model model = new Model();
    private final Variable x = model.continuous("x", -5, 5);
    private final Variable y = model.integer("y", -5, 5);
    private final Parameter p = model.parameter("p", 1);

    @Test
    void aValueThatBreaksConvexityIsCaughtAndTheNextSolveIsSoundAgain() {
        model.minimize(square(x.minus(1)).plus(square(y)).plus(p.times(x).times(y)));
        PreparedSolver solver = Solver.prepare(model, Options.defaults());
        assertThat(solver.solve().objective()).isCloseTo(-0.25, within(1e-6));
        p.set(3);
        assertThat(solver.solve().status()).isEqualTo(Status.NONCONVEX);
        p.set(0);
        assertThat(solver.solve().objective()).isCloseTo(0, within(1e-9));
    }

    @Test
    void soIsABoundThatBreaksIt() {
        model.minimize(x.pow(3).minus(x.times(3)).plus(square(y)));
        x.setLower(p);
        PreparedSolver solver = Solver.prepare(model, Options.defaults());
        assertThat(solver.solve().objective()).isCloseTo(-2, within(1e-4));
        p.set(-4);
        assertThat(solver.solve().status()).isEqualTo(Status.NONCONVEX);
    }

    @Test
    void aResultKeepsTheValuesThatItWasSolvedWith() {
        model.minimize(square(x.minus(p)).plus(square(y)));
        Result result = Solver.solve(model);
        p.set(4);
        assertThat(result.value(p.plus(x))).isCloseTo(2, within(1e-4));
        Parameter late = model.parameter("late", 0);
        assertThatIllegalArgumentException().isThrownBy(() -> result.value(late));
    }

    @Test
    void boundsThatCrossAreInfeasibleUntilTheyAreSet() {
        model.minimize(square(x).plus(square(y)));
        x.setLower(p);
        p.set(6);
        PreparedSolver solver = Solver.prepare(model, Options.defaults());
        assertThat(solver.solve().status()).isEqualTo(Status.INFEASIBLE);
        x.setBounds(2, 3);
        assertThat(solver.solve().value(x)).isCloseTo(2, within(1e-6));
    }

    @Test
    void aPreparedSolverSeesNewVariablesAndConstraints() {
        model.minimize(square(x.minus(3)).plus(square(y.minus(3))));
        PreparedSolver solver = Solver.prepare(model, Options.defaults());
        solver.solve();
        Constraint limit = model.atMost(x.plus(y), 2);
        assertThat(solver.solve().objective()).isCloseTo(8, within(1e-6));
        model.equal(model.continuous("z", 0, 0), y);
        assertThat(solver.solve().objective()).isCloseTo(10, within(1e-4));
        model.remove(limit);
        assertThat(solver.solve().objective()).isCloseTo(9, within(1e-4));
    }

    @Test
    void aPreparedSolverHeedsLimitsAndItsListener() {
        model.minimize(square(x.minus(y.times(0.7))).plus(square(x.minus(p))));
        Options timed = Options.defaults().withTimeLimit(Duration.ZERO);
        assertThat(Solver.prepare(model, timed).solve().status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(Solver.prepare(model, Options.defaults().withNodeLimit(1))
                        .solve()
                        .status())
                .isEqualTo(Status.NODE_LIMIT);
        List<Double> heard = new ArrayList<>();
        Options listening = Options.defaults().withListener(progress -> heard.add(progress.value(y)));
        assertThat(Solver.prepare(model, listening).solve().value(y)).isEqualTo(1);
        assertThat(heard).endsWith(1.0);
    }

    @Test
    void aValueThatLeavesAFunctionUndefinedIsNamed() {
        model.atMost("limit", x, log(p));
        p.set(0);
        assertThatIllegalStateException().isThrownBy(() -> Solver.solve(model)).withMessageContaining("limit");
        assertThatIllegalArgumentException().isThrownBy(() -> p.set(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> model.parameter("p", 2));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Model().continuous("z").setUpper(p));
    }

    @Test
    void aCopyHasParametersOfItsOwnAndAFileHasTheirValues(@TempDir Path folder) throws IOException {
        model.maximize(x.times(p));
        x.setUpper(p);
        Model copy = model.copy();
        copy.parameter("p").set(3);
        assertThat(Solver.solve(model).objective()).isEqualTo(1);
        copy.write(folder.resolve("copy.nl"));
        assertThat(Solver.solve(Model.read(folder.resolve("copy.nl"))).objective())
                .isEqualTo(9);
        assertThat(model.objective()).hasToString("x*p");
    }
}
