package io.minlp.internal.format.nl;

import io.minlp.internal.expression.OddFunction;
import org.jspecify.annotations.Nullable;

/** The numbers of the operators in a {@code .nl} file. */
final class Opcodes {
    static final int PLUS = 0;
    static final int MINUS = 1;
    static final int TIMES = 2;
    static final int DIVIDE = 3;
    static final int POWER = 5;
    static final int LESS = 6;
    static final int MIN = 11;
    static final int MAX = 12;
    static final int ABS = 15;
    static final int NEGATE = 16;
    static final int OR = 20;
    static final int AND = 21;
    static final int BELOW = 22;
    static final int AT_MOST = 23;
    static final int EQUAL = 24;
    static final int AT_LEAST = 28;
    static final int ABOVE = 29;
    static final int UNEQUAL = 30;
    static final int NOT = 34;
    static final int IF = 35;
    static final int SQRT = 39;
    static final int SIN = 41;
    static final int LOG = 43;
    static final int EXP = 44;
    static final int COS = 46;
    static final int SUM = 54;
    static final int PIECEWISE_LINEAR = 64;
    static final int IMPLIES = 72;
    static final int CONSTANT_EXPONENT = 76;
    static final int SQUARE = 77;
    static final int CONSTANT_BASE = 78;
    static final int SIGNED_POWER = 80;

    private Opcodes() {}

    /** AMPL's name for a function of one argument, or null if the operator is none. */
    static @Nullable String function(int opcode) {
        return switch (opcode) {
            case 13 -> "floor";
            case 14 -> "ceil";
            case ABS -> "abs";
            case 37 -> "tanh";
            case 38 -> "tan";
            case SQRT -> "sqrt";
            case 40 -> "sinh";
            case SIN -> "sin";
            case 42 -> "log10";
            case LOG -> "log";
            case EXP -> "exp";
            case 45 -> "cosh";
            case COS -> "cos";
            case 47 -> "atanh";
            case 49 -> "atan";
            case 50 -> "asinh";
            case 51 -> "asin";
            case 52 -> "acosh";
            case 53 -> "acos";
            default -> null;
        };
    }

    static int of(OddFunction function) {
        int opcode = 0;
        while (!function.label().equals(function(opcode))) {
            opcode++;
        }
        return opcode;
    }

    /** Why an operator is refused. */
    static String refusal(int opcode) {
        String name = switch (opcode) {
            case 4 -> "mod";
            case OR -> "or";
            case AND -> "and";
            case BELOW, AT_MOST, EQUAL, AT_LEAST, ABOVE, UNEQUAL -> "comparison";
            case NOT -> "not";
            case IF, 65 -> "if-then-else";
            case 48 -> "atan2";
            case 55 -> "div";
            case 56 -> "precision";
            case 57 -> "round";
            case 58 -> "trunc";
            case 59 -> "count";
            case 60, 61 -> "numberof";
            case 62, 67 -> "atleast";
            case 63, 68 -> "atmost";
            case 66, 69 -> "exactly";
            case 70 -> "forall";
            case 71 -> "exists";
            case IMPLIES -> "==>";
            case 73 -> "<==>";
            case 74, 75 -> "alldiff";
            default -> function(opcode);
        };
        return name == null
                ? "unknown operator o" + opcode
                : "the operator '" + name + "' (o" + opcode + ") is not supported";
    }
}
