package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.source.Decimals;
import io.minlp.internal.format.source.Source;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Splits AMPL text into tokens, one at a time. */
final class ModLexer {
    // Any other token is a single character, and is its own kind.
    static final int END = -1;
    static final int NAME = -2;
    static final int NUMBER = -3;
    static final int STRING = -4;
    static final int AT_MOST = -5;
    static final int AT_LEAST = -6;
    static final int ASSIGN = -7;
    static final int IMPLIES = -8;
    static final int RANGE = -9;
    static final int UNEQUAL = -10;
    static final int AND = -11;

    final Source source;
    int kind;
    int start;
    int end;
    double number;

    /** In data, a name may hold signs and points and start with a digit, and a number has its sign. */
    boolean inData;

    private final Decimals decimals;

    ModLexer(Source source) {
        this.source = source;
        this.decimals = new Decimals(source.bytes(), true);
    }

    /** Makes the token at a position the current one. */
    void moveTo(int position) throws IOException {
        end = position;
        next();
    }

    void next() throws IOException {
        start = skipBlanks(end);
        source.reach(start);
        int c = source.at(start);
        end = start + 1;
        if (c < 0) {
            kind = END;
            end = start;
        } else if (inData && isInDatum(c)) {
            readDatum();
        } else if (isLetter(c)) {
            readName();
        } else if (isDigit(c) || (c == '.' && isDigit(source.at(end)))) {
            readNumber();
        } else if (c == '"' || c == '\'') {
            readString(c);
        } else {
            kind = symbol(c);
        }
    }

    /** The first character of the next token. */
    int peek() throws ModelFormatException {
        return source.at(skipBlanks(end));
    }

    private int skipBlanks(int from) throws ModelFormatException {
        int position = from;
        while (true) {
            int c = source.at(position);
            if (c >= 0 && c <= ' ') {
                position++;
            } else if (c == '#') {
                position = source.lineEnd(position);
            } else if (c == '/' && source.at(position + 1) == '*') {
                position = commentEnd(position);
            } else {
                return position;
            }
        }
    }

    private int commentEnd(int opening) throws ModelFormatException {
        for (int position = opening + 2; source.at(position) >= 0; position++) {
            if (source.at(position) == '*' && source.at(position + 1) == '/') {
                return position + 2;
            }
        }
        throw source.error(opening, "this comment is never closed");
    }

    private void readName() {
        kind = NAME;
        while (isLetter(source.at(end)) || isDigit(source.at(end))) {
            end++;
        }
        if (end == start + 1 && source.at(start + 3) == '.' && source.matches(start, start + 4, "s.t.")) {
            end = start + 4;
        }
    }

    private void readNumber() {
        kind = NUMBER;
        number = decimals.scan(start, source.bytes().length);
        end = decimals.end();
        if (source.at(end - 1) == '.' && source.at(end) == '.') {
            end--;
        }
    }

    private void readDatum() {
        while (isInDatum(source.at(end))) {
            end++;
        }
        number = Atoms.parse(text());
        kind = end == start + 1 && source.at(start) == '.' ? '.' : Double.isNaN(number) ? NAME : NUMBER;
    }

    private static boolean isInDatum(int c) {
        return isLetter(c) || isDigit(c) || c == '+' || c == '-' || c == '.';
    }

    /** A doubled quote stands for itself. */
    private void readString(int quote) throws ModelFormatException {
        kind = STRING;
        while (source.at(end) != quote || source.at(end + 1) == quote) {
            end += source.at(end) == quote ? 2 : 1;
            if (source.at(end) < 0) {
                throw error("this string is never closed");
            }
        }
        end++;
    }

    private int symbol(int c) {
        int second = source.at(end);
        int pair = switch (c) {
            case '<' -> second == '=' ? AT_MOST : second == '>' ? UNEQUAL : 0;
            case '!' -> second == '=' ? UNEQUAL : 0;
            case '&' -> second == c ? AND : 0;
            case '|' -> second == c ? c : 0;
            case '>' -> second == '=' ? AT_LEAST : 0;
            case ':' -> second == '=' ? ASSIGN : 0;
            case '=' -> second != '=' ? 0 : source.at(end + 1) == '>' ? IMPLIES : '=';
            case '*' -> second == '*' ? '^' : 0;
            case '.' -> second == '.' ? RANGE : 0;
            default -> 0;
        };
        end += pair == 0 ? 0 : pair == IMPLIES ? 2 : 1;
        return pair == 0 ? c : pair;
    }

    private static boolean isLetter(int c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c >= 0x80;
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    String text() {
        return source.text(start, end);
    }

    /** The current string without its quotes. */
    String string() {
        String quote = source.text(start, start + 1);
        return Atoms.symbol(source.text(start + 1, end - 1).replace(quote + quote, quote));
    }

    boolean atWord(String word) {
        return kind == NAME && source.matches(start, end, word);
    }

    /** Whether the token after the current one is a word. */
    boolean precedesWord(String word) throws ModelFormatException {
        int from = skipBlanks(end);
        int to = from + word.length();
        return source.at(to - 1) >= 0
                && source.matches(from, to, word)
                && !isLetter(source.at(to))
                && !isDigit(source.at(to));
    }

    /** The current name in lower case, or an empty string. */
    String keyword() {
        return kind == NAME ? source.keyword(start, end) : "";
    }

    String quote() {
        return source.quote(start, end);
    }

    boolean accept(int expected) throws IOException {
        if (kind != expected) {
            return false;
        }
        next();
        return true;
    }

    boolean acceptWord(String word) throws IOException {
        return atWord(word) && accept(NAME);
    }

    void expect(int expected, String what) throws IOException {
        if (!accept(expected)) {
            throw expected(what);
        }
    }

    /** Moves past the next semicolon, or to the end. */
    void skipStatement() throws IOException {
        while (kind != END && !accept(';')) {
            next();
        }
    }

    ModelFormatException error(String cause) {
        return source.error(start, cause);
    }

    /** The error for an unexpected token. One that belongs to the rest of AMPL is refused by name. */
    ModelFormatException expected(String what) {
        String feature = unsupportedFeature();
        if (feature != null) {
            return error(feature + " not supported");
        }
        boolean decimalComma = kind == ',' && isDigit(source.at(end));
        return error("expected " + what + (kind == END ? " before the end of the file" : ", not " + quote())
                + (decimalComma ? "; write decimals with a point" : ""));
    }

    @Nullable
    String unsupportedFeature() {
        return switch (kind) {
            case '<', '>' -> source.at(end) == kind ? "piecewise-linear terms are" : "strict inequalities are";
            case '!', '|', AND, UNEQUAL -> "logical operators outside the condition of an 'if' are";
            default ->
                switch (keyword()) {
                    case "ordered", "circular" -> "ordered sets are";
                    case "complements" -> "complementarity constraints are";
                    case "function" -> "external functions are";
                    case "or", "and", "not" -> quote() + " outside the condition of an 'if' is";
                    default -> null;
                };
        };
    }
}
