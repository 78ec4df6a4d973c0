package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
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
    private final Symbols symbols;

    AfterSolve(Evaluator evaluator, CommandInterpreter interpreter, Symbols symbols) {
        this.symbols = symbols;
        this.evaluator = evaluator;
        this.interpreter = interpreter;
    }

    void add(ModCommand command) {
        commands.add(command);
    }

    /**
     * Carries them out, once. A fault in one is a {@link ModelFormatException}, except that a scalar model's {@code
     * display} or {@code printf} is skipped. Returns the faults of those.
     */
    public List<String> run(Solution solution) throws IOException {
        List<String> skipped = new ArrayList<>();
        evaluator.suffixes().setSolution(solution);
        try {
            for (ModCommand command : commands) {
                if (symbols.isIndexed()
                        || !(command instanceof ModCommand.Display || command instanceof ModCommand.Print)) {
                    interpreter.run(command);
                    continue;
                }
                ModelFormatException fault = interpreter.attempt(command);
                if (fault != null) {
                    skipped.add(String.valueOf(fault.getMessage()));
                }
            }
        } catch (StackOverflowError overflow) {
            throw ModReader.tooDeep(evaluator.source);
        }
        interpreter.files().commit();
        return skipped;
    }
}
