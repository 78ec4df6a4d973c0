package io.minlp.internal.cli;

import io.minlp.internal.answer.SolveLog;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.report.Trace;
import io.minlp.internal.solve.Monitor;
import java.util.function.Consumer;

/** Connects a solve to the terminal: the log goes to standard error, and Ctrl-C cancels. */
final class TerminalMonitor implements Monitor {
    final SolveLog log;
    private final Terminal terminal;
    private final Trace trace;

    TerminalMonitor(Terminal terminal, boolean quiet, Trace trace) {
        this.terminal = terminal;
        this.trace = trace;
        this.log = new SolveLog(new Consumer<>() {
            @Override
            public void accept(String line) {
                if (!quiet) {
                    terminal.err().println(line);
                }
            }
        });
    }

    @Override
    public boolean isCancelled() {
        return terminal.interrupted().shouldStop();
    }

    @Override
    public void note(String text) {
        log.note(text);
    }

    @Override
    public void progress(double seconds, long iterations, long nodes, double bound, double incumbent) {
        log.progress(seconds, iterations, nodes, bound, incumbent);
    }

    @Override
    public boolean wantsTrace() {
        return trace.isOn();
    }

    @Override
    public void visited(double[] point, boolean feasible) {
        trace.visited(point, feasible);
    }

    @Override
    public void cut(LinearRow cut) {
        trace.cut(cut);
    }
}
