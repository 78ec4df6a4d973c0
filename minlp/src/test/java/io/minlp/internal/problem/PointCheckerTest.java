package io.minlp.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.linalg.SparseVector;
import java.util.List;
import org.junit.jupiter.api.Test;

class PointCheckerTest {
    private static final Objective NONE = new Objective("cost", Formula.of(Node.ZERO), false);
    private static final Column FREE = Column.of("x", -10, 10, false);

    @Test
    void measuresBoundsIntegralityAndTheGapOfASemiContinuousColumn() {
        List<Column> columns = List.of(Column.of("n", 0, 5, true), new Column("s", 2, 4, false, true, Double.NaN, 0));
        PointChecker checker = new PointChecker(new Problem("", columns, NONE, List.of(), List.of()));

        assertThat(checker.violation(new double[] {3, 0})).isZero();
        assertThat(checker.violation(new double[] {3.25, 2})).isEqualTo(0.25);
        assertThat(checker.violation(new double[] {7, 3})).isEqualTo(2);
        assertThat(checker.violation(new double[] {3, 1.5})).isEqualTo(0.5);
        assertThat(checker.violation(new double[] {Double.NaN, 0})).isInfinite();
    }

    @Test
    void aConditionalRowHoldsOnlyUnderItsCondition() {
        Row row = new Row("r", Formula.of(SparseVector.of(0, 1)), 2, 3, new Row.Condition(1, false));
        List<Column> columns = List.of(FREE, Column.of("b", 0, 1, true));
        PointChecker checker = new PointChecker(new Problem("", columns, NONE, List.of(row), List.of()));

        assertThat(checker.violation(new double[] {7, 1})).isZero();
        assertThat(checker.violation(new double[] {7, 0})).isEqualTo(4);
    }

    @Test
    void anOrderedSetAllowsOnlyNeighbours() {
        List<OrderedSet> sets = List.of(new OrderedSet("s", 2, new int[] {2, 0, 1}));
        PointChecker checker = new PointChecker(new Problem("", List.of(FREE, FREE, FREE), NONE, List.of(), sets));

        assertThat(checker.violation(new double[] {1, 0, 5})).isZero();
        assertThat(checker.violation(new double[] {0, -3, 5})).isEqualTo(3);
    }

    @Test
    void aPointOutsideTheObjectivesDomainIsInfeasible() {
        Objective log = new Objective("cost", Formula.of(Node.of(Operator.LOG, Node.variable(0))), true);
        PointChecker checker = new PointChecker(new Problem("", List.of(FREE), log, List.of(), List.of()));

        assertThat(checker.violation(new double[] {0})).isInfinite();
        assertThat(checker.objective(new double[] {1})).isZero();
    }
}
