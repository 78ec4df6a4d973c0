package io.minlp.internal.resolve;

import static io.minlp.Expressions.constant;
import static io.minlp.Expressions.dot;
import static io.minlp.Expressions.norm;
import static io.minlp.Expressions.square;
import static io.minlp.Expressions.sum;

import io.minlp.Expression;
import io.minlp.Model;
import io.minlp.Parameter;
import io.minlp.Result;
import io.minlp.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;

/**
 * A model that is solved twenty times.
 *
 * @param step sets the data of a step, given the result of the one before, which is null at the first
 */
record Series(String name, Model model, BiConsumer<Integer, Result> step) {
    static final int STEPS = 20;

    private static final int HORIZON = 10;
    private static final int ASSETS = 30;

    enum Input {
        CONTINUOUS,
        /** Each use has a fixed cost. */
        SWITCHED,
        /** Full thrust either way, or none. */
        WHOLE
    }

    static List<Series> all(long seed) {
        return List.of(
                controller("controller", Input.CONTINUOUS, seed),
                controller("controller, on or off", Input.SWITCHED, seed),
                controller("controller, whole inputs", Input.WHOLE, seed),
                frontier("frontier", ASSETS, false, seed),
                frontier("frontier, five holdings", 5, false, seed),
                frontier("frontier, risk as a cone", ASSETS, true, seed));
    }

    /** Steers a mass to rest in closed loop, against a random disturbance. */
    private static Series controller(String name, Input input, long seed) {
        Model model = new Model();
        Parameter place = model.parameter("place", 0);
        Parameter speed = model.parameter("speed", 0);
        Variable[] p = model.continuousArray("p", HORIZON, -50, 50);
        Variable[] v = model.continuousArray("v", HORIZON, -3, 3);
        Variable[] u = input == Input.WHOLE
                ? model.integerArray("u", HORIZON, -1, 1)
                : model.continuousArray("u", HORIZON, -1, 1);
        Expression cost = constant(0);
        for (int t = 0; t < HORIZON; t++) {
            Expression before = t == 0 ? speed : v[t - 1];
            model.equal(
                    p[t], (t == 0 ? place : p[t - 1]).plus(before.times(0.5)).plus(u[t].times(0.125)));
            model.equal(v[t], before.plus(u[t].times(0.5)));
            cost = cost.plus(square(p[t])).plus(square(v[t]).plus(square(u[t])).times(0.1));
            if (input == Input.SWITCHED) {
                Variable on = model.binary("on" + t);
                model.atMost(u[t], on);
                model.atLeast(u[t], on.negate());
                cost = cost.plus(on.times(0.2));
            }
        }
        model.minimize(cost);
        double[] gusts = new Random(seed).doubles(STEPS, -0.3, 0.3).toArray();
        return new Series(name, model, (step, last) -> {
            place.set(last == null ? 12 : last.value(p[0]));
            speed.set(last == null ? 1 : last.value(v[0]) + gusts[step]);
        });
    }

    /** The least risk of five factors and each asset's own, for twenty wanted returns. */
    private static Series frontier(String name, int holdings, boolean cone, long seed) {
        Random random = new Random(seed);
        Model model = new Model();
        Variable[] weights = model.continuousArray("w", ASSETS, 0, 1);
        double[] returns = random.doubles(ASSETS, 0.02, 0.12).toArray();
        Expression[] risks = new Expression[ASSETS + 5];
        for (int k = 0; k < risks.length; k++) {
            double market = k == ASSETS ? 0.1 : 0;
            risks[k] = k < ASSETS
                    ? weights[k].times(Math.sqrt(0.01 + 0.3 * returns[k] * random.nextDouble()))
                    : dot(
                            random.doubles(ASSETS)
                                    .map(r -> market + 0.1 * random.nextGaussian())
                                    .toArray(),
                            weights);
        }
        Parameter wanted = model.parameter("wanted", 0);
        model.equal(sum(weights), 1);
        model.atLeast(dot(returns, weights), wanted);
        model.minimize(
                cone
                        ? norm(risks)
                        : sum(Arrays.stream(risks).map(risk -> square(risk)).toList()));
        if (holdings < ASSETS) {
            Variable[] held = model.binaryArray("held", ASSETS);
            for (int j = 0; j < ASSETS; j++) {
                model.atMost(weights[j], held[j]);
            }
            model.atMost(sum(held), holdings);
        }
        return new Series(name, model, (step, last) -> wanted.set(0.07 + 0.002 * step));
    }
}
