package io.minlp.internal.format.mod;

import io.minlp.internal.problem.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The commands that follow a model's {@code solve}. */
public final class AfterSolve {
    /** A point of the problem that was read, with its multipliers if there are any. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Solution(
            Problem problem,
            double[] point,
            double @Nullable [] rowMultipliers,
            double @Nullable [] boundMultipliers) {}

    private final List<ModCommand> commands = new ArrayList<>();
    private final Evaluator evaluator;
    private final CommandInterpreter interpreter;

    AfterSolve(Evaluator evaluator, CommandInterpreter interpreter) {
        this.evaluator = evaluator;
        this.interpreter = interpreter;
    }

    void add(ModCommand command) {
        commands.add(command);
    }

    /** Carries them out, once. A fault in one is a {@link ModelFormatException}. */
    public void run(Solution solution) throws IOException {
        evaluator.suffixes().setSolution(solution);
        try {
            for (ModCommand command : commands) {
                interpreter.run(command);
            }
        } catch (StackOverflowError overflow) {
            throw ModReader.tooDeep(evaluator.source);
        }
    }
}
