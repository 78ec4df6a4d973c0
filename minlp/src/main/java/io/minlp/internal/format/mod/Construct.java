package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import org.jspecify.annotations.Nullable;

/** The operators and other forms of an expression. A higher precedence binds more tightly; 0 is no operator. */
enum Construct {
    LITERAL(0),
    DUMMY(0),
    REFERENCE(0),
    CALL(0),
    TUPLE(0),
    LISTED_SET(0),
    INDEXED_SET(0),

    /** The bottom of one expression's operators, while it is parsed. */
    START(0),

    /** Opens a group, which {@link #THEN} closes. */
    IF(0),
    OR(1),
    FORALL(2),
    EXISTS(2),
    AND(3),
    NOT(4),

    /** The 'and' between the links of a chain of comparisons. */
    CHAIN(4),
    BELOW(5),
    AT_MOST(5),
    EQUAL(5),
    AT_LEAST(5),
    ABOVE(5),
    UNEQUAL(5),
    IN(5),
    NOT_IN(5),
    WITHIN(5),
    NOT_WITHIN(5),
    THEN(6),
    ELSE(6),
    UNION(7),
    DIFF(7),
    SYMDIFF(7),
    INTER(8),
    CROSS(9),
    SETOF(10),
    RANGE(10),
    BY(10),
    CONCATENATE(11),
    PLUS(12),
    MINUS(12),

    /** It takes a whole run of additions on its left, and on its right what a sum would. */
    LESS(13),
    SUM(13),
    PROD(13),
    MIN(13),
    MAX(13),
    TIMES(14),
    OVER(14),
    DIV(14),
    MOD(14),
    NEGATE(15),
    POWER(16);

    final int precedence;

    Construct(int precedence) {
        this.precedence = precedence;
    }

    /** The comparison that a kind of token is, or null. */
    static @Nullable Construct comparison(int token) {
        return switch (token) {
            case '<' -> BELOW;
            case ModLexer.AT_MOST -> AT_MOST;
            case '=' -> EQUAL;
            case ModLexer.AT_LEAST -> AT_LEAST;
            case '>' -> ABOVE;
            case ModLexer.UNEQUAL -> UNEQUAL;
            default -> null;
        };
    }

    /** The operator that a word stands for before an indexing expression, or null. */
    static @Nullable Construct iterated(String word) {
        return switch (word) {
            case "sum" -> SUM;
            case "prod" -> PROD;
            case "min" -> MIN;
            case "max" -> MAX;
            case "forall" -> FORALL;
            case "exists" -> EXISTS;
            case "setof" -> SETOF;
            default -> null;
        };
    }

    /** The operator that the current token is between two operands, or null. Of two words, it is the first. */
    static @Nullable Construct infix(ModLexer in) throws ModelFormatException {
        return switch (in.kind) {
            case '+' -> PLUS;
            case '-' -> MINUS;
            case '*' -> TIMES;
            case '/' -> OVER;
            case '^' -> POWER;
            case '&' -> CONCATENATE;
            case '|' -> OR;
            case '!' -> negatedMembership(in);
            case ModLexer.AND -> AND;
            case ModLexer.RANGE -> RANGE;
            case ModLexer.NAME -> infixWord(in);
            default -> comparison(in.kind);
        };
    }

    private static @Nullable Construct infixWord(ModLexer in) throws ModelFormatException {
        return switch (in.keyword()) {
            case "then" -> THEN;
            case "else" -> ELSE;
            case "and" -> AND;
            case "or" -> OR;
            case "in" -> IN;
            case "within" -> WITHIN;
            case "not" -> negatedMembership(in);
            case "union" -> UNION;
            case "diff" -> DIFF;
            case "symdiff" -> SYMDIFF;
            case "inter" -> INTER;
            case "cross" -> CROSS;
            case "by" -> BY;
            case "less" -> LESS;
            case "div" -> DIV;
            case "mod" -> MOD;
            default -> null;
        };
    }

    private static @Nullable Construct negatedMembership(ModLexer in) throws ModelFormatException {
        return in.precedesWord("in") ? NOT_IN : in.precedesWord("within") ? NOT_WITHIN : null;
    }

    /** Whether its value is true or false. */
    boolean isLogical() {
        return precedence >= OR.precedence && precedence <= EQUAL.precedence;
    }

    /** Whether this comparison holds between two atoms. */
    boolean holds(Object left, Object right) {
        int order = Atoms.compare(left, right);
        return order < 0
                ? this == BELOW || this == AT_MOST || this == UNEQUAL
                : order > 0
                        ? this == ABOVE || this == AT_LEAST || this == UNEQUAL
                        : this == EQUAL || this == AT_MOST || this == AT_LEAST;
    }
}
