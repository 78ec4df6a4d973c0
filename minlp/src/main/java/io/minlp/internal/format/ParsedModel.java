package io.minlp.internal.format;

import io.minlp.internal.format.mod.AfterSolve;
import io.minlp.internal.problem.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds.
 *
 * @param warnings where it may not say what its author meant
 * @param afterSolve the commands that wait for its solution, if it has any
 */
public record ParsedModel(
        Problem problem, List<String> warnings, @Nullable AfterSolve afterSolve) {}
