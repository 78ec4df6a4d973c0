package io.minlp;

import static io.minlp.Expressions.exp;
import static io.minlp.Expressions.max;
import static io.minlp.Expressions.square;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class NotationTest {
    private final Model model = new Model();
    private final Variable x = model.continuous("x", 0, 4);
    private final Variable y = model.binary("y");

    @Test
    void bracketsWhatNeedsIt() {
        assertThat(x.plus(1).times(2).minus(y)).hasToString("2*x - y + 2");
        assertThat(square(x.minus(1)).div(x.times(y)).negate()).hasToString("-(x - 1)^2/(x*y)");
        assertThat(max(exp(x), square(square(y)))).hasToString("max(exp(x), (y^2)^2)");
    }

    @Test
    void showsAModelLineByLine() {
        model.maximize(x.plus(y));
        assertThat(model.atMost("cap", square(x), 9)).hasToString("cap");
        assertThat(model.between(1, x.minus(y), 2.5).onlyIfNot(y)).hasToString("1 <= x - y <= 2.5 if y = 0");
        assertThat(model).hasToString("""
                maximize x + y
                subject to
                  cap: x^2 <= 9
                  #2: 1 <= x - y <= 2.5 if y = 0
                variables
                  0 <= x <= 4
                  0 <= y <= 1, integer""");
    }

    @Test
    void cutsShortWhatIsDeepSharedOrLong() {
        Expression shared = x;
        Expression silent = Expressions.constant(1);
        Expression deep = x;
        Expression chain = y;
        for (int k = 0; k < 100_000; k++) {
            shared = max(shared, shared);
            silent = silent.minus(silent);
            deep = square(deep);
            chain = chain.plus(x);
        }
        for (Expression huge : new Expression[] {shared, silent, deep, chain}) {
            assertThat(huge.toString()).hasSizeLessThan(500).endsWith("...");
        }
        assertThat(chain.toString()).startsWith("y + x + x");
        model.binaryArray("b", 1000);
        assertThat(model.toString()).endsWith("... and 952 more");
    }
}
