package io.minlp.internal.answer;

import io.minlp.internal.problem.Problem;
import io.minlp.internal.solve.Monitor;
import io.minlp.internal.solve.Outcome;
import java.util.function.Consumer;

/** Writes the progress log of one solve to a sink of lines. A star marks a new incumbent. */
public final class SolveLog implements Monitor {
    /** The first few incumbents are all shown; later ones at most this often. */
    private static final double INCUMBENT_INTERVAL = 0.25;

    private static final int UNTHROTTLED_LINES = 10;

    /** Lines without a new incumbent come each second at first, later one for each tenth of the time gone. */
    private static final double IDLE_SHARE = 0.1;

    private final Consumer<String> sink;
    private int lines;
    private double shownAt;
    private double shownIncumbent = Double.NaN;

    /** The sink gets one line at a time, without its line break. */
    public SolveLog(Consumer<String> sink) {
        this.sink = sink;
    }

    /** The line that opens the log, after the solver's name. */
    public void begin(String solver, Problem problem) {
        note(solver + ": " + problem.name() + " has " + Text.size(problem));
    }

    @Override
    public void note(String text) {
        for (String line : Text.printable(text).split("\n", -1)) {
            sink.accept(line);
        }
    }

    @Override
    public void progress(double seconds, long iterations, long nodes, double bound, double incumbent) {
        double interval = Math.max(1, IDLE_SHARE * seconds);
        if (isBetter(incumbent)) {
            interval = lines < UNTHROTTLED_LINES ? 0 : INCUMBENT_INTERVAL;
        }
        if (seconds - shownAt >= interval) {
            line(seconds, iterations, nodes, bound, incumbent);
        }
    }

    /** Closes the table, if there is one, with the final state. */
    public void finish(Answer answer) {
        Outcome outcome = answer.outcome();
        if (lines > 0) {
            line(answer.seconds(), outcome.iterations(), outcome.nodes(), outcome.bound(), outcome.objective());
        }
        note("");
    }

    private boolean isBetter(double incumbent) {
        return Double.isFinite(incumbent) && incumbent != shownIncumbent;
    }

    private void line(double seconds, long iterations, long nodes, double bound, double incumbent) {
        if (lines++ == 0) {
            note("       time  iterations       nodes           bound       incumbent       gap");
        }
        // With 0 between the two values, a relative gap says nothing.
        note((isBetter(incumbent) ? "*" : " ")
                + Text.right(Text.seconds(seconds), 10)
                + Text.right(Long.toString(iterations), 12)
                + Text.right(Long.toString(nodes), 12)
                + Text.right(Text.number(bound), 16)
                + Text.right(Text.number(incumbent), 16)
                + Text.right(
                        bound * incumbent > 0 || bound == incumbent ? Text.percent(Answer.gap(bound, incumbent)) : "-",
                        10));
        shownAt = seconds;
        shownIncumbent = incumbent;
    }
}
