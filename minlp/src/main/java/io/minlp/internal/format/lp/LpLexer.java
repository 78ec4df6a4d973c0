package io.minlp.internal.format.lp;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.source.Decimals;
import io.minlp.internal.format.source.Source;
import java.io.IOException;

/** Splits an LP file into tokens, one at a time. */
final class LpLexer {
    // Any other token is a single character, and is its own kind. All spellings of a relation are '<', '>' or '='.
    static final int END = -1;
    static final int NAME = -2;
    static final int NUMBER = -3;
    static final int IMPLIES = -4;

    /** The longest name that CPLEX allows, which bounds the search for a closing bracket. */
    private static final int LONGEST_SUBSCRIPT = 255;

    final Source source;
    int kind;
    int start;
    int end;
    double number;

    /** Whether the current token is the first on its line. */
    boolean opensLine;

    private final Decimals decimals;

    LpLexer(Source source) {
        this.source = source;
        this.decimals = new Decimals(source.bytes(), false);
    }

    void next() throws IOException {
        opensLine = end == 0;
        start = end;
        for (int c = source.at(start); (c >= 0 && c <= ' ') || c == '\\'; c = source.at(start)) {
            opensLine |= c == '\n' || c == '\r';
            start = c == '\\' ? source.lineEnd(start) : start + 1;
        }
        source.reach(start);
        int c = source.at(start);
        end = c < 0 ? start : start + 1;
        if (c < 0) {
            kind = END;
        } else if (isDigit(c) || (c == '.' && isDigit(source.at(end)))) {
            readNumber();
        } else if (isNamePart(c) && c != '/' && c != '.' && c != ',' && c != ';') {
            readName();
        } else {
            kind = symbol(c);
        }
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
        return isNamePart(c) || c == '-';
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
        return kind == NAME && (source.matches(start, end, "inf") || source.matches(start, end, "infinity"));
    }

    boolean accept(int expected) throws IOException {
        if (kind != expected) {
            return false;
        }
        next();
        return true;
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

    ModelFormatException expected(String what) {
        return error("expected " + what
                + (kind == END ? " before the end of the file" : ", not " + source.quote(start, end)));
    }
}
