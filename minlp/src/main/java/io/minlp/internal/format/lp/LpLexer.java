package io.minlp.internal.format.lp;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.source.Decimals;
import io.minlp.internal.format.source.Source;
import java.io.IOException;

/**
 * Splits an LP file into tokens, one at a time. For CPLEX an operator ends a name, so {@code x-y} is a difference. For
 * Gurobi only a space does, so it is one name.
 */
final class LpLexer {
    // Any other token is a single character, and is its own kind. All spellings of a relation are '<', '>' or '='.
    static final int END = -1;
    static final int NAME = -2;
    static final int NUMBER = -3;
    static final int IMPLIES = -4;

    /** The longest name that CPLEX allows, which bounds the search for a closing bracket. */
    private static final int LONGEST_SUBSCRIPT = 255;

    /** The comment with which Gurobi opens its files. */
    private static final String GUROBI_HEADER = "LP format - for model browsing";

    final Source source;
    final boolean fromGurobi;

    /** Whether only a space ends a name. */
    boolean spaced;

    /** Whether a colon sets a member of an ordered set apart from its weight, even so. */
    boolean inSet;

    int kind;
    int start;
    int end;
    double number;

    /** Whether the current token is the first on its line. */
    boolean opensLine;

    private final Decimals decimals;
    private int previousStart;
    private int previousEnd;

    LpLexer(Source source) {
        this.source = source;
        this.decimals = new Decimals(source.bytes(), false);
        fromGurobi = source.text(0, nextWord(0)).contains(GUROBI_HEADER);
        spaced = fromGurobi;
    }

    /** The first position from this one on that is neither blank nor in a comment. */
    int nextWord(int from) {
        int position = from;
        for (int c = source.at(position); (c >= 0 && c <= ' ') || c == '\\'; c = source.at(position)) {
            position = c == '\\' ? source.lineEnd(position) : position + 1;
        }
        return position;
    }

    /** How many blanks come before a position on its line; -1 if anything else does. */
    int indent(int position) {
        int first = position;
        while (first > 0 && source.at(first - 1) <= ' ' && !isLineBreak(source.at(first - 1))) {
            first--;
        }
        return first == 0 || isLineBreak(source.at(first - 1)) ? position - first : -1;
    }

    private static boolean isLineBreak(int c) {
        return c == '\n' || c == '\r';
    }

    /** Reads the first token from a position on. */
    void moveTo(int position) throws IOException {
        end = position;
        next();
    }

    void next() throws IOException {
        previousStart = Math.min(start, end);
        previousEnd = end;
        start = nextWord(end);
        opensLine = indent(start) >= 0;
        source.reach(start);
        int c = source.at(start);
        end = c < 0 ? start : start + 1;
        if (c < 0) {
            kind = END;
        } else if (spaced && isNamePart(c) && c != '/') {
            readWord();
        } else if (startsNumber()) {
            readNumber();
        } else if (isNamePart(c) && c != '/' && c != '.' && c != ',' && c != ';') {
            readName();
        } else {
            kind = symbol(c);
        }
    }

    private boolean startsNumber() {
        return isDigit(source.at(start)) || (source.at(start) == '.' && isDigit(source.at(start + 1)));
    }

    /** A word may start with a digit, and its subscript may hold spaces. Colons at its end are tokens of their own. */
    private void readWord() {
        int colon = -1;
        for (int c = source.at(end); c > ' ' && c != '\\'; c = source.at(++end)) {
            colon = c == ':' ? end : colon;
            end = c == '[' ? subscriptEnd() : end;
        }
        end = inSet && colon >= 0 ? colon : end;
        while (source.at(end - 1) == ':') {
            end--;
        }
        number = startsNumber() ? decimals.scan(start, end) : Double.NaN;
        kind = !Double.isNaN(number) && decimals.end() == end ? NUMBER : NAME;
    }

    /** The bracket that closes the one at {@code end}, or else {@code end}. */
    private int subscriptEnd() {
        for (int position = end + 1; position < end + LONGEST_SUBSCRIPT; position++) {
            int c = source.at(position);
            if (c < ' ' || c == '[' || c == ']') {
                return c == ']' ? position : end;
            }
        }
        return end;
    }

    private void readNumber() throws ModelFormatException {
        kind = NUMBER;
        number = decimals.scan(start, source.bytes().length);
        end = decimals.end();
        if (source.at(end) == ',' || source.at(end) == '.') {
            throw source.error(end, "a number has one decimal point and no commas");
        }
    }

