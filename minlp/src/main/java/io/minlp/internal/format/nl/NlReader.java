package io.minlp.internal.format.nl;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.draft.ColumnDraft;
import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.draft.RowDraft;
import io.minlp.internal.format.source.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads a {@code .nl} file, text or binary, segment by segment. */
public final class NlReader {
    private final NlLayout layout;
    private final NlScanner in;
    private final ProblemDraft draft;
    private final NlExpressionReader expressions;
    private final VariableOrder order;
    private final int variables;
    private final int constraints;

    /** Which segments have been read, so that none is missing and none comes twice. */
    private final boolean[] hasBody;

    private final boolean[] hasLinearPart;
    private boolean hasRanges;
    private boolean hasBounds;
    private long jacobianEntries;
    private long gradientEntries;

    private @Nullable SuffixReader suffixes;

    private NlReader(NlLayout layout, NlScanner in, String name) {
        this.layout = layout;
        this.in = in;
        variables = layout.header.variables();
        constraints = layout.header.constraints();
        draft = new ProblemDraft(in.source, name);
        expressions = new NlExpressionReader(in, draft.algebra, variables, (int) layout.definedVariables);
        order = new VariableOrder(layout);
        hasBody = new boolean[constraints + layout.logicalConstraints + layout.header.objectives()];
        hasLinearPart = new boolean[hasBody.length];
    }

    /**
     * Reads a model.
     *
     * @param name the file's name without its extension
     * @param file where to look for the files of names, or null
     */
    public static ProblemDraft read(Source source, String name, @Nullable Path file) throws IOException {
        try {
            return parse(source, name, file);
        } catch (ModelFormatException e) {
            // Programs write these files, so only one that fails is searched for an editor's spaces and signs.
            Source plain = (source.at(0) | ' ') == 'g' ? source.asText() : source;
            if (Arrays.equals(plain.bytes(), source.bytes())) {
                throw e;
            }
            return parse(plain, name, file);
        }
    }

    private static ProblemDraft parse(Source source, String name, @Nullable Path file) throws IOException {
        TextScanner text = new TextScanner(source);
        NlLayout layout = new NlLayout(text);
        layout.checkAgainst(source, source.bytes().length - text.position);
        NlScanner in = layout.binary ? BinaryScanner.after(text, layout.bigEndian) : text;
        return new NlReader(layout, in, name).read(file);
    }

    private ProblemDraft read(@Nullable Path file) throws IOException {
        int rows = constraints + layout.logicalConstraints;
        for (int j = 1; j <= variables; j++) {
            in.source.poll();
            draft.addColumn("x" + j);
        }
        for (int i = 1; i <= rows; i++) {
            in.source.poll();
            draft.addRow("c" + i);
        }
        for (int k = 0; k < layout.header.objectives(); k++) {
            in.source.poll();
            draft.objectives.add(k == 0 ? "objective" : "objective" + (k + 1), layout.sizesPosition);
        }
        if (file != null) {
            NlNames.apply(draft, rows, in.source, file);
        }
        while (!in.atEnd()) {
            readSegment();
        }
        checkComplete();
        order.markIntegers(draft, in.source);
        if (suffixes != null) {
            suffixes.addSets();
        }
        return draft;
    }

    private void readSegment() throws IOException {
        switch (in.key()) {
            case 'C' -> {
                RowDraft row = claim(hasBody, in.index(constraints, "constraint"));
                in.endLine();
                readBody(row);
            }
            case 'O' -> {
                RowDraft objective = claim(hasBody, objectiveSlot());
                objective.maximize = in.index(2, "objective sense") == 1;
                in.endLine();
                readBody(objective);
            }
            case 'L' -> {
                RowDraft row = claim(hasBody, constraints + in.index(layout.logicalConstraints, "logical constraint"));
                in.endLine();
                new IndicatorReader(in, expressions, draft).read(row);
            }
            case 'V' -> expressions.readDefinition();
            case 'J' -> jacobianEntries += readLinear(in.index(constraints, "constraint"));
            case 'G' -> gradientEntries += readLinear(objectiveSlot());
            case 'r' -> readRanges();
            case 'b' -> readBounds();
            case 'x' -> readStart(true);
            case 'd' -> readStart(false);
            case 'k', 'K' -> skipColumnCounts();
            case 'S' -> suffixes().read();
            case 'F' -> throw externalFunction();
            default -> throw in.error("expected a segment: one of the letters C, O, V, L, S, J, G, b, r, k, x and d");
        }
    }

