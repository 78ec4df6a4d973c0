package io.minlp.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.minlp.Options;
import io.minlp.internal.answer.Answer;
import io.minlp.internal.answer.SolveRecorder;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Objective;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.solve.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ReportTest {
    @Test
    void indexedVariablesAreGroupedAndShareTheTable() {
        List<Column> columns = new ArrayList<>();
        for (int j = 0; j < 1210; j++) {
            columns.add(Column.of((j < 1200 ? "ship[" : "open[") + j + "]", 1, 2, false));
        }
        Objective cost = new Objective("cost", Formula.of(Node.variable(0)), false);
        Answer answer = SolveRecorder.solve(
                new Problem("plan", columns, cost, List.of(), List.of()),
                SolveRecorder.settings(Options.defaults(), false, Set.of(), null),
                new Monitor() {},
                0);
        assertThat(Report.html(answer).replaceAll("(<[^>]*>)+", "|"))
                .contains("|ship[*]|1200 variables, 1200 nonzero; 990 shown|ship[0]|")
                .contains("|open[*]|10 variables, 10 nonzero|open[1200]|", "|Produced|", "|1 certificate|");
    }
}
