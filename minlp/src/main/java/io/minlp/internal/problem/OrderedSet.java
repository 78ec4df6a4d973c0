package io.minlp.internal.problem;

/** A special ordered set: at most {@code width} (1 or 2) of the columns are nonzero, and those are neighbours. */
public record OrderedSet(String name, int width, int[] columns) {}
