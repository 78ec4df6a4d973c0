package io.minlp;

import static io.minlp.Expressions.constant;
import static io.minlp.Expressions.dot;
import static io.minlp.Expressions.max;
import static io.minlp.Expressions.square;
import static io.minlp.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.minlp.internal.expression.Formula;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ModelTest {
    private final Model model = new Model();
    private final Variable x = model.continuous("x", 0, 1);

    @Test
    void refusesAForeignVariableAtOnce() {
        Variable foreign = new Model().binary("stranger");
        assertThatIllegalArgumentException().isThrownBy(() -> x.plus(foreign)).withMessageContaining("stranger");
        assertThatIllegalArgumentException().isThrownBy(() -> max(constant(1), x, foreign));
        assertThatIllegalArgumentException().isThrownBy(() -> model.minimize(square(foreign)));
        assertThatIllegalArgumentException().isThrownBy(() -> model.atMost("c", foreign, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> model.sos1("s", x, foreign));
        assertThat(model.constraints()).isEmpty();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.atMost("c", x, 1).onlyIf(foreign));
    }

    @Test
    void refusesNumbersThatAreNotFinite() {
        assertThatIllegalArgumentException().isThrownBy(() -> x.times(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> x.plus(Double.POSITIVE_INFINITY));
        assertThatIllegalArgumentException().isThrownBy(() -> x.div(0));
        assertThatIllegalArgumentException().isThrownBy(() -> x.setStart(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> dot(new double[] {Double.NaN}, x));
        assertThatIllegalArgumentException().isThrownBy(() -> model.atMost("c", x, Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> model.continuous("y", 2, 1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.atMost("huge", x.times(1e200).times(1e200), 1))
                .withMessageContaining("huge");
    }

    @Test
    void aRefusedArrayAddsNoVariable() {
        model.binary("b[2]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.binaryArray("b", 4))
                .withMessageContaining("b[2]");
        assertThat(model.variables()).hasSize(2);
    }

    @Test
    void aMatrixIsNamedByRowAndColumn() {
        Variable[][] grid = model.integerMatrix("g", 2, 3, 1, 4);
        assertThat(grid).hasDimensions(2, 3);
        assertThat(grid[1][0]).isSameAs(model.variable("g[1,0]"));
        assertThat(model.binaryMatrix("b", 1, 1)[0][0].isBinary()).isTrue();
        assertThatIllegalArgumentException().isThrownBy(() -> model.binaryMatrix("huge", 1 << 16, 1 << 16));
    }

    @Test
    void anUnnamedConstraintGetsAFreeName() {
        model.atMost("#2", x, 1);
        assertThat(model.atLeast(x, 0).name()).isEqualTo("#2.2");
        assertThat(model.equal(x, x)).isSameAs(model.constraint("#3"));
    }

    @Test
    void aCopyKeepsPrioritiesAndChangesAlone() {
        x.setPriority(7);
        x.setBounds(0, 2);
        model.atMost("c", x, 1);
        Model copy = model.copy();
        assertThat(copy).hasToString(model.toString());
        assertThat(copy.toProblem().columns().get(0).priority()).isEqualTo(7);
        copy.variable("x").setBounds(1, 1);
        copy.constraint("c").setBounds(5, 6);
        assertThat(List.of(x.upper(), model.constraint("c").upper())).containsExactly(2.0, 1.0);
        assertThatIllegalArgumentException().isThrownBy(() -> copy.minimize(x));
    }

    @Test
    void removingAConstraintFreesItsName() {
        Constraint first = model.atMost("c", x, 1);
        assertThatIllegalArgumentException().isThrownBy(() -> model.atLeast("c", x, 0));
        model.remove(first);
        Constraint second = model.atLeast("c", x, 0);
        assertThat(model.constraint("c")).isSameAs(second);
        assertThatIllegalArgumentException().isThrownBy(() -> model.remove(first));
    }

    @Test
    void aConditionNeedsABinary() {
        Variable on = model.binary("on");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.atMost("a", x, 1).onlyIf(x));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.atMost("b", square(x), 1).onlyIf(x));
        assertThat(model.constraints())
                .as("a refused condition takes its constraint along")
                .isEmpty();
        model.atMost("c", x, 1).onlyIf(on);
        on.setBounds(0, 5);
        assertThatIllegalStateException().isThrownBy(() -> Solver.solve(model));
    }

    @Test
    void aLongChainBecomesOneSparseRow() {
        Variable[] terms = model.continuousArray("t", 100_000, 0, 1);
        Expression total = constant(7);
        for (int k = 0; k < terms.length; k++) {
            total = total.plus(terms[k].times(k + 1));
        }
        Formula body = model.atMost("c", total, 1).row.body();
        assertThat(body.linear().size()).isEqualTo(terms.length);
        assertThat(body.linear().get(terms[99_999].index)).isEqualTo(100_000);
        assertThat(body.tree().isConstant()).isTrue();
        assertThat(body.tree().number()).isEqualTo(7);
    }

    @Test
    void aSharedSumIsVisitedOnce() {
        Expression doubled = x.plus(1);
        for (int k = 0; k < 200; k++) {
            doubled = sum(doubled, doubled);
        }
        Formula body = model.atMost("c", doubled, 1).row.body();
        assertThat(body.linear().values()).containsExactly(0x1p200);
        assertThat(body.tree().number()).isEqualTo(0x1p200);
    }

    @Test
    void optionsAreImmutableAndChecked() {
        Options defaults = Options.defaults();
        Options changed = defaults.withGap(0.5).withNodeLimit(3).withAlgorithm(Algorithm.OA);
        assertThat(List.of(defaults.gap(), changed.gap())).containsExactly(1e-4, 0.5);
        assertThat(changed.nodeLimit()).isEqualTo(3);
        assertThat(defaults.threads()).isOne();
        assertThatIllegalArgumentException().isThrownBy(() -> defaults.withGap(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> defaults.withThreads(0));
        assertThatIllegalArgumentException().isThrownBy(() -> defaults.withTimeLimit(Duration.ofSeconds(-1)));
    }
}
