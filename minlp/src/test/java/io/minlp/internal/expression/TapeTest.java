package io.minlp.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.minlp.internal.nlp.SmoothOracle;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TapeTest {
    private static final Node X = Node.variable(0);
    private static final Node Y = Node.variable(1);

    @Test
    void aDeepChainOfSquaresHasADiagonalHessian() {
        int count = 100_000;
        Node sum = Node.ZERO;
        for (int j = 0; j < count; j++) {
            sum = sum.plus(Node.power(Node.variable(j).affine(1, -1), 2));
        }
        SmoothOracle oracle = (SmoothOracle) Tape.oracleOf(Formula.of(sum));
        double[] entries = new double[count];

        assertThat(oracle.evaluate(new double[count], entries)).isEqualTo(count);
        assertThat(oracle.hessianRows().length).isEqualTo(count);
        oracle.hessian(new double[count], entries);
        assertThat(Arrays.stream(entries).distinct().toArray()).containsExactly(2);
    }

    @Test
    void aHugeDenseHessianIsLeftToFirstOrderMethods() {
        Node sum = Node.ZERO;
        for (int j = 0; j < 10_000; j++) {
            sum = sum.plus(Node.variable(j));
        }
        assertThat(Tape.oracleOf(Formula.of(Node.power(sum, 2)))).isNotInstanceOf(SmoothOracle.class);
    }

    @Test
    void aGeometricMeanHasNoFiniteSlopeAtTheOrigin() {
        Node[] means = {
            Node.of(Operator.PRODUCT, Node.power(X, 0.5), Node.power(Y, 0.5)),
            Node.power(Node.of(Operator.PRODUCT, X, Y), 0.5),
            Node.monomial(new Node[] {X, Y}, new double[] {0.5, 0.5})
        };
        for (Node mean : means) {
            assertThat(slopeAtOrigin(mean.affine(-1, 0))[0]).isInfinite();
        }
    }

    @Test
    void aRootUnderARisingFunctionHasSlopeZeroAtItsApex() {
        Node expandedSquare = Node.power(X.affine(1, 1), 2).plus(X.affine(-2, -1));

        assertThat(slopeAtOrigin(Node.power(expandedSquare, 0.5))[0]).isZero();
        assertThat(slopeAtOrigin(Node.of(Operator.PRODUCT, X, Node.power(X, 0.5)))[0])
                .isZero();
    }

    @Test
    void anInfiniteSlopeInABranchNotTakenDoesNoHarm() {
        Node steep = Node.power(X, 0.5).affine(-1, 0);
        assertThat(slopeAtOrigin(Node.of(Operator.MAX, steep, X.affine(3, 1)))[0])
                .isEqualTo(3);
    }

    @Test
    void aMaximumDoesNotHideAPointOutsideADomain() {
        Tape tape = new Tape(Formula.of(Node.of(Operator.MAX, Node.constant(1), Node.of(Operator.LOG, X))));
        assertThat(tape.value(new double[] {-1})).isNaN();
    }

    @Test
    void logSumExpAndNormDoNotOverflow() {
        double[] point = {3e200, 4e200};
        assertThat(new Tape(Formula.of(Node.of(Operator.NORM, X, Y))).value(point))
                .isCloseTo(5e200, within(1e186));
        assertThat(new Tape(Formula.of(Node.of(Operator.LOG_SUM_EXP, X, Y))).value(point))
                .isEqualTo(4e200);
    }

    private static double[] slopeAtOrigin(Node tree) {
        double[] slope = new double[2];
        new Tape(Formula.of(tree)).evaluate(new double[2], slope);
        return slope;
    }
}
