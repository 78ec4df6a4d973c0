package io.minlp.internal.format.mps;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.draft.RowDraft;
import io.minlp.internal.format.draft.SetDraft;
import io.minlp.internal.problem.Row;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The sections that go beyond linear programs: quadratic terms, special ordered sets and indicators. */
final class MpsExtensions {
    private final MpsLine line;
    private final ProblemDraft draft;
    private final MpsRows rows;
    private final MpsColumns columns;

    private RowDraft quadraticRow;
    private double diagonalFactor;
    private double offDiagonalFactor;

    /** The pairs of columns in a section that holds one triangle; null in one that holds the whole matrix. */
    private @Nullable Set<Long> triangle;

    private @Nullable SetDraft set;

    MpsExtensions(MpsLine line, ProblemDraft draft, MpsRows rows, MpsColumns columns) {
        this.line = line;
        this.draft = draft;
        this.rows = rows;
        this.columns = columns;
        this.quadraticRow = rows.objective();
    }

    /** QCMATRIX gives xᵀQx and the others ½xᵀQx. QUADOBJ and QSECTION list one triangle, the others all of Q. */
    void startQuadratic(String section) throws ModelFormatException {
        boolean constraint = section.equals("qcmatrix");
        if (constraint) {
            line.expect(2, 2, "the name of a row");
        }
        boolean oneTriangle = section.equals("quadobj") || section.equals("qsection");
        boolean named = line.count() == 2 && (constraint || section.equals("qsection"));
        quadraticRow = named ? rows.row(1) : rows.objective();
        diagonalFactor = constraint ? 1 : 0.5;
        offDiagonalFactor = oneTriangle ? 1 : diagonalFactor;
        triangle = oneTriangle ? new HashSet<>() : null;
    }

    void readQuadratic() throws ModelFormatException {
        int fields = line.count() > 3 ? 5 : 3;
        line.expect(fields, fields, "two columns and a number");
        int first = columns.column(0);
        for (int field = 1; field < fields; field += 2) {
            int second = columns.column(field);
            int low = Math.min(first, second);
            int high = Math.max(first, second);
            if (triangle != null && !triangle.add((long) low * draft.columnCount() + high)) {
                throw line.error(field, "this pair comes twice; list one triangle here, or both under QMATRIX");
            }
            double factor = low == high ? diagonalFactor : offDiagonalFactor;
            quadraticRow.add(draft.algebra.quadratic(low, high), factor * line.finite(field + 1));
        }
    }

    /** A set opens with {@code S1 [SOS] [name] [priority]}, and a member is {@code [set] column weight}. */
    void readSet() throws ModelFormatException {
        boolean typed = line.is(0, "s1") || line.is(0, "s2");
        boolean member = line.count() == 2 ? columns.isColumn(0) : line.count() == 3 && columns.isColumn(1);
        if (typed && (set == null || !member)) {
            int field = line.count() > 2 && line.is(1, "sos") ? 2 : 1;
            String name = field < line.count() ? line.text(field) : "sos" + (draft.setCount() + 1);
            set = draft.addSet(name, line.is(0, "s1") ? 1 : 2);
            return;
        }
        if (set == null) {
            throw line.error(0, "expected S1 or S2; sets of other types are not supported");
        }
        if (!columns.isColumn(line.count() - 1)) {
            line.splitAtColon();
        }
        line.expect(2, 3, "a column and its weight");
        set.add(columns.column(line.count() - 2), line.finite(line.count() - 1));
    }

    void readIndicator() throws ModelFormatException {
        line.expect(4, 4, "IF, a row, a binary column, and 0 or 1");
        if (!line.is(0, "if")) {
            throw line.error(0, "indicators of type " + line.quote(0) + " are not supported, only IF");
        }
        RowDraft row = rows.row(1);
        if (row.condition != null || !rows.isConstraint(1)) {
            throw line.error(1, "the row " + line.quote(1) + " is the objective, or already has an indicator");
        }
        double value = line.number(3);
        if (value != 0 && value != 1) {
            throw line.error(3, "expected 0 or 1");
        }
        row.condition = new Row.Condition(columns.column(2), value == 1);
    }
}
