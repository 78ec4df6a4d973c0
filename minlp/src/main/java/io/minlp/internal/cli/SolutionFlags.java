package io.minlp.internal.cli;

import io.minlp.ModelFormatException;
import io.minlp.internal.answer.Answer;
import io.minlp.internal.answer.Text;
import io.minlp.internal.format.point.PointFile;
import io.minlp.internal.format.source.Decimals;
import io.minlp.internal.format.source.Source;
import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.solve.Outcome;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the file of {@code --start}, and words that of {@code --solution}. */
final class SolutionFlags {
    private SolutionFlags() {}

    /** The problem with the file's start in place of its own, or null if reading was stopped. */
    static @Nullable Problem started(Problem problem, Arguments arguments, PrintStream err, StopSignal stop)
            throws Failure {
        String name = arguments.value(Flag.START);
        if (name.equals(Arguments.STANDARD_STREAM)) {
            throw Failure.usage(arguments.name(Flag.START) + " needs a file name");
        }
        try {
            Problem started =
                    started(problem, PointFile.read(Source.of(Arguments.path(name), stop), problem.columns()));
            if (started == null) {
                err.println(Text.printable("minlp: warning: " + name + " has no values, so it is not used as a start"));
                return problem;
            }
            return started;
        } catch (InterruptedIOException stopped) {
            return null;
        } catch (ModelFormatException exception) {
            throw new Failure(ExitCode.BAD_INPUT, String.valueOf(exception.getMessage()));
        } catch (IOException exception) {
            throw Failure.cannot("read", name, exception, ExitCode.BAD_INPUT);
        }
    }

    /** Two starts need not fit together, so nothing of the model's own stays. Null if no variable has a value. */
    static @Nullable Problem started(Problem problem, double[] start) {
        List<Column> columns = new ArrayList<>();
        boolean any = false;
        for (int j = 0; j < start.length; j++) {
            Column own = problem.columns().get(j);
            columns.add(new Column(
                    own.name(),
                    own.lower(),
                    own.upper(),
                    own.integer(),
                    own.semiContinuous(),
                    start[j],
                    own.priority()));
            any |= !Double.isNaN(start[j]);
        }
        return any
                ? new Problem(
                        problem.name(),
                        List.copyOf(columns),
                        problem.objective(),
                        problem.rows(),
                        problem.orderedSets())
                : null;
    }

    /** The verdict as a comment, and the point if there is one. */
    static String text(Answer answer) {
        Outcome outcome = answer.outcome();
        double[] point = outcome.point();
        String verdict = "# " + Text.words(outcome.status())
                + (outcome.assumed().isEmpty() ? "" : "; convexity assumed, not proven");
        if (point == null) {
            return verdict + "; no solution\n";
        }
        return verdict + "; objective " + Decimals.format(outcome.objective()) + "\n"
                + PointFile.text(answer.problem().columns(), point);
    }
}
