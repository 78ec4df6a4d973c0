package io.minlp.internal.format.mps;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.source.Source;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads an MPS file: finds its sections, and hands each line to the part that knows that section. */
public final class MpsReader {
    private static final int NO_SECTION = 0;
    private static final int SENSE = 1;
    private static final int OBJECTIVE_NAME = 2;
    private static final int ROWS = 3;
    private static final int COLUMNS = 4;
    private static final int RIGHT_SIDES = 5;
    private static final int RANGES = 6;
    private static final int BOUNDS = 7;
    private static final int QUADRATIC = 8;
    private static final int SETS = 9;
    private static final int INDICATORS = 10;
    private static final int GENERAL_CONSTRAINTS = 11;
    private static final int END = 12;

    private final Source source;
    private final boolean fixed;
    private final MpsLine line;
    private final ProblemDraft draft;
    private final MpsRows rows;
    private final MpsColumns columns;
    private @Nullable MpsExtensions extensions;
    private @Nullable MpsQuadratics quadratics;
    private @Nullable MpsGeneralConstraints generalConstraints;
    private int section = NO_SECTION;
    private boolean ended;
    private boolean maximize;
    private boolean hasSense;

    private MpsReader(Source source, String name, boolean fixed) {
        this.source = source;
        this.fixed = fixed;
        line = new MpsLine(source);
        draft = new ProblemDraft(source, name);
        rows = new MpsRows(source, line, draft);
        columns = new MpsColumns(source, line, draft, rows);
    }

    /**
     * Nothing in a file says whether it is fixed or free. The two agree unless a name holds a space, and then the free
     * reading fails. If both fail, the one that came further has found the real fault.
     */
    public static ProblemDraft read(Source source, String name) throws IOException {
        try {
            return new MpsReader(source, name, false).read();
        } catch (ModelFormatException freeFault) {
            int reached = source.mark();
            try {
                return new MpsReader(source, name, true).read();
            } catch (ModelFormatException fixedFault) {
                throw source.mark() > reached ? fixedFault : freeFault;
            }
        }
    }

    private ProblemDraft read() throws IOException {
        while (line.next()) {
            if (!startSection() && section != END) {
                readData();
            }
        }
        if (section != END) {
            throw source.error(source.bytes().length, "ENDATA is missing; the file is truncated");
        }
        if (line.maximizeComment >= 0 && !hasSense) {
            draft.warnings.add(
                    line.maximizeComment,
                    "this comment asks for a maximum,",
                    "but a file without OBJSENSE is minimised; to maximise, add the line 'OBJSENSE MAX' before ROWS");
        }
        rows.finish(maximize);
        return draft;
    }

    /** Data may start in the first column too, and rows and columns may be named like sections. */
    private boolean startSection() throws IOException {
        if (line.count() > 1 && line.isIndented() && section != NO_SECTION) {
            return false;
        }
        boolean listsColumns = section == SETS || section == GENERAL_CONSTRAINTS;
        if (listsColumns && line.isIndented() && columns.isColumn(0)) {
            return false;
        }
        String word = line.keyword(0);
        if (sectionOf(word) != NO_SECTION) {
            line.dropCommentAfterHeading();
        }
        if (word.equals("name") && (section < ROWS || section == END)) {
            draft.name = line.count() > 1 ? line.text(1) : draft.name;
            return true;
        }
        if (word.equals("csection")) {
            throw line.error(0, "cones (CSECTION) are not supported");
        }
        int next = line.count() > 2 ? NO_SECTION : sectionOf(word);
        if (next == NO_SECTION) {
            boolean setData = section == SETS && (word.equals("s1") || word.equals("s2") || word.indexOf(':') >= 0);
            if (line.count() == 1 && !line.isIndented() && section >= ROWS && section != END && !setData) {
                throw line.error(0, "the section " + line.quote(0) + " is not supported");
            }
            return false;
        }
        enter(next, word);
        return true;
    }

    private static int sectionOf(String word) {
        return switch (word) {
            case "objsense", "objsens", "objsen" -> SENSE;
            case "objname" -> OBJECTIVE_NAME;
            case "rows", "lazycons", "usercuts" -> ROWS;
            case "columns" -> COLUMNS;
            case "rhs" -> RIGHT_SIDES;
            case "ranges" -> RANGES;
            case "bounds" -> BOUNDS;
            case "quadobj", "qmatrix", "qsection", "qcmatrix" -> QUADRATIC;
            case "sos" -> SETS;
            case "indicators" -> INDICATORS;
            case "gencons" -> GENERAL_CONSTRAINTS;
            case "endata" -> END;
            default -> NO_SECTION;
        };
    }

    /** Old quadratic programs append their matrix after ENDATA. Other text there is commentary. */
    private void enter(int next, String word) throws IOException {
        if (ended && next != QUADRATIC && next != END) {
            throw line.error(0, "the section " + line.quote(0) + " comes after ENDATA");
        }
        if (word.equals("rows") && quadratics != null) {
            throw line.error(0, "ROWS must come before the quadratic terms");
        }
        if (section == QUADRATIC) {
            Objects.requireNonNull(quadratics).finish();
        } else if (section == GENERAL_CONSTRAINTS) {
            Objects.requireNonNull(generalConstraints).finish();
        }
        ended |= next == END;
        section = next;
        if (next == QUADRATIC) {
            quadratics = new MpsQuadratics(source, line, draft, rows, columns);
        } else if (next == GENERAL_CONSTRAINTS) {
            generalConstraints = new MpsGeneralConstraints(source, line, draft, columns);
        } else if (next == SENSE && line.count() == 2) {
            readSense(1);
        } else if (next == OBJECTIVE_NAME && line.count() == 2) {
            rows.chooseObjective(1);
        }
    }

    private void readData() throws IOException {
        if (fixed && section >= OBJECTIVE_NAME && section != SETS && section != GENERAL_CONSTRAINTS) {
            line.splitAtColumns();
        }
        switch (section) {
            case SENSE -> readSense(0);
            case OBJECTIVE_NAME -> rows.chooseObjective(0);
            case ROWS -> rows.readRow();
            case COLUMNS -> columns.readEntries();
            case RIGHT_SIDES -> rows.readValues(false);
            case RANGES -> rows.readValues(true);
            case BOUNDS -> columns.readBound();
            case QUADRATIC -> Objects.requireNonNull(quadratics).readLine();
            case GENERAL_CONSTRAINTS ->
                Objects.requireNonNull(generalConstraints).readLine();
            case SETS -> extensions().readSet();
            case INDICATORS -> extensions().readIndicator();
            default -> throw line.error(0, "expected a section of an MPS file, such as NAME or ROWS");
        }
    }

    private void readSense(int field) throws ModelFormatException {
        line.expect(field + 1, field + 1, "MIN or MAX alone");
        hasSense = true;
        maximize = switch (line.keyword(field)) {
            case "max", "maximize", "maximise" -> true;
            case "min", "minimize", "minimise" -> false;
            default -> throw line.error(field, "expected MIN or MAX, not " + line.quote(field));
        };
    }

    private MpsExtensions extensions() {
        if (extensions == null) {
            extensions = new MpsExtensions(line, draft, rows, columns);
        }
        return extensions;
    }
}
