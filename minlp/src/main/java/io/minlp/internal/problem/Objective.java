package io.minlp.internal.problem;

import io.minlp.internal.expression.Formula;

/** What to minimise or maximise. */
public record Objective(String name, Formula body, boolean maximize) {}
