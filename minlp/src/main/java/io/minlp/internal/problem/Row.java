package io.minlp.internal.problem;

import io.minlp.internal.expression.Formula;
import org.jspecify.annotations.Nullable;

/** The constraint {@code lower ≤ body ≤ upper}. With a condition the body is linear, and the row holds only under it. */
public record Row(
        String name,
        Formula body,
        double lower,
        double upper,
        @Nullable Condition condition) {
    /** A binary column has this value. */
    public record Condition(int binary, boolean value) {}

    public static Row of(String name, Formula body, double lower, double upper) {
        return new Row(name, body, lower, upper, null);
    }
}
