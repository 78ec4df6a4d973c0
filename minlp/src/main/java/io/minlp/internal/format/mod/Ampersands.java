package io.minlp.internal.format.mod;

import java.io.IOException;

/** Looks past an ampersand that follows a condition, to tell a short {@code &&} from the joining of strings. */
final class Ampersands {
    private final ModLexer in;

    /** Up to here no condition follows, so a long run of joins is scanned only once. */
    private int joinsUntil;

    Ampersands(ModLexer in) {
        this.in = in;
    }

    /** Whether the operand after the current token is a condition too. */
    boolean precedesCondition() throws IOException {
        int start = in.start;
        if (start < joinsUntil) {
            return false;
        }
        int parentheses = 0;
        // Within braces, brackets or the condition of an 'if', a comparison belongs to an inner expression.
        int inner = 0;
        boolean joins = false;
        for (in.next(); in.kind != ';' && in.kind != ModLexer.END; in.next()) {
            Construct operator = Construct.infix(in);
            parentheses += in.kind == '(' ? 1 : in.kind == ')' ? -1 : 0;
            inner += in.kind == '{' || in.kind == '[' || in.atWord("if") ? 1 : 0;
            inner -= in.kind == '}' || in.kind == ']' || operator == Construct.THEN ? 1 : 0;
            boolean outermost = parentheses == 0 && inner == 0;
            if (parentheses < 0
                    || inner < 0
                    || (outermost && (in.kind == ',' || operator == Construct.AND || operator == Construct.OR))) {
                break;
            }
            joins |= outermost && operator == Construct.CONCATENATE;
            if (inner == 0 && ((operator != null && operator.isLogical()) || in.kind == '!' || in.atWord("not"))) {
                in.moveTo(start);
                if (joins) {
                    throw in.error("this '&' may join strings or conditions; write 'and' between conditions");
                }
                return true;
            }
        }
        joinsUntil = in.start;
        in.moveTo(start);
        return false;
    }
}
