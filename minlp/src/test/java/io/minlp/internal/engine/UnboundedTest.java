package io.minlp.internal.engine;

import static io.minlp.internal.driver.Problems.INFINITY;
import static io.minlp.internal.driver.Problems.X;
import static io.minlp.internal.driver.Problems.Y;
import static io.minlp.internal.driver.Problems.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.minlp.Status;
import io.minlp.internal.driver.Outcome;
import io.minlp.internal.driver.Problems;
import io.minlp.internal.driver.Settings;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;

class UnboundedTest {
    private static final Column FREE = Column.of("x", -INFINITY, INFINITY, false);
    private static final Column WHOLE = Column.of("y", -INFINITY, INFINITY, true);

    @Test
    void anUnboundedFirstMasterIsNotAnUnboundedModel() {
        expect(Problems.of(List.of(FREE, WHOLE), square(X.affine(1, -2.6)).plus(square(Y.minus(X)))), 0.08);
    }

    @Test
    void aDistantOptimumIsNotDivergence() {
        Node cost = X.affine(1e-6, 0).minus(Node.of(Operator.LOG, X)).plus(square(Y.affine(1, -0.5)));
        expect(Problems.of(List.of(FREE, WHOLE), cost), 1.25 - Math.log(1e6));
    }

    @Test
    void aRayFromAFeasiblePoint() {
        expect(
                Problems.of(
                        List.of(FREE, WHOLE),
                        Y.minus(X),
                        square(Y.affine(1, -2)).minus(X)),
                Status.UNBOUNDED);
    }

    @Test
    void aRayAlongAnInteger() {
        expect(Problems.of(List.of(FREE, WHOLE), Y, square(X.minus(Y)).affine(1, -1)), Status.UNBOUNDED);
    }

    @Test
    void aRayWithoutAnIntegerPoint() {
        expect(Problems.of(List.of(FREE, WHOLE), X, square(Y.affine(1, -0.5)).affine(1, -0.1)), Status.INFEASIBLE);
    }

    @Test
    void aParabolaHasNoImprovingRay() {
        expect(Problems.of(List.of(FREE, WHOLE), Y, square(Y).minus(X)), Status.UNBOUNDED);
    }

    @Test
    void aLogarithmFallsEverMoreSlowly() {
        expect(Problems.of(List.of(FREE, WHOLE), square(Y).minus(Node.of(Operator.LOG, X))), Status.UNBOUNDED);
    }

    @Test
    void anInfimumThatNoPointAttainsIsMetWithinTheGap() {
        expect(Problems.of(List.of(FREE, WHOLE), square(Y).plus(Node.of(Operator.EXP, X))), 0);
    }

    private static void expect(Problem problem, Status status) {
        for (Settings settings : Problems.allSettings()) {
            assertThat(Problems.solve(problem, settings).status())
                    .as("%s", settings)
                    .isEqualTo(status);
        }
    }

    private static void expect(Problem problem, double optimum) {
        for (Settings settings : Problems.allSettings()) {
            Outcome outcome = Problems.solve(problem, settings);
            assertThat(outcome.status()).as("%s", settings).isEqualTo(Status.OPTIMAL);
            assertThat(outcome.objective())
                    .as("%s", settings)
                    .isCloseTo(optimum, within(2e-6 * (1 + Math.abs(optimum))));
        }
    }
}
