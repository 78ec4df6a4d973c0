package io.minlp.internal.formulation;

import io.minlp.internal.expression.Formula;

/** The constraint {@code function ≤ limit}, for a convex function that is kept whole. */
public record FunctionAtom(Formula function, Affine limit, int origin) implements Atom {}
