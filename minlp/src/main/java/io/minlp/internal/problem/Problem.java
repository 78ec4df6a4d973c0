package io.minlp.internal.problem;

import java.util.List;

/** A whole model. Immutable. */
public record Problem(
        String name, List<Column> columns, Objective objective, List<Row> rows, List<OrderedSet> orderedSets) {}
