package io.minlp.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Objective;
import io.minlp.internal.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SummaryTest {
    private static Problem costing(double weight) {
        Objective cost = new Objective("cost", Formula.of(Node.variable(0).affine(weight, 0)), false);
        List<Column> columns = List.of(Column.of("x", -1, 1, false), Column.of("y", -1, 1, false));
        return new Problem("test", columns, cost, List.of(), List.of());
    }

    @Test
    void roundOffIsShownAsZeroAndThePointIsKept() {
        double[] exact = {-1.4e-17, 0.5};

        assertThat(Summary.withoutRoundOff(costing(1), exact)).containsExactly(0, 0.5);
        assertThat(exact).containsExactly(-1.4e-17, 0.5);
    }

    @Test
    void aTinyValueThatMattersIsShown() {
        assertThat(Summary.withoutRoundOff(costing(1e17), new double[] {1e-17, 0.5}))
                .containsExactly(1e-17, 0.5);
        assertThat(Summary.withoutRoundOff(costing(1), new double[] {1e-17, 2e-17}))
                .containsExactly(1e-17, 2e-17);
    }

    @Test
    void aLargeGroupLeavesRoomForTheOthers() {
        List<Column> columns = new ArrayList<>();
        double[] point = new double[300];
        for (int j = 0; j < point.length; j++) {
            columns.add(Column.of(List.of("ship", "idle", "open").get(j / 100) + "[" + j + "]", 0, 9, false));
            point[j] = j < 100 || j == 250 ? 1 : 0;
        }
        assertThat(VariableList.of(columns, point)).endsWith("""
                ship[18]  = 1
                  ... and 81 more of ship[*], 81 of them nonzero
                open[250] = 1
                  ... and 99 more of open[*], all zero
                ... and 100 more variables, all zero; --solution FILE lists all
                """);
    }
}
