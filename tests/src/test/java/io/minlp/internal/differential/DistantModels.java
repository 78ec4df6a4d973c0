package io.minlp.internal.differential;

import static io.minlp.internal.differential.Family.decimal;
import static io.minlp.internal.differential.ModelText.FREE;
import static io.minlp.internal.differential.ModelText.fill;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** Models whose numbers are far from 1. The oracles work in each model's own centre and unit, where they are not. */
final class DistantModels {
    /** A convex function that is 0 at 0 and positive elsewhere. */
    private record Loss(String pattern, DoubleUnaryOperator function) {}

    private static final List<Loss> LOSSES = List.of(
            new Loss("#^2", v -> v * v),
            new Loss("abs(#)", Math::abs),
            new Loss("#^4", v -> v * v * v * v),
            new Loss("sqrt(1 + #^2) - 1", v -> Math.hypot(1, v) - 1),
            new Loss("max(#, -2*#)", v -> Math.max(v, -2 * v)));

    private DistantModels() {}

    /** The form a·u² + b·u·v + c·v² in an integer and a continuous column is the objective, or bounds an ellipse. */
    static Reference centred(SplittableRandom random) {
        double reach = Math.pow(10, random.nextInt(1, 8));
        double centreN = decimal(random, -reach, reach);
        double centreX = decimal(random, -reach, reach);
        int a = random.nextInt(2, 10);
        int b = random.nextInt(1, 4) * (random.nextBoolean() ? 1 : -1);
        int c = random.nextInt(2, 10);
        int slopeN = random.nextInt(-9, 10);
        int slopeX = random.nextInt(1, 10) * (random.nextBoolean() ? 1 : -1);
        boolean ellipse = random.nextBoolean();
        double level = random.nextInt(5, 30) + 0.123;
        DoubleUnaryOperator bestV = u -> ellipse
                ? (-b * u - Math.signum(slopeX) * Math.sqrt(b * b * u * u - 4 * c * (a * u * u - level))) / (2 * c)
                : -(slopeX + b * u) / (2 * c);
        DoubleUnaryOperator total = k -> {
            double u = k - centreN;
            double v = bestV.applyAsDouble(u);
            return slopeN * u + slopeX * v + (ellipse ? 0 : a * u * u + b * u * v + c * v * v);
        };
        double best = Minima.among(Math.rint(centreN) - 20, Math.rint(centreN) + 20, total);
        double width = random.nextInt(3) == 0 ? FREE : 20;
        ModelText model = new ModelText();
        String n = model.column(true, Math.rint(centreN) - width, Math.rint(centreN) + width, best);
        String x = model.column(
                false,
                Math.rint(centreX) - width,
                Math.rint(centreX) + width,
                centreX + bestV.applyAsDouble(best - centreN));
        String u = fill("# - #", n, centreN);
        String v = fill("# - #", x, centreX);
        String form = fill("#*#^2 + #*(#*#) + #*#^2", a, u, b, u, v, c, v);
        model.cost("#*# + #*#", slopeN, u, slopeX, v);
        if (ellipse) {
            model.row("# <= #", form, level);
        } else {
            model.cost("#", form);
        }
        return model.reference(total.applyAsDouble(best), true);
    }

    /** The cost is n + w·r^p·n^q + a·r + b/r for the ratio r = x/unit, with exponents from each convex case. */
    static Reference monomials(SplittableRandom random) {
        double unit = Math.pow(10, random.nextInt(-6, 7));
        int kind = random.nextInt(4);
        double p = kind == 0 ? -random.nextInt(1, 5) : kind == 1 ? random.nextInt(1, 6) / 10.0 : random.nextInt(2, 7);
        double q = kind == 0 ? -random.nextInt(1, 3) : kind == 1 ? 0.4 : -random.nextInt(1, (int) p);
        double weight = decimal(random, 0.5, 5) * (kind == 1 ? -1 : 1);
        double rising = decimal(random, 1, 3);
        double falling = random.nextInt(1, 101);
        DoubleBinaryOperator cost = (k, r) -> k + weight * Math.pow(r, p) * Math.pow(k, q) + rising * r + falling / r;
        double upper = random.nextInt(4) == 0 ? FREE : 10;
        DoubleUnaryOperator bestRatio = k -> Minima.within(0.1, Math.min(upper, 100), r -> cost.applyAsDouble(k, r));
        double count = Minima.among(1, 10, k -> cost.applyAsDouble(k, bestRatio.applyAsDouble(k)));
        double best = bestRatio.applyAsDouble(count);
        ModelText model = new ModelText();
        String n = model.column(true, 1, 10, count);
        String x = model.column(false, 0.1 * unit, upper * unit, best * unit);
        String ratio = random.nextBoolean() ? fill("#/#", x, unit) : fill("#*#", 1 / unit, x);
        String monomial =
                q < 0 && random.nextBoolean() ? fill("#^#/#^#", ratio, p, n, -q) : fill("#^#*#^#", ratio, p, n, q);
        model.cost("# + #*# + #*# + #/#", n, weight, monomial, rising, ratio, falling, ratio);
        return model.reference(cost.applyAsDouble(count, best), true);
    }

