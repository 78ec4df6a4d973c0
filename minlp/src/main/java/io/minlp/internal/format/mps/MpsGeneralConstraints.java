package io.minlp.internal.format.mps;

import io.minlp.internal.expression.Node;
import io.minlp.internal.format.draft.GeneralConstraints;
import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The section GENCONS. A line with a function and a name opens a constraint; its result and operands follow, one a line. */
final class MpsGeneralConstraints {
    private final Source source;
    private final MpsLine line;
    private final ProblemDraft draft;
    private final MpsColumns columns;

    private final List<Node> operands = new ArrayList<>();
    private String function = "";
    private String name = "";
    private int position;
    private int result = -1;

    MpsGeneralConstraints(Source source, MpsLine line, ProblemDraft draft, MpsColumns columns) {
        this.source = source;
        this.line = line;
        this.draft = draft;
        this.columns = columns;
    }

    void readLine() throws IOException {
        if (line.count() > 1 || function.isEmpty()) {
            finish();
            function = line.keyword(0);
            if (!GeneralConstraints.takesList(function)) {
                throw line.error(
                        0, "the general constraint " + line.quote(0) + " is not supported in MPS; write an LP file");
            }
            line.expect(2, 2, "a function and the constraint's name");
            name = line.text(1);
            position = line.position(0);
        } else if (result < 0) {
            result = columns.column(0);
        } else if (columns.isColumn(0) || !line.isNumber(0)) {
            operands.add(draft.algebra.variable(columns.column(0)));
        } else {
            operands.add(Node.constant(line.number(0)));
        }
    }

    /** Ends the constraint that is open, if any. */
    void finish() throws IOException {
        if (!function.isEmpty()) {
            source.reach(position);
            draft.generalConstraints().addList(name, result, function, operands);
        }
        function = "";
        result = -1;
        operands.clear();
    }
}
