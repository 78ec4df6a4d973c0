package io.minlp;

import org.jspecify.annotations.Nullable;

/** The checks on arguments, which refuse a mistake in the call that makes it. */
final class Checks {
    private Checks() {}

    static double finite(String what, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(what + " must be finite, not " + value);
        }
        return value;
    }

    static void range(String name, double lower, double upper) {
        if (!(lower <= upper) || lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY) {
            throw new IllegalArgumentException(
                    "No number lies between the bounds " + lower + " and " + upper + " of " + name);
        }
    }

    /** Of a side of a square matrix. */
    static void order(int length, int order) {
        if (length != order) {
            throw new IllegalArgumentException(
                    "The matrix must be " + order + " by " + order + ", but has a side of " + length);
        }
    }

    static String name(String name) {
        if (name.isBlank()) {
            throw new IllegalArgumentException("A name must not be blank");
        }
        return name;
    }

    /** The model that an expression shares with what came before it; null while there is no variable. */
    static @Nullable Model commonModel(@Nullable Model model, Expression expression) {
        if (model == null) {
            return expression.model;
        }
        if (expression.model != null && expression.model != model) {
            String what = expression instanceof Variable variable ? "Variable " + variable.name() : "The expression";
            throw new IllegalArgumentException(what + " belongs to another model");
        }
        return model;
    }
}
