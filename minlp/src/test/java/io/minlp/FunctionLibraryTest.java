package io.minlp;

import static io.minlp.ConditionsTest.optimal;
import static io.minlp.Expressions.abs;
import static io.minlp.Expressions.constant;
import static io.minlp.Expressions.dot;
import static io.minlp.Expressions.exp;
import static io.minlp.Expressions.huber;
import static io.minlp.Expressions.logistic;
import static io.minlp.Expressions.piecewiseLinear;
import static io.minlp.Expressions.pos;
import static io.minlp.Expressions.quadForm;
import static io.minlp.Expressions.relativeEntropy;
import static io.minlp.Expressions.sqrt;
import static io.minlp.Expressions.square;
import static io.minlp.Expressions.sum;
import static io.minlp.Expressions.sumLargest;
import static io.minlp.Expressions.sumSquares;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** The functions that are built for the user, against plain arithmetic. */
class FunctionLibraryTest {
    private static final double[][] Q = {{2, 3}, {-1, 1}};
    private static final double[] XS = {-2, 0, 1, 3};
    private static final double[] YS = {3, 1, 1, 5};

    /** A convex function of two arguments, stated twice. */
    private record Case(BinaryOperator<Expression> built, DoubleBinaryOperator plain) {}

    private static final List<Case> CASES = List.of(
            new Case((x, y) -> square(pos(x.minus(y))), (x, y) -> Math.pow(Math.max(0, x - y), 2)),
            new Case((x, y) -> sumSquares(abs(x), x.minus(y)), (x, y) -> x * x + (x - y) * (x - y)),
            new Case((x, y) -> quadForm(Q, x, y), (x, y) -> 2 * x * x + 2 * x * y + y * y),
            new Case((x, y) -> sqrt(quadForm(Q, x.minus(1), y)), (x, y) -> Math.hypot(x - 1, x - 1 + y)),
            new Case((x, y) -> huber(x.minus(y), 1.5), (x, y) -> plainHuber(x - y, 1.5)),
            new Case((x, y) -> exp(huber(x.plus(y), 0.5)), (x, y) -> Math.exp(plainHuber(x + y, 0.5))),
            new Case((x, y) -> huber(Expressions.norm(x, y), 2), (x, y) -> plainHuber(Math.hypot(x, y), 2)),
            new Case((x, y) -> square(huber(x, 1).plus(1)), (x, y) -> Math.pow(plainHuber(x, 1) + 1, 2)),
            new Case((x, y) -> logistic(square(x).minus(y)), (x, y) -> Math.log1p(Math.exp(x * x - y))),
            new Case((x, y) -> relativeEntropy(x.plus(3), y.plus(4)), (x, y) -> entropy(x + 3, y + 4)),
            new Case((x, y) -> relativeEntropy(x.plus(3), sqrt(y.plus(4))), (x, y) -> entropy(x + 3, Math.sqrt(y + 4))),
            new Case((x, y) -> relativeEntropy(constant(2), y.plus(4)), (x, y) -> entropy(2, y + 4)),
            new Case((x, y) -> relativeEntropy(constant(0), y.plus(3)).plus(x), (x, y) -> x),
            new Case((x, y) -> sumLargest(2, x, y, x.negate(), constant(1)), (x, y) -> topTwo(x, y, -x, 1)),
            new Case(
                    (x, y) -> square(sumLargest(2, abs(x), square(y), exp(x.minus(y)))),
                    (x, y) -> Math.pow(topTwo(Math.abs(x), y * y, Math.exp(x - y)), 2)),
            new Case((x, y) -> piecewiseLinear(x.plus(y), XS, YS), (x, y) -> interpolated(x + y, XS, YS)),
            new Case(
                    (x, y) -> piecewiseLinear(x, XS, new double[] {-3, -1, -1, -5})
                            .negate(),
                    (x, y) -> interpolated(x, XS, YS)));

    private static double plainHuber(double r, double threshold) {
        double clipped = Math.min(Math.abs(r), threshold);
        return clipped * (Math.abs(r) - clipped / 2);
    }

    private static double entropy(double p, double q) {
        return p == 0 ? 0 : p * Math.log(p / q);
    }

    private static double topTwo(double... values) {
        return DoubleStream.of(values).sorted().skip(values.length - 2).sum();
    }

    private static double interpolated(double x, double[] xs, double[] ys) {
        int k = 0;
        while (k + 2 < xs.length && x > xs[k + 1]) {
            k++;
        }
        return ys[k] + (ys[k + 1] - ys[k]) * (x - xs[k]) / (xs[k + 1] - xs[k]);
    }

