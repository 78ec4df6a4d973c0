package io.minlp.internal.differential;

import static io.minlp.internal.differential.Family.decimal;
import static io.minlp.internal.differential.ModelText.FREE;
import static io.minlp.internal.differential.ModelText.fill;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** Models whose functions are not convex everywhere, so that a tangent taken in the wrong place is invalid. */
final class ConfinedModels {
    /** No optimum lies further than this from the finite end of a curve's interval. */
    private static final double REACH = 10;

    /** How far each step of the integer draws the rows in. */
    private static final double STEP = 0.1;

    /** A function that is convex on this interval and not beyond it. */
    private record Arc(String pattern, DoubleUnaryOperator function, double lower, double upper) {}

    private static final List<Arc> ARCS = List.of(
            new Arc("-cos(#)", v -> -Math.cos(v), -1.5, 1.5),
            new Arc("-sin(#)", v -> -Math.sin(v), 0.1, 3),
            new Arc("#^3", v -> v * v * v, 0, FREE),
            new Arc("-#^3", v -> -v * v * v, -FREE, 0),
            new Arc("#^5", v -> Math.pow(v, 5), 0, FREE),
            new Arc("#*exp(#)", v -> v * Math.exp(v), -2, FREE),
            new Arc("1/#", v -> 1 / v, 0.2, 5),
            new Arc("log(1 + #^2)", v -> Math.log(1 + v * v), -0.9, 0.9));

    private record Piece(Arc arc, double slope) {
        double cost(double v) {
            return arc.function.applyAsDouble(v) + slope * v;
        }

        double best(double n) {
            return Minima.within(
                    Math.max(arc.lower + STEP * n, -REACH), Math.min(arc.upper - STEP * n, REACH), this::cost);
        }
    }

    private ConfinedModels() {}

    /** Once the one integer is fixed, the model falls apart into functions of one argument, x or x − y. */
    static Reference withinRows(SplittableRandom random) {
        List<Piece> pieces = new ArrayList<>();
        for (int count = random.nextInt(1, 4); count > 0; count--) {
            pieces.add(new Piece(ARCS.get(random.nextInt(ARCS.size())), decimal(random, -3, 3)));
        }
        // The square keeps the integer fractional in the relaxation, whose point would otherwise hide a bad tangent.
        double target = decimal(random, 0.5, 3.5);
        DoubleUnaryOperator total = k -> Math.pow(k - target, 2)
                + pieces.stream()
                        .mapToDouble(piece -> piece.cost(piece.best(k)))
                        .sum();
        double count = Minima.among(0, 3, total);
        double value = total.applyAsDouble(count);
        ModelText model = new ModelText();
        String n = model.column(true, 0, 3, count);
        model.cost("(# - #)^2", n, target);
        for (Piece piece : pieces) {
            double offset = 0;
            String subtracted = "";
            if (random.nextBoolean()) {
                // A free square with its minimum this far out leaves the first LP unbounded.
                offset = decimal(random, -12, 12);
                String y = model.column(false, -FREE, FREE, offset);
                model.cost("#^2 - #*#", y, 2 * offset, y);
                value -= offset * offset;
                subtracted = random.nextBoolean() ? " - " + y : "";
            }
            String argument = model.column(false, -FREE, FREE, piece.best(count) + (subtracted.isEmpty() ? 0 : offset))
                    + subtracted;
            model.cost("# + #*#", fill(piece.arc.pattern, argument, argument), piece.slope, argument);
            if (piece.arc.lower > -FREE) {
                model.row("# - #*# >= #", argument, STEP, n, piece.arc.lower);
            }
            if (piece.arc.upper < FREE) {
                model.row("# + #*# <= #", argument, STEP, n, piece.arc.upper);
            }
        }
        return model.reference(value, true);
    }

    /** A row in x, y and d, in that order, and the least x that it allows for y and d. */
    private record Shape(String pattern, DoubleBinaryOperator leastX) {}

    private static final List<Shape> SHAPES = List.of(
            new Shape("#*# >= #", (y, d) -> d / y),
            new Shape("#*#^2 >= #", (y, d) -> d / (y * y)),
            new Shape("#^2*# >= #", (y, d) -> Math.sqrt(d / y)),
            new Shape("#*(# + 1) >= #", (y, d) -> d / (y + 1)),
            new Shape("#^2 >= (# - 4.3)^2 + #", (y, d) -> Math.sqrt((y - 4.3) * (y - 4.3) + d)));

    /** The constant d is a number, or a column that its bounds or a row fix. */
    static Reference sets(SplittableRandom random) {
        Shape shape = SHAPES.get(random.nextInt(SHAPES.size()));
        double demand = random.nextBoolean() ? random.nextInt(1, 30) : decimal(random, 0.5, 30);
        double priceX = decimal(random, 0.5, 3);
        double priceY = decimal(random, 0.5, 3);
        boolean integer = random.nextInt(3) > 0;
        DoubleUnaryOperator total = y -> priceX * shape.leastX.applyAsDouble(y, demand) + priceY * y;
        double upper = random.nextBoolean() ? 9 : FREE;
        double reach = Math.min(upper, 40);
        double best = integer ? Minima.among(0, reach, total) : Minima.within(0, reach, total);
        ModelText model = new ModelText();
        String x = model.column(false, 0, random.nextBoolean() ? 1000 : FREE, shape.leastX.applyAsDouble(best, demand));
        String y = model.column(integer, 0, upper, best);
        String d = switch (random.nextInt(4)) {
            case 0 -> model.column(false, demand, demand, demand);
            case 1 -> {
                String free = model.column(false, -FREE, FREE, demand);
                model.row("# = #", free, demand);
                yield free;
            }
            default -> String.valueOf(demand);
        };
        model.cost("#*# + #*#", priceX, x, priceY, y);
        model.row(shape.pattern, x, y, d);
        return model.reference(total.applyAsDouble(best), false);
    }
}