    private void readBody(RowDraft row) throws IOException {
        row.add(expressions.read(), 1);
        order.noteExpression(expressions.variablesEnd);
    }

    private int objectiveSlot() throws IOException {
        return constraints + layout.logicalConstraints + in.index(layout.header.objectives(), "objective");
    }

    private RowDraft claim(boolean[] seen, int slot) throws ModelFormatException {
        if (seen[slot]) {
            throw in.error("this segment comes twice");
        }
        seen[slot] = true;
        int rows = constraints + layout.logicalConstraints;
        return slot < rows ? draft.row(slot) : draft.objectives.get(slot - rows);
    }

    private int readLinear(int slot) throws IOException {
        RowDraft row = claim(hasLinearPart, slot);
        int count = in.length();
        in.endLine();
        for (int k = 0; k < count; k++) {
            int column = in.index(variables, "variable");
            row.add(column, in.finite());
            order.noteEntry(slot, column);
            in.endLine();
        }
        return count;
    }

    private void readRanges() throws IOException {
        hasRanges = true;
        in.endLine();
        for (int i = 0; i < constraints; i++) {
            RowDraft row = draft.row(i);
            int kind = in.key();
            row.lower = lower(kind);
            row.upper = upper(kind, row.lower);
        }
    }

    private void readBounds() throws IOException {
        hasBounds = true;
        in.endLine();
        for (int j = 0; j < variables; j++) {
            ColumnDraft column = draft.column(j);
            int kind = in.key();
            column.lower = lower(kind);
            column.upper = upper(kind, column.lower);
        }
    }

    /** The kinds are 0 for two bounds, 1 for an upper, 2 for a lower, 3 for none and 4 for a fixed value. */
    private double lower(int kind) throws IOException {
        return switch (kind) {
            case '0', '2', '4' -> in.real();
            case '1', '3' -> Double.NEGATIVE_INFINITY;
            case '5' -> throw in.error("complementarity constraints are not supported");
            default -> throw in.error("expected a kind of bound from 0 to 4");
        };
    }

    private double upper(int kind, double lower) throws IOException {
        double upper = kind <= '1' ? in.real() : kind == '4' ? lower : Double.POSITIVE_INFINITY;
        in.endLine();
        return upper;
    }

    /** Initial values; those of the multipliers are of no use here. */
    private void readStart(boolean primal) throws IOException {
        int count = in.length();
        in.endLine();
        if (primal) {
            order.noteStartValues(count);
        }
        for (int k = 0; k < count; k++) {
            int index = primal ? in.index(variables, "variable") : in.index(constraints, "constraint");
            double value = in.real();
            in.endLine();
            if (primal) {
                draft.column(index).setStart(value);
            }
        }
    }

    private void skipColumnCounts() throws IOException {
        int count = in.length();
        in.endLine();
        for (int k = 0; k < count; k++) {
            in.count();
            in.endLine();
        }
    }

    private SuffixReader suffixes() {
        if (suffixes == null) {
            suffixes = new SuffixReader(in, draft);
        }
        return suffixes;
    }

    private ModelFormatException externalFunction() throws IOException {
        in.integer();
        in.integer();
        in.integer();
        String name = in.name();
        return in.error("external functions are not supported: '" + name + "'");
    }

    private void checkComplete() throws ModelFormatException {
        for (int slot = 0; slot < hasBody.length; slot++) {
            if (!hasBody[slot] && (slot < layout.nonlinearConstraints || slot >= constraints)) {
                throw missing("the expression of '" + claim(hasBody, slot).name + "' is");
            }
        }
        if (constraints > 0 && !hasRanges) {
            throw missing("the bounds of the constraints (segment r) are");
        }
        if (variables > 0 && !hasBounds) {
            throw missing("the bounds of the variables (segment b) are");
        }
        if (jacobianEntries < layout.jacobianEntries || gradientEntries < layout.gradientEntries) {
            throw missing("linear terms that the header counts (segments J and G) are");
        }
    }

    private ModelFormatException missing(String what) {
        return in.source.error(in.position, what + " missing; the file is truncated or corrupt");
    }
}
