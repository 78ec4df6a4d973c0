package io.minlp;

import static io.minlp.Expressions.log;
import static io.minlp.Expressions.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConflictTest {
    private final Model model = new Model();
    private final Variable x = model.continuous("x", -10, 10);
    private final Variable y = model.integer("y", -10, 10);

    private Conflict conflict(Options options) {
        return Solver.conflict(Solver.solve(model), options);
    }

    /** The disc and the line meet only where y is fractional. */
    private List<Constraint> discAndLineAmongOthers() {
        model.minimize(square(x).plus(y));
        Constraint disc = model.atMost("disc", square(x).plus(square(y.minus(0.5))), 1);
        for (int k = 0; k < 30; k++) {
            model.atMost("harmless " + k, x.times(k).plus(y), 40);
        }
        return List.of(disc, model.atLeast("line", x, 0.9));
    }

    @Test
    void findsConstraintsThatConflictOnlyThroughIntegrality() {
        List<Constraint> expected = discAndLineAmongOthers();
        Conflict conflict = conflict(Options.defaults());
        assertThat(conflict.constraints()).isEqualTo(expected);
        assertThat(conflict.isMinimal()).isTrue();
    }

    @Test
    void withoutTimeItClaimsNoMoreThanTheSolveDid() {
        discAndLineAmongOthers();
        Conflict conflict = conflict(Options.defaults().withTimeLimit(Duration.ZERO));
        assertThat(conflict.constraints()).isEqualTo(model.constraints());
        assertThat(conflict.isMinimal()).isFalse();
    }

    @Test
    void countsTheDomainOfTheObjective() {
        model.maximize(log(x));
        model.atMost("harmless", y, 3);
        Constraint negative = model.atMost("negative", x, -1);
        Conflict conflict = conflict(Options.defaults());
        assertThat(conflict.constraints()).containsExactly(negative);
        assertThat(conflict.isMinimal()).isTrue();
    }

    @Test
    void blamesNoConstraintForAnIntegerWithoutValues() {
        y.setBounds(0.2, 0.8);
        model.atMost("harmless", x.plus(y), 3);
        assertThat(conflict(Options.defaults()).constraints()).isEmpty();
    }

    @Test
    void aFeasibleModelHasNone() {
        assertThatIllegalArgumentException().isThrownBy(() -> conflict(Options.defaults()));
    }
}
