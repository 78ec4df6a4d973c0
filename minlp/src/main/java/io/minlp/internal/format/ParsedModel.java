package io.minlp.internal.format;

import io.minlp.internal.format.mod.AfterSolve;
import io.minlp.internal.problem.Problem;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds.
 *
 * @param warnings where it may not say what its author meant
 * @param afterSolve the commands that wait for its solution, if it has any
 * @param tables the files that its tables were read from
 */
public record ParsedModel(
        Problem problem, List<String> warnings, @Nullable AfterSolve afterSolve, List<Path> tables) {}
