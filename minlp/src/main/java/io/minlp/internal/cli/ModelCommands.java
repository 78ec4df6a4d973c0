package io.minlp.internal.cli;

import io.minlp.ModelFormatException;
import io.minlp.internal.answer.Answer;
import io.minlp.internal.answer.Text;
import io.minlp.internal.format.mod.AfterSolve;
import io.minlp.internal.solve.Multipliers;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PrintStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives the commands of a {@code .mod} file a place to print, and runs those that follow its {@code solve}. */
final class ModelCommands {
    private final PrintStream console;
    private final PrintStream err;
    private @Nullable AfterSolve afterSolve;
    private boolean running;

    /** Where standard output is JSON, the commands print on standard error. */
    ModelCommands(Arguments arguments, Terminal terminal) {
        boolean json = arguments.has(Flag.JSON) && arguments.value(Flag.JSON).equals(Arguments.STANDARD_STREAM);
        err = terminal.err();
        console = json ? err : terminal.out();
    }

    Appendable console() {
        return console;
    }

    void keep(@Nullable AfterSolve commands) {
        afterSolve = commands;
        console.flush();
    }

    /** The time limit is over for them, since a solve that has used it up still has a result to show. */
    boolean isRunning() {
        return running;
    }

    void run(Answer answer) throws Failure {
        if (afterSolve == null) {
            return;
        }
        double[] point = answer.outcome().point();
        if (point == null) {
            err.println("minlp: there is no solution, so the commands after 'solve' are skipped");
            return;
        }
        Multipliers multipliers = answer.outcome().multipliers();
        running = true;
        try {
            List<String> faults = afterSolve.run(new AfterSolve.Solution(
                    answer.problem(),
                    point,
                    multipliers == null ? null : multipliers.rows(),
                    multipliers == null ? null : multipliers.bounds()));
            for (String fault : faults) {
                err.println(Text.printable("minlp: warning: a command is skipped: " + fault));
            }
        } catch (InterruptedIOException stopped) {
            err.println("minlp: stopped during the commands after 'solve'");
        } catch (ModelFormatException fault) {
            throw new Failure(ExitCode.BAD_INPUT, String.valueOf(fault.getMessage()));
        } catch (IOException | OutOfMemoryError fault) {
            throw new Failure(ExitCode.FAILURE, "the commands after 'solve' failed: " + fault.getMessage());
        } finally {
            console.flush();
        }
    }
}
