package io.minlp.internal.format.mps;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.draft.ColumnDraft;
import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.draft.RowDraft;
import io.minlp.internal.format.source.NameTable;
import io.minlp.internal.format.source.Source;
import java.util.BitSet;

/** The sections COLUMNS and BOUNDS. */
final class MpsColumns {
    private final MpsLine line;
    private final ProblemDraft draft;
    private final MpsRows rows;
    private final NameTable names;
    private final VectorName boundName = new VectorName("bounds");
    private final BitSet hasBound = new BitSet();
    private final BitSet hasLower = new BitSet();
    private boolean betweenMarkers;

    /** The column of the latest line of COLUMNS. */
    private int current = -1;

    MpsColumns(Source source, MpsLine line, ProblemDraft draft, MpsRows rows) {
        this.line = line;
        this.draft = draft;
        this.rows = rows;
        this.names = new NameTable(source.bytes());
    }

    int column(int field) throws ModelFormatException {
        return line.lookUp(field, names, "column");
    }

    boolean isColumn(int field) {
        return line.find(field, names) >= 0;
    }

    void dropComment(int firstField) {
        line.dropComment(firstField, names);
    }

    /** In fixed MPS, a blank name continues the column before. */
    void readEntries() throws ModelFormatException {
        int marker = line.count() < 3 ? -1 : line.is(1, "'marker'") ? 1 : line.count() - 2;
        if (marker > 0 && line.is(marker, "'marker'")) {
            dropComment(marker + 2);
            readMarker(line.count() - 1);
            return;
        }
        rows.dropComment(2);
        boolean continued = current >= 0 && line.count() % 2 == 0 && line.lacksFirstName();
        int first = continued ? 0 : 1;
        int fields = first + (line.count() > first + 2 ? 4 : 2);
        line.expect(fields, fields, "a column, then one or two pairs of a row and a number");
        if (!continued) {
            current = line.find(0, names);
            current = current < 0 ? addColumn(0) : current;
        }
        for (int field = first; field < fields; field += 2) {
            addEntry(field);
        }
    }

    /** SCIP lists each variable of a quadratic row once more, with a zero. */
    private void addEntry(int field) throws ModelFormatException {
        RowDraft row = rows.row(field);
        double value = line.finite(field + 1);
        if (value == 0) {
            return;
        }
        if (row.lastColumn() == current) {
            throw line.error(field, "the column '" + draft.column(current).name + "' has two entries in this row");
        }
        row.add(current, value);
    }

    /** An integer between markers is binary until BOUNDS mentions it, as in CPLEX, SCIP and HiGHS. */
    private int addColumn(int field) {
        ColumnDraft column = draft.addColumn(line.text(field));
        column.lower = 0;
        if (betweenMarkers) {
            column.makeBinary();
        }
        return line.add(field, names);
    }

    private void readMarker(int field) throws ModelFormatException {
        betweenMarkers = line.is(field, "'intorg'");
        if (!betweenMarkers && !line.is(field, "'intend'")) {
            throw line.error(field, "the marker " + line.text(field) + " is not supported, only 'INTORG' and 'INTEND'");
        }
    }

    void readBound() throws ModelFormatException {
        dropComment(3);
        String type = line.keyword(0);
        boolean needsValue = switch (type) {
            case "up", "lo", "fx", "li", "ui" -> true;
            case "fr", "mi", "pl", "bv", "sc", "si" -> false;
            default -> throw line.error(0, "unknown type of bound " + line.quote(0));
        };
        line.expect(needsValue ? 3 : 2, 4, "a type of bound, a vector's name, a column and a number");
        boolean named = line.count() == 4 || (line.count() == 3 && !needsValue && (isColumn(2) || !isColumn(1)));
        if (line.count() == 3 && needsValue && !isColumn(1) && isColumn(2)) {
            throw line.error(3, "expected the value of the bound");
        }
        int field = named ? 2 : 1;
        if (named) {
            boundName.check(line, 1);
        }
        double value = field + 1 < line.count() ? line.number(field + 1) : Double.POSITIVE_INFINITY;
        int index = isColumn(field) ? column(field) : addUnlistedColumn(field);
        setBound(index, type, ProblemDraft.boundOrInfinity(value));
    }

    /** Some programs leave a column without entries out of COLUMNS. */
    private int addUnlistedColumn(int field) {
        draft.warnings.add(
                line.position(field),
                line.quote(field),
                "is not in COLUMNS; it is taken as a new column, but may be misspelt");
        betweenMarkers = false;
        return addColumn(field);
    }

    private void setBound(int index, String type, double value) {
        ColumnDraft column = draft.column(index);
        if (!hasBound.get(index)) {
            hasBound.set(index);
            column.upper = Double.POSITIVE_INFINITY;
        }
        switch (type) {
            case "lo", "li" -> setLower(index, value);
            case "mi" -> setLower(index, Double.NEGATIVE_INFINITY);
            case "pl" -> column.upper = Double.POSITIVE_INFINITY;
            case "fx" -> setBoth(index, value, value);
            case "fr" -> setBoth(index, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            case "bv" -> setBoth(index, 0, 1);
            default -> {
                column.upper = value;
                if (value < 0 && !hasLower.get(index)) {
                    column.lower = Double.NEGATIVE_INFINITY;
                }
            }
        }
        column.integer |= type.equals("bv") || type.equals("li") || type.equals("ui") || type.equals("si");
        column.semiContinuous |= type.equals("sc") || type.equals("si");
    }

    private void setLower(int index, double lower) {
        hasLower.set(index);
        draft.column(index).lower = lower;
    }

    private void setBoth(int index, double lower, double upper) {
        setLower(index, lower);
        draft.column(index).upper = upper;
    }
}
