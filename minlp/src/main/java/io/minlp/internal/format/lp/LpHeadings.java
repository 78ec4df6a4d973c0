package io.minlp.internal.format.lp;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.source.Source;
import io.minlp.internal.format.source.Spelling;
import io.minlp.internal.format.source.Warnings;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Tells the headings of an LP file from its variables, which may have the same names. What follows a word decides
 * first, then the indentation, then the way the file spells its headings.
 */
final class LpHeadings {
    /** A heading of at most this many letters is an abbreviation, such as {@code gen} or {@code bins}. */
    private static final int LONGEST_ABBREVIATION = 4;

    /** A shorter word, such as {@code x} or {@code yy}, is hardly a heading. */
    private static final int SHORTEST_HEADING = 3;

    /** Two edits cover a pair of swapped letters. */
    private static final int MOST_SLIPS = 2;

    private final LpLexer in;
    private final Source source;
    private final LpVariables variables;
    private final Warnings warnings;

    LpSection section = LpSection.OBJECTIVE;

    /** Of the current section's heading. */
    private int indent;

    private boolean capitalised;
    private boolean abbreviated;

    /** How far the section's latest line is indented; -1 before its first. */
    private int itemIndent = -1;

    private boolean indentsConstraints;

    /** Where the heading last found ends. */
    private int headingEnd;

    /** Starts at the objective's heading. */
    LpHeadings(LpLexer in, LpVariables variables, Warnings warnings) {
        this.in = in;
        this.source = in.source;
        this.variables = variables;
        this.warnings = warnings;
        noteStyle();
    }

    /** The section that the current token opens, or null. */
    @Nullable
    LpSection at() throws ModelFormatException {
        if (in.kind != LpLexer.NAME || !in.opensLine || (in.fromGurobi && in.indent(in.start) > indent)) {
            return null;
        }
        LpSection next = spelledSection();
        if (next == null || !variables.atKnown()) {
            return next;
        }
        boolean indented = in.indent(in.start) > indent;
        if (headingEnd > in.end) {
            return indented && section.isList() ? null : next;
        }
        if (next == LpSection.END) {
            return source.at(in.nextWord(in.end)) < 0 ? next : null;
        }
        if (section == LpSection.OBJECTIVE) {
            return next;
        }
        return indented || (section.isList() && isListedVariable(next)) ? null : next;
    }

    /** Where a sum starts or a coefficient has been read: whether a name comes next, and not a heading. */
    boolean atVariable() throws ModelFormatException {
        if (in.kind != LpLexer.NAME || at() == null) {
            return in.kind == LpLexer.NAME;
        }
        // No section comes between the objective and the constraints.
        int next = in.nextWord(headingEnd);
        int end = wordEnd(next);
        String word = source.keyword(next, end);
        boolean alone = source.at(end) == '\n' || source.at(end) == '\r';
        return section == LpSection.OBJECTIVE
                && headingEnd == in.end
                && (word.equals("subject") || (alone && LpSection.named(word) == LpSection.CONSTRAINTS));
    }

    private @Nullable LpSection spelledSection() {
        int after = source.at(in.following());
        boolean hyphenated = source.at(in.end) == '-' && source.matches(in.start, in.end, "semi");
        if (!hyphenated && (isOperator(after) || in.isFollowedBy("free"))) {
            return null;
        }
        int end = hyphenated ? wordEnd(in.start) : in.end;
        String first = source.keyword(in.start, end);
        int second = in.following();
        if (!hyphenated && Character.isLetter(after)) {
            headingEnd = wordEnd(second);
            LpSection twoWords = LpSection.named(first + " " + source.keyword(second, headingEnd));
            if (twoWords != null) {
                return twoWords;
            }
        }
        headingEnd = end;
        return LpSection.named(first);
    }

    private static boolean isOperator(int c) {
        return c == ':' || c == '<' || c == '>' || c == '=' || c == '+' || c == '-';
    }

    private int wordEnd(int start) {
        int end = start;
        while (source.at(end) > ' ' && source.at(end) != ':' && source.at(end) != '\\') {
            end++;
        }
        return end;
    }

    /** Decides on a word that is both a variable and a heading, and stands where a heading would. */
    private boolean isListedVariable(LpSection next) throws ModelFormatException {
        if (itemIndent > indent || (itemIndent < 0 && in.indent(in.nextWord(in.end)) > indent)) {
            return false;
        }
        if (next == section || isCapitalised() != capitalised || (isAbbreviated() && !abbreviated)) {
            return true;
        }
        if (itemIndent < 0 && indentsConstraints) {
            return false;
        }
        throw in.error(in.quote() + " is ambiguous: it may be the variable or a heading; indent the variables of"
                + " this section, or rename it");
    }

    /** Moves past the heading that {@link #at} found. Gurobi writes a level after that of lazy constraints. */
    void enter(LpSection next) throws IOException {
        if (next == LpSection.UNSUPPORTED) {
            throw in.error("the section " + source.quote(in.start, headingEnd) + " is not supported");
        }
        if (section.isList() && isAbbreviated() && in.indent(in.start) > indent) {
            warnings.add(in.start, in.quote(), "is indented like a variable, but is read as a heading");
        }
        boolean lazy = source.matches(in.start, in.end, "lazy");
        section = next;
        itemIndent = -1;
        noteStyle();
        in.spaced = in.fromGurobi || next == LpSection.GENERAL_CONSTRAINTS;
        in.inSet = next == LpSection.SETS;
        in.moveTo(headingEnd);
        if (!in.opensLine && (in.kind == ':' || (lazy && in.kind == LpLexer.NUMBER && in.endsLine()))) {
            in.next();
        }
    }

    private void noteStyle() {
        indent = Math.max(0, in.indent(in.start));
        capitalised = isCapitalised();
        abbreviated = isAbbreviated();
    }

    /** Checks that the item which starts here is no heading that this reader does not know. */
    void startItem() throws ModelFormatException {
        if (!in.opensLine) {
            return;
        }
        if (in.kind == LpLexer.NAME && !in.atLabel() && !variables.atKnown() && looksLikeHeading()) {
            if (!section.isList()) {
                throw variables.unknownSection(in.start, in.end);
            }
            variables.suspectHeading();
        }
        itemIndent = in.indent(in.start);
        indentsConstraints |= section == LpSection.CONSTRAINTS && itemIndent > indent;
    }

    private boolean looksLikeHeading() {
        for (int position = in.start; position < in.end; position++) {
            if (!Character.isLetter(source.at(position)) && source.at(position) != '-') {
                return false;
            }
        }
        boolean outdented = in.indent(in.start) <= indent;
        if (in.end - in.start < SHORTEST_HEADING || (in.fromGurobi && !outdented)) {
            return false;
        }
        if (in.endsLine() && isMisspeltHeading()) {
            return true;
        }
        if (!section.isList()) {
            return in.endsLine() && Character.isLetterOrDigit(source.at(in.nextWord(in.end))) && outdented;
        }
        return outdented && (itemIndent > indent || (capitalised && isCapitalised()));
    }

    private boolean isMisspeltHeading() {
        String word = in.keyword();
        for (String heading : LpSection.LONG_HEADINGS) {
            if (word.charAt(0) == heading.charAt(0) && Spelling.editDistance(word, heading) <= MOST_SLIPS) {
                return true;
            }
        }
        return false;
    }

    private boolean isCapitalised() {
        return Character.isUpperCase(source.at(in.start));
    }

    private boolean isAbbreviated() {
        return in.end - in.start <= LONGEST_ABBREVIATION;
    }
}
