package io.minlp.internal.convexity;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.OddFunction;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Objective;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Problems with one random expression, convex or not, over bounds of every sign pattern. */
public final class RandomProblems {
    private static final int COLUMNS = 4;
    private static final double[] EXPONENTS = {2, 2, 2, 0.5, 0.5, -1, -1, 3, 4, 1.5, -0.5, -2, 0.25, 1.0 / 3};
    private static final double[][] BOUNDS = {{0, 3}, {0.5, 4}, {0.5, 4}, {-2, 3}, {-2, 3}, {-3, -0.5}, {-2, 0}};
    private static final Operator[] UNARY = {
        Operator.EXP, Operator.LOG, Operator.LOG, Operator.ABS, Operator.X_LOG_X, Operator.SIN, Operator.COS
    };
    private static final Operator[] BINARY = {
        Operator.PRODUCT, Operator.PRODUCT, Operator.QUOTIENT, Operator.QUOTIENT,
        Operator.MAX, Operator.MIN, Operator.NORM, Operator.LOG_SUM_EXP
    };

    private final Random random;
    private final List<Node> made = new ArrayList<>();

    private RandomProblems(Random random) {
        this.random = random;
    }

    /** The expression is the objective or a row, and the last column is sometimes binary. */
    public static Problem next(Random random) {
        RandomProblems source = new RandomProblems(random);
        List<Column> columns = new ArrayList<>();
        for (int j = 0; j < COLUMNS; j++) {
            double[] bounds = BOUNDS[random.nextInt(BOUNDS.length)];
            boolean binary = j == COLUMNS - 1 && random.nextBoolean();
            columns.add(binary ? Column.of("b", 0, 1, true) : Column.of("x" + j, bounds[0], bounds[1], false));
        }
        Formula body = Formula.of(source.expression(1 + random.nextInt(3)));
        List<Row> rows = new ArrayList<>();
        if (random.nextInt(4) == 0) {
            rows.add(Row.of("linear", Formula.of(source.expression(0)), 0, Double.POSITIVE_INFINITY));
        }
        if (random.nextBoolean()) {
            return new Problem("random", columns, new Objective("cost", body, random.nextBoolean()), rows, List.of());
        }
        double side = source.number();
        rows.add(
                random.nextBoolean()
                        ? Row.of("row", body, Double.NEGATIVE_INFINITY, side)
                        : Row.of("row", body, side, Double.POSITIVE_INFINITY));
        Objective objective = new Objective("cost", Formula.of(SparseVector.of(0, 1)), false);
        return new Problem("random", columns, objective, rows, List.of());
    }

    private double number() {
        return random.nextInt(3) == 0 ? 0 : weight();
    }

    private double weight() {
        return (random.nextInt(3) == 0 ? -1 : 1) * (random.nextBoolean() ? 1 : random.nextDouble(0.3, 2));
    }

    private Node expression(int depth) {
        if (!made.isEmpty() && random.nextInt(10) == 0 && depth > 0) {
            return made.get(random.nextInt(made.size()));
        }
        Node node = depth <= 0 ? affine() : compound(depth - 1);
        made.add(node);
        return node;
    }

    private Node affine() {
        int first = random.nextInt(COLUMNS);
        Node node = Node.variable(first);
        if (random.nextInt(4) == 0) {
            node = node.plus(Node.variable((first + 1) % COLUMNS).affine(weight(), 0));
        }
        return random.nextBoolean() ? node : node.affine(weight(), number());
    }

    private Node compound(int depth) {
        Node first = expression(depth);
        Node second = expression(depth - random.nextInt(2));
        return switch (random.nextInt(12)) {
            case 0, 1 -> Node.power(first, exponent());
            case 2 -> Node.of(UNARY[random.nextInt(UNARY.length)], first);
            case 3, 4 -> Node.of(BINARY[random.nextInt(BINARY.length)], first, second);
            case 5 -> Node.monomial(new Node[] {first, second}, new double[] {exponent(), exponent()});
            case 6 -> Node.sum(new Node[] {first, second}, new double[] {weight(), weight()}, number());
            case 7 -> perspective(first);
            case 8 -> Node.odd(OddFunction.values()[random.nextInt(OddFunction.values().length)], first);
            case 9 -> conditional(first, second);
            default -> {
                Node[] terms = {
                    Node.power(first, 2), Node.power(second, 2), Node.of(Operator.PRODUCT, affine(), affine())
                };
                yield Node.sum(terms, new double[] {weight(), number(), number()}, number());
            }
        };
    }

    /** The branches mostly meet, at 0. */
    private Node conditional(Node test, Node other) {
        Node below = Node.power(test.affine(-1, 0), exponent()).affine(number(), 0);
        Node above =
                random.nextInt(4) == 0 ? other : Node.power(test, exponent()).affine(weight(), 0);
        return Node.of(Operator.IF, test, below.plus(test.affine(number(), 0)), above);
    }

    private double exponent() {
        return EXPONENTS[random.nextInt(EXPONENTS.length)];
    }

    private Node perspective(Node numerator) {
        Node scale = affine();
        Node ratio = Node.of(Operator.QUOTIENT, numerator, scale).affine(weight(), number());
        Node inner = random.nextBoolean() ? Node.power(ratio, exponent()) : Node.of(UNARY[random.nextInt(5)], ratio);
        return Node.of(Operator.PRODUCT, inner.affine(weight(), number()), scale);
    }
}
