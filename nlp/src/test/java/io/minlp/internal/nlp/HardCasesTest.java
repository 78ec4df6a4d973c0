package io.minlp.internal.nlp;

import static io.minlp.internal.nlp.Functions.box;
import static io.minlp.internal.nlp.Functions.filled;
import static io.minlp.internal.nlp.Functions.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.nlp.RidgeSum.Ridge;
import io.minlp.internal.nlp.RidgeSum.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs with known answers, each of a kind that troubles solvers, under both methods. */
@ParameterizedClass(name = "second order: {0}")
@ValueSource(booleans = {false, true})
class HardCasesTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final boolean secondOrder;

    HardCasesTest(boolean secondOrder) {
        this.secondOrder = secondOrder;
    }

    @Test
    void startsWhereTheSlopeIsInfinite() {
        reaches(-1, program(box(1, 0, 100).withCost(vector(1)), RidgeSum.of(2, Shape.MINUS_ROOT, 0, 0)), 0);
    }

    @Test
    void startsOutsideADomainThatTheBoundsDoNotShow() {
        LinearProgram line = box(1, -INFINITY, INFINITY).withCost(vector(1));
        reaches(1, program(line, RidgeSum.of(1, Shape.MINUS_LOG, 0, 0)), -50);
    }

    @Test
    void startsWhereTheValueOverflows() {
        LinearProgram line = box(1, -1e4, 1e4).withCost(vector(-1));
        reaches(-Math.log(5), program(line, null, RidgeSum.of(1, Shape.EXPONENTIAL, 0, -5)), 5000);
    }

    @Test
    void aFixedColumnWithAnInfiniteSlopeStillGetsATangent() {
        LinearProgram plane =
                box(2, 0, 9).withBounds(vector(0, 0), vector(9, 0)).withCost(vector(-1, 0));
        RidgeSum below = new RidgeSum(-1, List.of(ridge(Shape.SQUARE, 0, 1, 0), ridge(Shape.MINUS_ROOT, 0, 0, 1)));
        reaches(-1, program(plane, null, below), 3, 0);
    }

    @Test
    void fixedColumnsOutsideADomainAreInfeasibleAndCutOff() {
        ConvexProgram program = program(box(1, 0, 0), null, RidgeSum.of(1, Shape.MINUS_LOG, 0, -20));
        NlpResult result = solve(program, 0);
        assertThat(result.status()).isEqualTo(NlpStatus.INFEASIBLE);
        assertThat(result.violation()).isInfinite();
        assertThat(result.certificate().constraints().get(0).valueAt(vector(0))).isPositive();
        CertificateCheck.tangentsAreValid(program, result);
    }

    @Test
    void aFeasibleSetOfOnePoint() {
        RidgeSum left = new RidgeSum(-1, List.of(ridge(Shape.SQUARE, 1, 1, 0), ridge(Shape.SQUARE, 0, 0, 1)));
        RidgeSum right = new RidgeSum(-1, List.of(ridge(Shape.SQUARE, -1, 1, 0), ridge(Shape.SQUARE, 0, 0, 1)));
        ConvexProgram program = program(box(2, -10, 10).withCost(vector(0, 1)), null, left, right);
        NlpResult result = solve(program, 4, 7);
        CertificateCheck.provesItsStatus(program, result);
        assertThat(result.status()).isEqualTo(NlpStatus.OPTIMAL);
        assertThat(result.objective()).isBetween(-Math.sqrt(1e-7), 1e-7);
    }

    @Test
    void aFlatSlopeIsFollowedAcrossAWideBox() {
        reaches(-10, program(box(2, -1e8, 1e8).withCost(vector(0, 1e-7)), RidgeSum.of(1, Shape.SQUARE, 0, 0)), 1, 0);
    }

    @Test
    void aDistantOptimumIsNotCalledUnbounded() {
        LinearProgram line = box(1, 0, INFINITY).withCost(vector(-2));
        reaches(-1e11, program(line, RidgeSum.of(1e-11, Shape.SQUARE, 0, 0)), 0);
    }

    @Test
    void unboundedAlongARayAParabolaAndALogarithm() {
        LinearProgram quadrant = box(2, 0, INFINITY).withCost(vector(-1, 0));
        RidgeSum ray = new RidgeSum(-1, List.of(ridge(Shape.EXPONENTIAL, 0, 1, -2)));
        RidgeSum parabola = new RidgeSum(0, List.of(ridge(Shape.SQUARE, 0, 1, 0), ridge(Shape.LINE, 0, 0, -1)));
        assertThat(solve(program(quadrant, null, ray), 1, 1).status()).isEqualTo(NlpStatus.UNBOUNDED);
        assertThat(solve(program(quadrant, null, parabola), 1, 1).status()).isEqualTo(NlpStatus.UNBOUNDED);
        assertThat(solve(program(box(1, 1, INFINITY), RidgeSum.of(1, Shape.MINUS_LOG, 0, 0)), 1)
                        .status())
                .isEqualTo(NlpStatus.UNBOUNDED);
    }

    @Test
    void anInfimumThatIsNotAttained() {
        reaches(0, program(box(1, -INFINITY, INFINITY), RidgeSum.of(1, Shape.EXPONENTIAL, 0, 0)), 0);
    }

    @Test
    void rowsWithoutACommonPoint() {
        List<LinearRow> rows = List.of(
                LinearRow.atMost(SparseVector.ofDense(vector(1, -1, 0)), -1),
                LinearRow.atMost(SparseVector.ofDense(vector(0, 1, -1)), 0),
                LinearRow.atMost(SparseVector.ofDense(vector(-1, 0, 1)), 0.999));
        ConvexProgram program = program(box(3, -50, 50).withRows(rows), RidgeSum.of(1, Shape.SQUARE, 0, 0));
        assertThat(solve(program, 0, 0, 0).status()).isEqualTo(NlpStatus.EMPTY_POLYHEDRON);
    }

    @Test
    void aSwitchedOffHullIsOnlyEvaluatedAndItsRowsGetTheirDuals() {
        List<LinearRow> rows = List.of(
                new LinearRow(SparseVector.ofDense(vector(1, -1, -1, 0)), 0, 0),
                LinearRow.atMost(SparseVector.ofDense(vector(0, 1, 2, -10)), 0));
        LinearProgram hull = new LinearProgram(vector(-3, 0, 0, 5), new double[4], vector(9, 9, 9, 0), rows);
        NlpResult result = reaches(1, program(hull, RidgeSum.of(1, Shape.EXPONENTIAL, 0, 0)), 1, 1, 1, 1);
        assertThat(result.iterations()).isZero();
        assertThat(result.certificate().rowDuals()).containsExactly(-2, -2);
        assertThat(result.certificate().boundDuals()).containsExactly(0, 0, 2, -15);
    }

    @Test
    void theViolationOfTheRestIsMinimisedBesideAViolatedConstant() {
        LinearProgram plane = box(2, 0, 9).withBounds(vector(2, 3), vector(9, 3));
        ConvexProgram program =
                program(plane, null, RidgeSum.of(1, Shape.SQUARE, 0, -1), RidgeSum.of(1, Shape.SQUARE, 1, -8));
        NlpResult result = solve(program, 7, 3);
        CertificateCheck.provesItsStatus(program, result);
        assertThat(result.status()).isEqualTo(NlpStatus.INFEASIBLE);
        assertThat(result.point()).containsExactly(2, 3);
    }

    /** The projection of a ramp onto a simplex: most columns end on their bound, and must do so exactly. */
    @Test
    void thousandsOfColumns() {
        int size = 2000;
        List<Ridge> squares = new ArrayList<>();
        for (int j = 0; j < size; j++) {
            squares.add(new Ridge(1, Shape.SQUARE, SparseVector.of(j, 1), j < 50 ? -1 : (double) j / size));
        }
        LinearRow total = new LinearRow(SparseVector.ofDense(filled(size, 1)), 25, 25);
        ConvexProgram program = program(box(size, 0, 1).withRows(List.of(total)), new RidgeSum(0, squares));
        NlpResult result = solve(program, new double[size]);
        assertThat(result.status()).isEqualTo(NlpStatus.OPTIMAL);
        assertThat(Arrays.copyOf(result.point(), 50)).containsExactly(filled(50, 0.5), within(1e-3));
        assertThat(Arrays.copyOfRange(result.point(), 50, size)).containsOnly(0);
    }

    @Test
    void hundredsOfConstraintsActiveAtOnce() {
        int size = 200;
        Oracle[] discs = new Oracle[size];
        for (int j = 0; j < size; j++) {
            discs[j] = new RidgeSum(
                    -2,
                    List.of(
                            new Ridge(1, Shape.SQUARE, SparseVector.of(j, 1), 0),
                            new Ridge(1, Shape.SQUARE, SparseVector.of((j + 1) % size, 1), 0)));
        }
        reaches(-size, program(box(size, -100, 100).withCost(filled(size, -1)), null, discs), filled(size, 7));
    }

    @Test
    void anOraclesExceptionPassesThrough() {
        IllegalStateException failure = new IllegalStateException();
        Oracle failing = Functions.of(1, (x, slope) -> {
            if (x[0] < 3) {
                throw failure;
            }
            slope[0] = 1;
            return x[0];
        });
        assertThatThrownBy(() -> solve(program(box(1, 0, 9), failing), 8)).isSameAs(failure);
    }

    private static Ridge ridge(Shape shape, double shift, double... direction) {
        return new Ridge(1, shape, SparseVector.ofDense(direction), shift);
    }

    private static ConvexProgram program(LinearProgram polyhedron, @Nullable Oracle objective, Oracle... constraints) {
        return new ConvexProgram(polyhedron, objective, List.of(constraints));
    }

    private NlpResult solve(ConvexProgram program, double... start) {
        return NlpSolver.solve(program, start, Functions.settings(secondOrder));
    }

    private NlpResult reaches(double optimum, ConvexProgram program, double... start) {
        NlpResult result = solve(program, start);
        assertThat(result.status()).isEqualTo(NlpStatus.OPTIMAL);
        assertThat(result.objective()).isCloseTo(optimum, within(1e-7 * (1 + Math.abs(optimum))));
        CertificateCheck.provesItsStatus(program, result);
        return result;
    }
}
