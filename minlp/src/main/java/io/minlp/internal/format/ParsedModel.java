package io.minlp.internal.format;

import io.minlp.internal.problem.Problem;
import java.util.List;

/**
 * What a file holds.
 *
 * @param warnings where it may not say what its author meant
 */
public record ParsedModel(Problem problem, List<String> warnings) {}
