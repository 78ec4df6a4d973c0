package io.minlp.internal.differential;

import io.minlp.Constraint;
import io.minlp.Expression;
import io.minlp.Expressions;
import io.minlp.Model;
import io.minlp.Problems;
import io.minlp.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/**
 * One way of writing an instance through the API. A disguise permutes columns and rows, rescales continuous columns and
 * rows, turns bounds into rows, flips senses, and moves the objective into an equation; none changes the answer.
 */
final class Writing {
    private final Model model = new Model();

    /** The value of each of the model's variables, at a point of the instance. */
    private final List<ToDoubleFunction<double[]>> values = new ArrayList<>();

    /** The instance's columns, as expressions of the model's variables. */
    private final Expression[] columns;

    private final Instance instance;
    private final SplittableRandom random;
    private final boolean disguised;
    private final Variable[] variables;

    Writing(Instance instance, boolean disguised, long seed) {
        this.instance = instance;
        this.disguised = disguised;
        random = new SplittableRandom(seed);
        columns = new Expression[instance.lower.length];
        variables = new Variable[columns.length];
        for (int j : order(columns.length)) {
            addColumn(j);
        }
        if (instance.orderedSet) {
            model.sos1("set", variables[columns.length - 2], variables[columns.length - 1]);
        }
        for (int i : order(instance.conditions.size())) {
            addCondition("c" + i, instance.conditions.get(i));
        }
        Expression objective = instance.objective.of(columns);
        if (sometimes(4)) {
            Variable total = model.continuous("total");
            model.equal("definition", total.minus(objective), 0);
            values.add(instance.objective::at);
            objective = total;
        }
        if (sometimes(2)) {
            model.maximize(objective.negate());
        } else {
            model.minimize(objective);
        }
    }

    /** Adds binaries that can always meet their own equations, since the search makes no linear cuts for a few integers. */
    Writing crowded() {
        Expression[] sums = {Expressions.constant(0), Expressions.constant(0)};
        double[] sides = new double[sums.length];
        for (int k = 0; k < 48; k++) {
            Variable extra = model.binary("extra" + k);
            int planted = random.nextInt(2);
            values.add(point -> planted);
            for (int i = 0; i < sums.length; i++) {
                int weight = random.nextInt(1, 30);
                sums[i] = sums[i].plus(extra.times(weight));
                sides[i] += weight * planted;
            }
        }
        for (int i = 0; i < sums.length; i++) {
            model.equal("crowd" + i, sums[i], sides[i]);
        }
        return this;
    }

    /** The model, with what is known from this point of the instance. */
    Reference reference(double[] point) {
        double[] written =
                values.stream().mapToDouble(value -> value.applyAsDouble(point)).toArray();
        double attained = instance.violation(point) == 0 ? instance.objective.at(point) : Double.POSITIVE_INFINITY;
        return Reference.generated(Problems.of(model), written, attained, instance.objectiveScale, true);
    }

    private boolean sometimes(int oneIn) {
        return disguised && random.nextInt(oneIn) == 0;
    }

    private List<Integer> order(int count) {
        List<Integer> order = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            order.add(disguised ? random.nextInt(k + 1) : k, k);
        }
        return order;
    }

    /** Units are powers of two, so that a bound at a domain's edge stays exactly there. */
    private void addColumn(int j) {
        String name = "x" + j;
        double unit = j >= instance.integers && sometimes(2) ? Math.scalb(1.0, random.nextInt(-10, 11)) : 1;
        // A column counts as 0 within 1e-6 in its own unit, which must then be no coarser than the instance's.
        unit = instance.semiContinuous || instance.orderedSet ? Math.min(unit, 1) : unit;
        double lower = instance.lower[j] / unit;
        double upper = instance.upper[j] / unit;
        if (j < instance.integers) {
            variables[j] = model.integer(name, lower, upper);
        } else if (instance.semiContinuous && j == columns.length - 1) {
            variables[j] = model.semiContinuous(name, 1 / unit, upper);
        } else if (sometimes(5)) {
            variables[j] = model.continuous(name);
            model.between("range" + j, instance.lower[j], variables[j].times(unit), instance.upper[j]);
        } else {
            variables[j] = model.continuous(name, lower, upper);
        }
        double perUnit = 1 / unit;
        values.add(point -> point[j] * perUnit);
        columns[j] = unit == 1 ? variables[j] : variables[j].times(unit);
    }

    /** Rows are only scaled up, so that a point within the tolerance here is within it on the instance. */
    private void addCondition(String name, Instance.Condition condition) {
        double factor = (sometimes(3) ? Math.scalb(1.0, random.nextInt(7)) : 1) * (sometimes(2) ? -1 : 1);
        Expression body = condition.body().of(columns).times(factor);
        double side = factor * condition.side();
        Constraint constraint;
        if (condition.equality()) {
            constraint = model.equal(name, body, side);
        } else {
            constraint = factor > 0 ? model.atMost(name, body, side) : model.atLeast(name, body, side);
        }
        if (condition.onlyIf() >= 0) {
            constraint.onlyIf(variables[condition.onlyIf()]);
        }
    }
}
