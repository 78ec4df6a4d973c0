package io.minlp.internal.differential;

import static io.minlp.Expressions.exp;
import static io.minlp.Expressions.function;
import static io.minlp.Expressions.log;
import static io.minlp.Expressions.sqrt;
import static io.minlp.Expressions.square;

import io.minlp.Expressions;
import java.util.SplittableRandom;

/** Draws convex functions from the whole function library. */
final class Terms {
    private static final int KINDS = 24;

    private final SplittableRandom random;
    private final double[] lower;
    private final double[] upper;

    /** Whether coefficients are small integers, which puts optima on kinks and apexes. */
    private final boolean lattice;

    Terms(SplittableRandom random, double[] lower, double[] upper) {
        this.random = random;
        this.lower = lower;
        this.upper = upper;
        lattice = random.nextInt(3) == 0;
    }

    Term affine() {
        return Term.affine(coefficients(), number());
    }

    Term convexSum() {
        Term sum = convex();
        for (int more = random.nextInt(3); more > 0; more--) {
            sum = sum.plus(convex().times(random.nextDouble(0.1, 2)));
        }
        return random.nextBoolean() ? sum.plus(affine()) : sum;
    }

    private double number() {
        return lattice ? random.nextInt(-2, 3) : Math.round(random.nextDouble(-200, 200)) / 100.0;
    }

    private double[] coefficients() {
        double[] coefficients = new double[lower.length];
        for (int count = random.nextInt(1, 4); count > 0; count--) {
            coefficients[random.nextInt(lower.length)] = number();
        }
        return coefficients;
    }

    /** An affine function whose least value over the box is this. */
    private Term atLeast(double least) {
        double[] coefficients = coefficients();
        double constant = least;
        for (int j = 0; j < lower.length; j++) {
            constant -= coefficients[j] * (coefficients[j] > 0 ? lower[j] : upper[j]);
        }
        return Term.affine(coefficients, constant);
    }

    /** With exact arithmetic a root may reach the edge of its domain; otherwise rounding would carry it outside. */
    private Term nonnegative() {
        return atLeast(lattice ? 0 : 0.01);
    }

    private Term convex() {
        Term a = affine();
        Term b = affine();
        double power = 1 + random.nextInt(1, 8) / 4.0;
        double fraction = random.nextInt(1, 10) / 10.0;
        return switch (random.nextInt(KINDS)) {
            case 0, 1 -> a.apply(v -> v * v, Expressions::square);
            case 2 -> a.apply(Math::abs, Expressions::abs);
            case 3 -> a.combine(convex(), Math::max, Expressions::max);
            case 4 -> a.combine(b, Math::min, Expressions::min).times(-1);
            case 5 -> a.combine(b, Math::hypot, Expressions::norm);
            case 6 -> a.combine(b, Math::hypot, (u, v) -> sqrt(square(u).plus(square(v))));
            case 7 -> a.times(fraction).apply(Math::exp, Expressions::exp);
            case 8 -> atLeast(0.1).apply(Math::log, Expressions::log).times(-1);
            case 9 -> nonnegative().apply(Math::sqrt, Expressions::sqrt).times(-1);
            case 10 -> nonnegative().apply(v -> v == 0 ? 0 : v * Math.log(v), Expressions::xLogX);
            case 11 -> nonnegative().apply(v -> Math.pow(v, power), u -> u.pow(power));
            case 12 -> atLeast(0.2).apply(v -> Math.pow(v, 1 - power), u -> u.pow(1 - power));
            case 13 ->
                atLeast(0.05)
                        .apply(v -> -Math.pow(v, fraction), u -> u.pow(fraction).negate());
            case 14 -> a.combine(b, Terms::logSumExp, Expressions::logSumExp);
            case 15 -> a.combine(b, Terms::logSumExp, (u, v) -> log(exp(u).plus(exp(v))));
            case 16 ->
                atLeast(0.1)
                        .combine(atLeast(0.1), (u, v) -> Math.sqrt(u * v), Expressions::geometricMean)
                        .times(-1);
            case 17 ->
                a.combine(atLeast(0.5), (u, v) -> u * u / v, (u, v) -> square(u).div(v));
            case 18 ->
                nonnegative().apply(v -> -v / (1 + v), u -> u.div(u.plus(1)).negate());
            case 19 ->
                a.combine(
                        b,
                        (u, v) -> u * u + u * v + v * v,
                        (u, v) -> square(u).plus(u.times(v)).plus(v.times(v)));
            case 20 ->
                atLeast(0.5)
                        .combine(
                                atLeast(0.5),
                                (u, v) -> 1 / (u * Math.sqrt(v)),
                                (u, v) -> u.pow(-1).times(v.pow(-0.5)));
            case 21 ->
                a.apply(v -> Math.pow(Math.max(v, 0), 2), u -> square(Expressions.max(u, Expressions.constant(0))));
            case 22 -> a.times(0.5).apply(v -> v * v * v * v, u -> u.pow(4));
            default ->
                a.combine(b, (u, v) -> Math.abs(u) + Math.hypot(1, v), (u, v) -> function("coded", Terms::coded, u, v));
        };
    }

    static double logSumExp(double u, double v) {
        return Math.max(u, v) + Math.log1p(Math.exp(-Math.abs(u - v)));
    }

    private static double coded(double[] point, double[] subgradient) {
        subgradient[0] = point[0] < 0 ? -1 : 1;
        subgradient[1] = point[1] / Math.hypot(1, point[1]);
        return Math.abs(point[0]) + Math.hypot(1, point[1]);
    }
}