    /** Brackets enclose quadratic terms, but Gurobi and JuMP also write them as subscripts, without spaces. */
    private void readName() {
        kind = NAME;
        while (true) {
            while (isNamePart(source.at(end))) {
                end++;
            }
            int closing = source.at(end) == '[' ? end + 1 : end;
            while (closing > end && closing < end + LONGEST_SUBSCRIPT && isSubscriptPart(source.at(closing))) {
                closing++;
            }
            if (closing == end || source.at(closing) != ']') {
                return;
            }
            end = closing + 1;
        }
    }

    private int symbol(int c) throws ModelFormatException {
        int second = source.at(end);
        if (c == '<' && second == '-' && source.at(end + 1) == '>') {
            throw error("equivalences (<->) are not supported, only indicators with ->");
        }
        if (c == '-' && second == '>') {
            end++;
            return IMPLIES;
        }
        if (c == '=' && (second == '<' || second == '>')) {
            end++;
            return second;
        }
        if ((c == '<' || c == '>' || c == '=') && second == '=') {
            end++;
        }
        return c;
    }

    private static boolean isNamePart(int c) {
        return switch (c) {
            case '+', '-', '*', '^', '<', '>', '=', ':', '[', ']', '\\' -> false;
            default -> c > ' ';
        };
    }

    private static boolean isSubscriptPart(int c) {
        return isNamePart(c) || c == '-' || c == ':';
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    /** The position of the next character on this line that is not blank. */
    int following() {
        int position = end;
        while (source.at(position) == ' ' || source.at(position) == '\t') {
            position++;
        }
        return position;
    }

    /** Whether the current token is the last on its line. */
    boolean endsLine() {
        int next = source.at(following());
        return next < 0 || next == '\\' || isLineBreak(next);
    }

    /** Whether the current token is a word, given in lower case. */
    boolean is(String word) {
        return source.matches(start, end, word);
    }

    /** Whether the current token is a name that a colon follows. */
    boolean atLabel() {
        return kind != END && source.at(following()) == ':';
    }

    /** Whether a word, given in lower case, comes next on this line. */
    boolean isFollowedBy(String word) {
        int from = following();
        int to = from + word.length();
        return to <= source.bytes().length && source.matches(from, to, word) && !isNamePart(source.at(to));
    }

    boolean atRelation() {
        return kind == '<' || kind == '>' || kind == '=';
    }

    boolean atInfinity() {
        return kind == NAME && (is("inf") || is("infinity"));
    }

    boolean accept(int expected) throws IOException {
        if (kind != expected) {
            return false;
        }
        next();
        return true;
    }

    /** Moves past one character, even if that is only the start of the current token. */
    boolean acceptCharacter(char expected) throws IOException {
        if (source.at(start) != expected) {
            return false;
        }
        moveTo(start + 1);
        return true;
    }

    /** Moves past a finite number, even if that is only the start of the current token. */
    double leadingNumber() throws IOException {
        double value = decimals.scan(start, source.bytes().length);
        if (!Double.isFinite(value)) {
            throw expected("a number");
        }
        moveTo(decimals.end());
        return value;
    }

    void expect(int expected, String what) throws IOException {
        if (!accept(expected)) {
            throw expected(what);
        }
    }

    /** Moves past any signs, and returns their product. */
    double signs() throws IOException {
        double sign = 1;
        for (; kind == '+' || kind == '-'; next()) {
            sign = kind == '-' ? -sign : sign;
        }
        return sign;
    }

    /** A number with its signs, which may be infinite. */
    double value() throws IOException {
        double sign = signs();
        if (kind != NUMBER && !atInfinity()) {
            throw expected("a number");
        }
        double value = kind == NUMBER ? number : Double.POSITIVE_INFINITY;
        next();
        return sign * value;
    }

    int relation() throws IOException {
        int relation = kind;
        if (!atRelation()) {
            throw expected("'+', '-', '<=', '>=' or '='");
        }
        next();
        return relation;
    }

    String text() {
        return source.text(start, end);
    }

    /** The current name in lower case, or an empty string. */
    String keyword() {
        return kind == NAME ? source.keyword(start, end) : "";
    }

    ModelFormatException error(String cause) {
        return source.error(start, cause);
    }

    String quote() {
        return source.quote(start, end);
    }

    ModelFormatException expected(String what) {
        boolean joined = spaced && (holdsOperator(previousStart, previousEnd) || holdsOperator(start, end));
        return error("expected " + what + (kind == END ? " before the end of the file" : ", not " + quote())
                + (joined ? "; in Gurobi's format, only spaces set words apart" : ""));
    }

    private boolean holdsOperator(int from, int to) {
        for (int position = from + 1; position < to && isNamePart(source.at(from)); position++) {
            if (!isNamePart(source.at(position)) || source.at(position) == '(' || source.at(position) == ')') {
                return true;
            }
        }
        return false;
    }
}
