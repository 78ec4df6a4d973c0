package io.minlp.internal.expression;

import io.minlp.ConvexFunction;

/** A user's function, and the name by which messages call it. */
public record CodedFunction(String name, ConvexFunction function) {}
