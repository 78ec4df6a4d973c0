package io.minlp;

import static io.minlp.Expressions.abs;
import static io.minlp.Expressions.constant;
import static io.minlp.Expressions.exp;
import static io.minlp.Expressions.norm;
import static io.minlp.Expressions.square;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A random convex model whose data stand in its sides, bounds, costs and coefficients, as parameters or as numbers. */
final class DataModel {
    static final int DATA = 6;

    final Model model = new Model();
    final List<Variable> integers = new ArrayList<>();
    final Variable[] x;

    /** Empty where the data are numbers. */
    final List<Parameter> parameters = new ArrayList<>();

    /** The size of the objective's terms. */
    final double unit;

    private final SplittableRandom random;
    private final double[] data;

    DataModel(long seed, double[] data, boolean asParameters) {
        this.data = data;
        random = new SplittableRandom(seed);
        for (int k = 0; asParameters && k < DATA; k++) {
            parameters.add(model.parameter("p" + k, data[k]));
        }
        x = new Variable[random.nextInt(2, 7)];
        boolean mixed = random.nextInt(3) > 0;
        for (int j = 0; j < x.length; j++) {
            x[j] = variable("x" + j, mixed && j < 3 ? random.nextInt(3) : 2);
        }
        unit = random.nextInt(4) == 0 ? Math.pow(10, random.nextInt(-4, 5)) : 1;
        boolean quadratic = random.nextInt(3) > 0;
        Expression cost = objective(quadratic).times(unit);
        if (random.nextInt(4) == 0) {
            model.maximize(cost.negate());
        } else {
            model.minimize(cost);
        }
        for (int count = random.nextInt(5); count > 0; count--) {
            constrain(quadratic);
        }
    }

    /** Multiples of a quarter, so that zeros, ties and degenerate vertices are common. */
    static double[] draw(SplittableRandom random) {
        return random.ints(DATA, -8, 9).mapToDouble(k -> k / 4.0).toArray();
    }

    void set(double[] values) {
        for (int k = 0; k < DATA; k++) {
            parameters.get(k).set(values[k]);
        }
    }

    Expression affine(SplittableRandom source) {
        Expression sum = constant(0);
        for (Variable variable : x) {
            sum = sum.plus(variable.times(source.nextInt(3) == 0 ? 0 : source.nextInt(-3, 4)));
        }
        return sum;
    }

    private Variable variable(String name, int kind) {
        Variable variable =
                kind == 0 ? model.binary(name) : kind == 1 ? model.integer(name, -2, 2) : model.continuous(name, -3, 4);
        if (variable.isInteger()) {
            integers.add(variable);
        }
        int k = random.nextInt(4 * DATA);
        boolean fixed = random.nextBoolean() && kind == 2;
        if (k < DATA && kind > 0 && parameters.isEmpty()) {
            variable.setBounds(fixed ? data[k] : variable.lower(), data[k]);
        } else if (k < DATA && kind > 0) {
            variable.setUpper(parameters.get(k));
            if (fixed) {
                variable.setLower(parameters.get(k));
            }
        }
        return variable;
    }

    private Expression datum() {
        int k = random.nextInt(DATA);
        return parameters.isEmpty() ? constant(data[k]) : parameters.get(k);
    }

    private Expression timesDatum(Expression factor) {
        int k = random.nextInt(DATA);
        return parameters.isEmpty() ? factor.times(data[k]) : factor.times(parameters.get(k));
    }

    private Expression objective(boolean quadratic) {
        Expression cost = timesDatum(affine(random)).plus(square(affine(random).minus(datum())));
        for (Variable variable : x) {
            boolean flat = variable.isInteger() ? random.nextBoolean() : random.nextInt(12) == 0;
            cost = flat ? cost.plus(timesDatum(variable)) : cost.plus(square(variable.minus(datum())));
        }
        if (random.nextInt(4) == 0) {
            cost = cost.plus(square(timesDatum(x[0]).plus(x[1])));
        }
        return quadratic ? cost : cost.plus(curve());
    }

    private Expression curve() {
        Expression argument = affine(random).times(0.3).minus(datum());
        return switch (random.nextInt(3)) {
            case 0 -> exp(argument);
            case 1 -> abs(argument);
            default -> norm(argument, x[0].minus(datum()), constant(1));
        };
    }

    private void constrain(boolean linear) {
        int kind = random.nextInt(8);
        Expression body = affine(random);
        if (kind == 0) {
            model.equal(body.plus(x[x.length - 1].times(0.5)), datum());
        } else if (kind == 1) {
            model.atMost(body.plus(timesDatum(x[1])), 1);
        } else if (kind == 2 && x[0].isBinary()) {
            model.atLeast(body, datum()).onlyIf(x[0]);
        } else if (kind == 3 && x[0].isBinary()) {
            model.atMost(x[x.length - 1], x[0].times(4));
        } else {
            model.atMost(linear || kind < 6 ? body : curve().minus(3), datum());
        }
    }
}
