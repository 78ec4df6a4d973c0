package io.minlp.internal.expression;

import io.minlp.ConvexFunction;

/** A user's function or a {@link BuiltInFunction}, and the name by which messages call it. */
public record CodedFunction(String name, ConvexFunction function) {
    public boolean isBuiltIn() {
        return function instanceof BuiltInFunction;
    }

    public BuiltInFunction builtIn() {
        return (BuiltInFunction) function;
    }
}