    /** A model of moderate numbers in z = slope · x, for an unbounded x, beside a small integer. */
    static Reference flat(SplittableRandom random) {
        double slope = random.nextInt(1, 10) * Math.pow(10, -random.nextInt(6, 12));
        double price = decimal(random, 0.1, 0.9);
        double radius = decimal(random, 1, 10);
        double target = decimal(random, 0, 10);
        boolean integer = random.nextInt(3) == 0;
        int kind = random.nextInt(5);
        double place = new double[] {radius, radius, -Math.log(price), 1 / price - 1, 0.25 / (price * price)}[kind];
        double best = integer ? Math.floor(place / slope) : place / slope;
        double at = slope * best;
        ModelText model = new ModelText();
        String x = model.column(integer, kind > 2 || random.nextBoolean() ? 0 : -FREE, FREE, best);
        String z = fill("#*#", slope, x);
        model.cost("(# - #)^2", model.column(true, 0, 10, Math.rint(target)), target);
        model.cost(new String[] {"-#", "-#", "exp(-#)", "-log(1 + #)", "-sqrt(#)"}[kind], z);
        double value = new double[] {-at, -at, Math.exp(-at), -Math.log1p(at), -Math.sqrt(at)}[kind];
        if (kind == 0) {
            model.row("(#*#)^2 <= 1", slope / radius, x);
        } else if (kind == 1) {
            model.row("exp(# - #) <= 1", z, radius);
        } else {
            model.cost("#*#", price * slope, x);
            value += price * at;
        }
        return model.reference(value + Math.pow(Math.rint(target) - target, 2), true);
    }

    /** Losses of free columns about distant centres, and at times a root whose price puts its optimum far out. */
    static Reference far(SplittableRandom random) {
        ModelText model = new ModelText();
        double reach = Math.pow(10, random.nextInt(2, 8));
        double value = 0;
        for (int count = random.nextInt(1, 4); count > 0; count--) {
            Loss loss = LOSSES.get(random.nextInt(LOSSES.size()));
            double centre = decimal(random, -reach, reach);
            double slope = decimal(random, -0.8, 0.8);
            boolean integer = random.nextBoolean();
            DoubleUnaryOperator cost = v -> loss.function.applyAsDouble(v - centre) + slope * (v - centre);
            double best = integer
                    ? Minima.among(Math.rint(centre) - 5, centre + 5, cost)
                    : Minima.within(centre - 5, centre + 5, cost);
            String offset = fill("# - #", model.column(integer, -FREE, FREE, best), centre);
            model.cost("# + #*#", fill(loss.pattern, offset, offset), slope, offset);
            value += cost.applyAsDouble(best);
        }
        if (random.nextInt(3) == 0) {
            double price = Math.pow(10, -random.nextInt(1, 7));
            String x = model.column(false, 0, FREE, 0.25 / (price * price));
            model.cost("#*# - sqrt(#)", price, x, x);
            value -= 0.25 / price;
        }
        return model.reference(value, true);
    }

    /** The data are multiples of 1/4, so the planted point makes every residual exactly 0. */
    static Reference zero(SplittableRandom random) {
        ModelText model = new ModelText();
        double[] planted = new double[random.nextInt(1, 5)];
        String[] columns = new String[planted.length];
        for (int j = 0; j < planted.length; j++) {
            boolean integer = random.nextBoolean();
            double width = !integer && random.nextBoolean() ? FREE : 6;
            planted[j] = integer ? random.nextInt(-5, 6) : random.nextInt(-20, 21) / 4.0;
            columns[j] = model.column(integer, -width, width, planted[j]);
        }
        for (int count = planted.length + random.nextInt(3); count > 0; count--) {
            List<String> terms = new ArrayList<>();
            double side = 0;
            for (int j = 0; j < planted.length; j++) {
                double weight = random.nextInt(-8, 9) / 4.0;
                terms.add(fill("#*#", weight, columns[j]));
                side += weight * planted[j];
            }
            String residual = fill("# - #", String.join(" + ", terms), side);
            model.cost(LOSSES.get(random.nextInt(LOSSES.size())).pattern, residual, residual);
        }
        return model.reference(0, true);
    }
}
