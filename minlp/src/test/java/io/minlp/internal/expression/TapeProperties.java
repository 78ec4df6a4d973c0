package io.minlp.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.nlp.Oracle;
import io.minlp.internal.nlp.SmoothOracle;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Derivatives against finite differences, and subgradients against their definition. */
class TapeProperties {
    private static final int COLUMNS = 4;
    private static final double STEP = 1e-5;

    @Property(tries = 400, seed = "11")
    void gradientMatchesDifferences(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Tape tape = new Tape(smoothFormula(random));
        double[] point = random.doubles(COLUMNS, -1, 1).toArray();
        double[] gradient = gradient(tape, point);
        for (int j = 0; j < COLUMNS; j++) {
            double difference = (tape.value(moved(point, j, STEP)) - tape.value(moved(point, j, -STEP))) / (2 * STEP);
            assertThat(gradient[j]).isCloseTo(difference, within(1e-5 * (1 + Math.abs(difference))));
        }
    }

    @Property(tries = 400, seed = "12")
    void hessianMatchesDifferences(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        SmoothOracle oracle = (SmoothOracle) Tape.oracleOf(smoothFormula(random));
        double[] point = random.doubles(COLUMNS, -1, 1).toArray();
        double[] entries = new double[oracle.hessianRows().length];
        oracle.hessian(point, entries);
        double[][] dense = new double[COLUMNS][COLUMNS];
        for (int k = 0; k < entries.length; k++) {
            dense[oracle.hessianRows()[k]][oracle.hessianColumns()[k]] += entries[k];
        }
        for (int i = 0; i < COLUMNS; i++) {
            double[] above = gradient(oracle, moved(point, i, STEP));
            double[] below = gradient(oracle, moved(point, i, -STEP));
            for (int j = 0; j < COLUMNS; j++) {
                double expected = j <= i ? (above[j] - below[j]) / (2 * STEP) : 0;
                assertThat(dense[i][j]).isCloseTo(expected, within(1e-4 * (1 + Math.abs(expected))));
            }
        }
    }

    /** Small integers for coefficients and coordinates put many of the points on kinks and apexes. */
    @Property(tries = 400, seed = "13")
    void tangentsAtKinksLieBelowTheFunction(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Node a = lattice(random);
        Node b = lattice(random);
        Node root = Node.power(Node.power(a, 2).plus(Node.power(b, 2)), 0.5);
        Node[] kinks = {
            Node.of(Operator.ABS, a),
            Node.of(Operator.MAX, a, b, Node.of(Operator.NORM, a, lattice(random))),
            Node.of(Operator.MIN, a, b).affine(-1, 0),
            Node.of(Operator.NORM, a, b),
            root,
            Node.power(root, 2),
            Node.power(Node.of(Operator.ABS, b), 1.5)
        };
        Tape tape = new Tape(Formula.of(kinks[random.nextInt(kinks.length)].plus(kinks[random.nextInt(kinks.length)])));
        double[] point = random.ints(COLUMNS, -1, 2).asDoubleStream().toArray();
        double[] slope = gradient(tape, point);
        for (int trial = 0; trial < 30; trial++) {
            double[] other = point.clone();
            double tangent = tape.value(point);
            for (int j = 0; j < COLUMNS; j++) {
                other[j] += random.nextDouble(-0.3, 0.3);
                tangent += slope[j] * (other[j] - point[j]);
            }
            assertThat(tangent).isLessThanOrEqualTo(tape.value(other) + 1e-12);
        }
    }

    private static Node lattice(SplittableRandom random) {
        Node[] terms = {Node.variable(random.nextInt(COLUMNS)), Node.variable(random.nextInt(COLUMNS))};
        return Node.sum(terms, new double[] {1, random.nextInt(-1, 2)}, 0);
    }

    /** Nodes are drawn from a pool, so that they are shared. A sine keeps each within a range safe for the next. */
    private static Formula smoothFormula(SplittableRandom random) {
        List<Node> pool = new ArrayList<>();
        for (int j = 0; j < COLUMNS; j++) {
            pool.add(Node.variable(j));
        }
        Node total = Node.ZERO;
        for (int step = 0; step < 5; step++) {
            Node a = pool.get(random.nextInt(pool.size()));
            Node b = pool.get(random.nextInt(pool.size()));
            Node next = smoothOperation(random, a, b);
            total = total.plus(next.affine(random.nextDouble(-2, 2), 1));
            pool.add(Node.of(Operator.SIN, next.affine(0.3, 0)));
        }
        return new Formula(SparseVector.of(1, 0.7), total);
    }

    private static Node smoothOperation(SplittableRandom random, Node a, Node b) {
        Node positive = a.affine(1, 2);
        return switch (random.nextInt(12)) {
            case 0 -> a.minus(b);
            case 1 -> Node.of(Operator.PRODUCT, a, b);
            case 2 -> Node.of(Operator.QUOTIENT, b, positive);
            case 3 -> Node.power(positive, random.nextDouble(-2, 2.5));
            case 4 -> Node.power(a.plus(b), random.nextInt(4));
            case 5 -> Node.monomial(new Node[] {positive, b.affine(1, 3)}, new double[] {-0.7, 1});
            case 6 -> Node.of(Operator.EXP, a);
            case 7 -> Node.of(Operator.LOG, positive);
            case 8 -> Node.of(Operator.X_LOG_X, positive);
            case 9 -> Node.of(Operator.COS, a);
            case 10 -> Node.of(Operator.NORM, positive, b);
            default -> Node.of(Operator.LOG_SUM_EXP, a, b, Node.constant(0.5));
        };
    }

    private static double[] gradient(Oracle oracle, double[] point) {
        double[] entries = new double[oracle.columns().length];
        oracle.evaluate(point, entries);
        double[] dense = new double[point.length];
        for (int k = 0; k < entries.length; k++) {
            dense[oracle.columns()[k]] = entries[k];
        }
        return dense;
    }

    private static double[] moved(double[] point, int column, double step) {
        double[] moved = point.clone();
        moved[column] += step;
        return moved;
    }
}
