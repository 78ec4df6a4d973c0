package io.minlp.internal.format.lp;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.source.NameTable;
import io.minlp.internal.format.source.Source;
import io.minlp.internal.linalg.IntList;
import java.io.IOException;
import java.util.BitSet;

/** The variables of an LP file. Each is declared where it first appears, so a typo makes one too; this looks for those. */
final class LpVariables {
    private final LpLexer in;
    private final Source source;
    private final ProblemDraft draft;
    private final NameTable names;

    /** Where each name first appears. */
    private final IntList starts = new IntList();

    private final IntList ends = new IntList();

    /** Those that the objective, a constraint or a set has. */
    private final BitSet used = new BitSet();

    private final BitSet headingLike = new BitSet();

    LpVariables(LpLexer in, ProblemDraft draft) {
        this.in = in;
        this.source = in.source;
        this.draft = draft;
        this.names = new NameTable(source.bytes());
    }

    boolean atKnown() {
        return in.kind == LpLexer.NAME && names.find(in.start, in.end) >= 0;
    }

    /** Moves past a variable of the objective, a constraint or a set, and returns its column. */
    int use() throws IOException {
        int column = mention();
        used.set(column);
        return column;
    }

    /** Moves past a variable that is given a bound or a type, and returns its column. */
    int mention() throws IOException {
        if (in.kind != LpLexer.NAME) {
            throw in.expected("a variable");
        }
        int column = names.find(in.start, in.end);
        if (column < 0) {
            column = names.add(in.start, in.end);
            starts.add(in.start);
            ends.add(in.end);
            draft.addColumn(in.text()).lower = 0;
        }
        in.next();
        return column;
    }

    /** Notes that the new name which comes next is a heading, unless a later constraint has it. */
    void suspectHeading() {
        headingLike.set(starts.size());
    }

    ModelFormatException unknownSection(int start, int end) {
        return source.error(start, source.quote(start, end) + " is neither a known section nor a variable in use");
    }

    /** Refuses, or warns of, the names that are likely to be mistakes. */
    void check() throws IOException {
        for (int column = 0; column < starts.size(); column++) {
            source.poll();
            int start = starts.get(column);
            int end = ends.get(column);
            if (!used.get(column) && headingLike.get(column)) {
                throw unknownSection(start, end);
            } else if (!used.get(column)) {
                draft.warnings.add(
                        start,
                        source.quote(start, end),
                        "is in no constraint and not in the objective; it is taken as a new variable, but may be misspelt");
            } else if (in.fromGurobi && isFormula(start, end)) {
                draft.warnings.add(
                        start,
                        source.quote(start, end),
                        "is read as one name, as in Gurobi; in a formula, set the terms apart by spaces");
            }
        }
    }

    /** Whether a name, after any label, is made of other variables, numbers and operators, as {@code 2x-y} is. */
    private boolean isFormula(int start, int end) {
        boolean hasVariable = false;
        boolean hasOtherWord = false;
        for (int from = start; from < end; ) {
            int to = from;
            while (to < end && "+-*^<>=:".indexOf(source.at(to)) < 0) {
                to++;
            }
            while (from < to && (Character.isDigit(source.at(from)) || source.at(from) == '.')) {
                from++;
            }
            if (from < to) {
                boolean known = to - from < end - start && names.find(from, to) >= 0;
                hasVariable |= known;
                hasOtherWord |= !known && source.at(to) != ':';
            }
            from = to + 1;
        }
        return hasVariable && !hasOtherWord;
    }
}
