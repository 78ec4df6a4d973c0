package io.minlp.internal.answer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class NameGroupsTest {
    @Test
    void subscriptsComeInBracketsParenthesesOrDigitsAfterUnderscores() {
        List<String> names = List.of("x[a,1]", "y(1)", "z_1_2", "x[b(2)]", "z_3", "y(2)", "z_", "co2", "_1", "a2_7");
        assertThat(NameGroups.of(names))
                .map(group -> group.label() + Arrays.toString(group.members()))
                .containsExactly("x[*][0, 3]", "y(*)[1, 5]", "z_*[2, 4]", "z_[6]", "co2[7]", "_1[8]", "a2_*[9]");
    }

    @Test
    void groupsTakeTurns() {
        List<NameGroups.Group> groups = NameGroups.of(List.of("x[1]", "x[2]", "x[3]", "x[4]", "y[1]", "y[2]"));
        boolean[] wanted = {true, true, true, true, false, true};
        boolean[] chosen = new boolean[6];
        assertThat(NameGroups.choose(groups, wanted, chosen, 3)).isEqualTo(3);
        assertThat(chosen).containsExactly(true, true, false, false, false, true);
        assertThat(NameGroups.choose(groups, wanted, chosen, 9)).isEqualTo(2);
    }
}
