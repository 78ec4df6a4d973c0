package io.minlp;

import static io.minlp.ConditionsTest.optimal;
import static io.minlp.Expressions.constant;
import static io.minlp.Expressions.dot;
import static io.minlp.Expressions.exp;
import static io.minlp.Expressions.largestEigenvalue;
import static io.minlp.Expressions.logDet;
import static io.minlp.Expressions.square;
import static io.minlp.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class MatrixFunctionsTest {
    private static final int CANDIDATES = 6;

    private final Model model = new Model();
    private final Variable x = model.continuous("x", -100, 100);

    private static Expression[][] symmetric(Expression first, Expression off, Expression second) {
        return new Expression[][] {{first, off}, {off, second}};
    }

    /** Whole vectors make many designs exactly singular, and sometimes all. */
    @Test
    void findsTheDOptimalDesignFromASingularStart() {
        Random random = new Random(4);
        for (int trial = 0; trial < 36; trial++) {
            int runs = 2 + trial % 4;
            double unit = new double[] {1, 1e-3, 1e3}[trial % 3];
            int[][] vectors = new int[CANDIDATES][];
            Model design = new Model();
            Variable[] counts = design.integerArray("n", CANDIDATES, 0, 2);
            for (int k = 0; k < CANDIDATES; k++) {
                vectors[k] = random.ints(3, -2, 3).toArray();
                counts[k].setStart(0);
            }
            design.atMost(sum(counts), runs);
            design.maximize(logDet(information(vectors, counts, unit)));
            long best = largestDeterminant(vectors, runs);
            if (best == 0) {
                assertThat(Solver.solve(design).status()).isEqualTo(Status.INFEASIBLE);
            } else {
                optimal(design, Math.log((double) best) + 3 * Math.log(unit));
            }
        }
    }

    private static Expression[][] information(int[][] vectors, Variable[] counts, double unit) {
        Expression[][] matrix = new Expression[3][3];
        for (int entry = 0; entry < 9; entry++) {
            double[] weights = new double[CANDIDATES];
            for (int k = 0; k < CANDIDATES; k++) {
                weights[k] = unit * vectors[k][entry / 3] * vectors[k][entry % 3];
            }
            matrix[entry / 3][entry % 3] = dot(weights, counts);
        }
        return matrix;
    }

    private static long largestDeterminant(int[][] vectors, int runs) {
        long best = 0;
        for (int code = 0; code < 729; code++) {
            long[] m = new long[9];
            int used = 0;
            for (int k = 0, rest = code; k < CANDIDATES; k++, rest /= 3) {
                used += rest % 3;
                for (int entry = 0; entry < 9; entry++) {
                    m[entry] += (long) (rest % 3) * vectors[k][entry / 3] * vectors[k][entry % 3];
                }
            }
            long determinant = m[0] * (m[4] * m[8] - m[5] * m[7])
                    - m[1] * (m[3] * m[8] - m[5] * m[6])
                    + m[2] * (m[3] * m[7] - m[4] * m[6]);
            best = used <= runs ? Math.max(best, determinant) : best;
        }
        return best;
    }

    @Test
    void findsAThinDomainAndProvesAnEmptyOne() {
        model.maximize(logDet(symmetric(constant(2), x.minus(40), constant(1))));
        optimal(model, Math.log(2));
        x.setBounds(42, 100);
        assertThat(Solver.solve(model).status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void aFreeMatrixBecomesTheInverseOfTheCovariance() {
        Variable[][] p = model.continuousMatrix("p", 2, 2, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        model.maximize(logDet(p).minus(dot(new double[] {2, 1, 1, 3}, p[0][0], p[0][1], p[1][0], p[1][1])));
        Result result = optimal(model, -Math.log(5) - 2);
        assertThat(result.value(p[0][1].plus(p[1][0]))).isCloseTo(-0.4, within(1e-2));
    }

    @Test
    void aLogDeterminantBoundsAConstraint() {
        Variable n = model.integer("n", -100, 100);
        model.atLeast(logDet(symmetric(x, n.minus(40.4), constant(1))), 0);
        model.minimize(x);
        optimal(model, 1.16);
    }

    /** The eigenvalues are 1 ± √((x − 1)² + (n − 0.4)²). */
    @Test
    void theLargestEigenvalueIsProvenUnderComposition() {
        Variable n = model.integer("n", -9, 9);
        Expression top = largestEigenvalue(new Expression[][] {
            {x, n.times(2)}, {constant(-0.8), x.negate().plus(2)}
        });
        model.minimize(exp(top));
        assertThat(optimal(model, Math.exp(1.4)).value(top)).isCloseTo(1.4, within(1e-5));
        model.atMost(top, 2);
        model.maximize(x);
        optimal(model, 1 + Math.sqrt(0.84));
    }

    @Test
    void entriesThatAreNotLinearProveNothing() {
        model.minimize(largestEigenvalue(symmetric(square(x), x, constant(1))));
        assertThat(Solver.solve(model).convexity()).isEqualTo(Convexity.ASSUMED);
        model.minimize(largestEigenvalue(symmetric(square(x).negate(), constant(0), constant(-1e6))));
        assertThat(Solver.solve(model).status()).isEqualTo(Status.NONCONVEX);
        assertThatIllegalArgumentException().isThrownBy(() -> logDet(new Expression[][] {{x, x}}));
    }
}
