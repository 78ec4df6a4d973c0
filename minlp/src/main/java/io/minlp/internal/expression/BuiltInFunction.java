package io.minlp.internal.expression;

import io.minlp.ConvexFunction;

/** A function that is called like a user's code, but whose convexity is a theorem. Any thread may call it. */
public interface BuiltInFunction extends ConvexFunction {
    boolean isDefinedEverywhere();
}