    @Test
    void eachIsProvenAndAgreesWithEnumerationInAnObjectiveAndInAConstraint() {
        Random random = new Random(2);
        for (int trial = 0; trial < 4 * CASES.size(); trial++) {
            Case each = CASES.get(trial / 4);
            boolean constrained = trial % 2 == 1;
            double[] cost = {2 * random.nextGaussian(), 2 * random.nextGaussian()};
            double limit = each.plain().applyAsDouble(1, 1) + 0.37;
            double best = Double.POSITIVE_INFINITY;
            for (int x = -3; x <= 3; x++) {
                for (int y = -3; y <= 3; y++) {
                    double value = each.plain().applyAsDouble(x, y);
                    double extra = !constrained ? value : value <= limit ? 0 : Double.POSITIVE_INFINITY;
                    best = Math.min(best, cost[0] * x + cost[1] * y + extra);
                }
            }
            Model model = new Model();
            Variable[] v = model.integerArray("v", 2, -3, 3);
            Expression function = each.built().apply(v[0], v[1]);
            model.minimize(constrained ? dot(cost, v) : dot(cost, v).plus(function));
            if (constrained) {
                model.atMost(function, limit);
            }
            Result result = optimal(model, best);
            double plain = each.plain().applyAsDouble(result.value(v[0]), result.value(v[1]));
            assertThat(result.value(function)).as("%s", function).isCloseTo(plain, within(1e-9));
        }
    }

    @Test
    void theLargestOfManySharesAreLeastWhenAllAreEqual() {
        Model model = new Model();
        Variable[] shares = model.continuousArray("share", 500, 0, Double.POSITIVE_INFINITY);
        model.equal(sum(shares), 1000);
        model.minimize(sumLargest(50, shares));
        assertThat(optimal(model, 100).evaluations()).isZero();
        model.maximize(sumLargest(50, shares).negate());
        optimal(model, -100);
    }

    @Test
    void aMaximisedSumOfTheLargestIsRefuted() {
        Model model = new Model();
        model.maximize(sumLargest(2, model.continuousArray("x", 4, -1, 1)));
        assertThat(Solver.solve(model).status()).isEqualTo(Status.NONCONVEX);
    }

    @Test
    void relativeEntropyTakesZerosOnEitherSide() {
        double[] prior = {0.5, 0, 0.25, 0};
        Model model = new Model();
        Variable[] p = model.continuousArray("p", 4, 0, 1);
        model.equal(sum(p), 1);
        Expression toPrior = constant(0);
        Expression fromPrior = constant(0);
        for (int k = 0; k < p.length; k++) {
            toPrior = toPrior.plus(relativeEntropy(p[k], constant(prior[k])));
            fromPrior = fromPrior.plus(relativeEntropy(constant(prior[k]), p[k]));
        }
        model.minimize(fromPrior);
        optimal(model, 0.75 * Math.log(0.75));
        model.minimize(toPrior);
        optimal(model, -Math.log(0.75));
        Variable[] fixed = model.continuousArray("q", 4, 0, 1);
        Expression both = constant(0);
        Expression reversed = constant(0);
        for (int k = 0; k < p.length; k++) {
            fixed[k].setBounds(prior[k], prior[k]);
            both = both.plus(relativeEntropy(fixed[k], p[k]));
            reversed = reversed.plus(relativeEntropy(p[k], fixed[k]));
        }
        model.minimize(reversed);
        optimal(model, -Math.log(0.75));
        model.minimize(both);
        optimal(model, 0.75 * Math.log(0.75));
    }

    @Test
    void relativeEntropyHasNoValueWhereBothArgumentsAreNegative() {
        Model model = new Model();
        Variable p = model.continuous("p", -5, 5);
        Variable q = model.continuous("q", -5, 2);
        model.minimize(relativeEntropy(p, q));
        optimal(model, -2 / Math.E);
        model.atMost(p.plus(q), -1);
        assertThat(Solver.solve(model).status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void parametersMayStandWhereNumbersDo() {
        Model model = new Model();
        Variable x = model.continuous("x", 0, 10);
        Parameter p = model.parameter("p", 0);
        model.minimize(relativeEntropy(p, x).plus(huber(x.minus(p).plus(3), 1)));
        optimal(model, 2.5);
        model.maximize(x);
        Variable on = model.integer("on", 1, 1);
        model.atMost(sumLargest(2, square(x), p.plus(3), p), 7).onlyIf(on);
        optimal(model, 2);
    }

    @Test
    void huberReadsALongChainOfSums() {
        Model model = new Model();
        Expression total = constant(10);
        for (Variable each : model.continuousArray("x", 1000, 0, 1)) {
            total = total.plus(each.times(2));
        }
        model.minimize(huber(total, 2));
        optimal(model, 18);
    }

    @Test
    void aModelTakesAPiecewiseLinearFunctionOfAnyShape() {
        Random random = new Random(3);
        for (int trial = 0; trial < 20; trial++) {
            double[] ys = random.doubles(XS.length, -5, 5).toArray();
            double at = -2 + 5 * random.nextDouble();
            Model model = new Model();
            Variable x = model.continuous("x");
            Variable y = model.piecewiseLinear("y", x, XS, ys);
            model.maximize(y);
            optimal(model, DoubleStream.of(ys).max().orElseThrow());
            x.setBounds(at, at);
            optimal(model, interpolated(at, XS, ys));
        }
    }

    @Test
    void refusesWhatHasNoMeaning() {
        Variable x = new Model().continuous("x");
        assertThatIllegalArgumentException().isThrownBy(() -> huber(x, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> sumLargest(2, x));
        assertThatIllegalArgumentException().isThrownBy(() -> quadForm(Q, x));
        assertThatIllegalArgumentException().isThrownBy(() -> piecewiseLinear(x, YS, XS));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> piecewiseLinear(x, XS, new double[] {0, 1, 0, 1}))
                .withMessageContaining("Model.piecewiseLinear");
    }
}
