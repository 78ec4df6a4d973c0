package io.minlp.internal.differential;

import io.minlp.Expressions;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A random convex model, in a form that the oracle can evaluate without the solver. Integer columns come first. */
final class Instance {
    /**
     * The constraint {@code body ≤ side}, or {@code =}.
     *
     * @param onlyIf a binary column that must be 1 for it to apply, or −1
     */
    record Condition(Term body, double side, boolean equality, int onlyIf) {}

    final int integers;
    final double[] lower;
    final double[] upper;
    final Term objective;
    final List<Condition> conditions = new ArrayList<>();

    /** A point that satisfies every condition, unless one was made to exclude it. */
    final double[] planted;

    /** Whether the last column may also be 0, and whether at most one of the last two is nonzero. */
    final boolean semiContinuous;

    final boolean orderedSet;

    /** The factor by which the objective was multiplied. */
    final double objectiveScale;

    Instance(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        integers = random.nextInt(4);
        int continuous = random.nextInt(8) == 0 ? random.nextInt(3, 6) : random.nextInt(integers == 0 ? 1 : 0, 3);
        lower = new double[integers + continuous];
        upper = new double[lower.length];
        planted = new double[lower.length];
        for (int j = 0; j < lower.length; j++) {
            boolean binary = j < integers && random.nextInt(3) == 0;
            lower[j] = binary ? 0 : random.nextInt(-3, 1);
            upper[j] = binary ? 1 : Math.max(0, lower[j] + random.nextInt(1, j < integers ? 5 : 8));
            planted[j] = j < integers
                    ? random.nextInt((int) lower[j], (int) upper[j] + 1)
                    : lower[j] + (upper[j] - lower[j]) * random.nextInt(9) / 8;
        }
        int last = lower.length - 1;
        semiContinuous = continuous > 0 && upper[last] >= 2 && random.nextInt(6) == 0;
        orderedSet = continuous > 1 && !semiContinuous && random.nextInt(8) == 0;
        if (semiContinuous) {
            lower[last] = 0;
            planted[last] = random.nextBoolean() ? 0 : 1.5;
        }
        planted[last] = orderedSet ? 0 : planted[last];
        Terms terms = new Terms(random, lower, upper);
        Term unscaled = random.nextInt(5) == 0 ? terms.affine() : terms.convexSum();
        objectiveScale = scale(random);
        objective = unscaled.times(objectiveScale);
        for (int count = random.nextInt(5); count > 0; count--) {
            conditions.add(condition(random, terms));
        }
    }

    /** One time in four, a factor between 1e-3 and 1e3. */
    private static double scale(SplittableRandom random) {
        return random.nextInt(4) == 0 ? Math.pow(10, random.nextInt(-3, 4)) : 1;
    }

    private Condition condition(SplittableRandom random, Terms terms) {
        int kind = random.nextInt(20);
        if (kind == 0) {
            double[] unit = new double[lower.length];
            int column = random.nextInt(unit.length);
            unit[column] = 1;
            return new Condition(
                    Term.affine(unit, -planted[column]).apply(v -> v * v, Expressions::square), 0, false, -1);
        }
        double scale = scale(random);
        Term body = (kind < 7 ? terms.affine() : terms.convexSum()).times(scale);
        if (kind < 3) {
            return new Condition(body, body.at(planted), true, -1);
        }
        boolean conditional = kind < 6 && integers > 0 && lower[0] == 0 && upper[0] == 1;
        double slack = random.nextInt(8) == 0 ? -random.nextDouble(0.1, 4) : random.nextDouble(0.01, 3);
        return new Condition(body, body.at(planted) + scale * slack, false, conditional ? 0 : -1);
    }

    /** The worst breach of the conditions alone. An equality is allowed the rounding error of its evaluation. */
    double breach(double[] point) {
        double worst = 0;
        for (Condition condition : conditions) {
            if (condition.onlyIf() < 0 || point[condition.onlyIf()] == 1) {
                double excess = condition.body().at(point) - condition.side();
                worst = Math.max(worst, condition.equality() ? Math.abs(excess) - 1e-11 : excess);
            }
        }
        return worst;
    }

    /** The worst breach of anything. */
    double violation(double[] point) {
        double worst = breach(point);
        for (int j = 0; j < point.length; j++) {
            worst = Math.max(worst, Math.max(lower[j] - point[j], point[j] - upper[j]));
            worst = j < integers && point[j] != Math.rint(point[j]) ? Double.POSITIVE_INFINITY : worst;
        }
        int last = point.length - 1;
        if (semiContinuous) {
            worst = Math.max(worst, Math.min(Math.abs(point[last]), 1 - point[last]));
        }
        return orderedSet ? Math.max(worst, Math.min(Math.abs(point[last]), Math.abs(point[last - 1]))) : worst;
    }
}
