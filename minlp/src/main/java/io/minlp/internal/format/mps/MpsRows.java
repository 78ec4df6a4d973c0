package io.minlp.internal.format.mps;

import io.minlp.ModelFormatException;
import io.minlp.internal.expression.Node;
import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.draft.RowDraft;
import io.minlp.internal.format.source.NameTable;
import io.minlp.internal.format.source.Source;
import io.minlp.internal.linalg.DoubleList;
import io.minlp.internal.linalg.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sections ROWS, RHS and RANGES. */
final class MpsRows {
    private final Source source;
    private final MpsLine line;
    private final ProblemDraft draft;
    private final NameTable names;
    private final List<RowDraft> rows = new ArrayList<>();
    private final IntList types = new IntList();

    /** NaN until the file gives one. */
    private final DoubleList rightSides = new DoubleList();

    private final DoubleList ranges = new DoubleList();
    private final VectorName rightSideName = new VectorName("right-hand sides");
    private final VectorName rangeName = new VectorName("ranges");
    private @Nullable String objectiveName;
    private @Nullable RowDraft objective;

    MpsRows(Source source, MpsLine line, ProblemDraft draft) {
        this.source = source;
        this.line = line;
        this.draft = draft;
        this.names = new NameTable(source.bytes());
    }

    RowDraft row(int field) throws ModelFormatException {
        return rows.get(line.lookUp(field, names, "row"));
    }

    /** The objective that the file chooses. A file without an N row gets an empty one. */
    RowDraft objective() {
        if (objective == null) {
            objective = draft.objectives.add("objective", 0);
            draft.objectives.prefer(objective);
        }
        return objective;
    }

    boolean isConstraint(int field) throws ModelFormatException {
        return types.get(line.lookUp(field, names, "row")) != 'N';
    }

    void dropComment(int firstField) {
        line.dropComment(firstField, names);
    }

    void chooseObjective(int field) throws ModelFormatException {
        if (!rows.isEmpty()) {
            throw line.error(field, "OBJNAME must come before ROWS");
        }
        objectiveName = line.text(field);
    }

    /** The first N row is the objective. The others restrict nothing, and stay out of the model. */
    void readRow() throws ModelFormatException {
        dropComment(2);
        line.expect(2, 2, "a row's type and its name");
        int type = line.is(0, "e") ? 'E' : line.is(0, "l") ? 'L' : line.is(0, "g") ? 'G' : 'N';
        if (type == 'N' && !line.is(0, "n")) {
            throw line.error(0, "expected a row's type (N, E, L or G), not " + line.quote(0));
        }
        if (line.find(1, names) >= 0) {
            throw line.error(1, "the row " + line.quote(1) + " is declared twice");
        }
        String name = line.text(1);
        RowDraft row = type == 'N' ? draft.objectives.add(name, line.position(1)) : draft.addRow(name);
        if (type == 'N' && objective == null && (objectiveName == null || objectiveName.equals(name))) {
            objective = row;
            draft.objectives.prefer(row);
        }
        line.add(1, names);
        rows.add(row);
        types.add(type);
        rightSides.add(Double.NaN);
        ranges.add(Double.NaN);
    }

    /** A line of RHS or RANGES. The vector's name may be left out, which makes the number of fields even. */
    void readValues(boolean areRanges) throws ModelFormatException {
        dropComment(2);
        line.expect(2, 5, "a vector's name, then one or two pairs of a row and a number");
        int first = line.count() % 2;
        DoubleList values = areRanges ? ranges : rightSides;
        for (int field = first; field < line.count(); field += 2) {
            int row = line.lookUp(field, names, "row");
            double value = line.number(field + 1);
            if (first == 1) {
                (areRanges ? rangeName : rightSideName).check(line, 0);
            }
            if (!Double.isNaN(values.get(row)) && values.get(row) != value) {
                throw line.error(field, "the row " + line.quote(field) + " already has another value");
            }
            values.set(row, value);
        }
    }

    void finish(boolean maximize) throws ModelFormatException {
        if (objectiveName != null && !objectiveName.equals(objective().name)) {
            throw source.fileError("OBJNAME names '" + objectiveName + "', which is not a row of type N");
        }
        for (int k = 0; k < draft.objectives.count(); k++) {
            draft.objectives.get(k).maximize = maximize;
        }
        for (int i = 0; i < rows.size(); i++) {
            double side = Double.isNaN(rightSides.get(i)) ? 0 : rightSides.get(i);
            if (types.get(i) == 'N') {
                rows.get(i).add(Node.constant(side), -1);
            } else {
                setBounds(rows.get(i), types.get(i), ProblemDraft.boundOrInfinity(side), ranges.get(i));
            }
        }
    }

    /** A range R gives the missing side at a distance |R|. On an equation, its sign says which side that is. */
    private static void setBounds(RowDraft row, int type, double side, double range) {
        double absent = type == 'E' ? 0 : Double.POSITIVE_INFINITY;
        double width = Double.isNaN(range) ? absent : ProblemDraft.boundOrInfinity(Math.abs(range));
        boolean unlimited = Double.isInfinite(width);
        if (type == 'L' || (type == 'E' && range < 0)) {
            row.lower = unlimited ? -width : side - width;
            row.upper = side;
        } else {
            row.lower = side;
            row.upper = unlimited ? width : side + width;
        }
    }
}
