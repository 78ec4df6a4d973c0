package io.minlp.internal.cli;

import io.minlp.Convexity;
import io.minlp.ModelFormatException;
import io.minlp.Options;
import io.minlp.Status;
import io.minlp.internal.answer.Answer;
import io.minlp.internal.answer.SolveRecorder;
import io.minlp.internal.answer.StatisticsTable;
import io.minlp.internal.answer.Text;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.format.Format;
import io.minlp.internal.format.ModelFiles;
import io.minlp.internal.format.ParsedModel;
import io.minlp.internal.format.mod.ModContext;
import io.minlp.internal.iis.Iis;
import io.minlp.internal.iis.IisSearch;
import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.problem.Objective;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.report.Trace;
import io.minlp.internal.solve.Outcome;
import io.minlp.internal.solve.Settings;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads and solves the model of a command, under one time limit. As a signal, it says whether to stop reading. */
final class FileSolve implements StopSignal {
    /**
     * All that a solve found.
     *
     * @param conflict only if it was asked for and the model is infeasible
     */
    record Finding(Answer answer, @Nullable Iis conflict, Trace trace, Caller caller) {
        /** What there is to know beyond the status, in the caller's terms. */
        String message() {
            return caller.reword(answer.outcome().message());
        }

        /** What to try next; often empty. */
        String hint() {
            boolean unexplained = conflict == null && answer.outcome().status() == Status.INFEASIBLE;
            return unexplained
                    ? "Solve with " + caller.spell(Flag.CONFLICT) + " to find constraints that conflict."
                    : "";
        }
    }

    private final Arguments arguments;
    private final Terminal terminal;
    private final String model;
    private final Options options;
    private final double timeLimit;
    private final ModelCommands commands;

    FileSolve(Arguments arguments, Terminal terminal) throws Failure {
        this.arguments = arguments;
        this.terminal = terminal;
        this.options = arguments.options();
        this.model = arguments.model();
        this.timeLimit = SolveRecorder.settings(options, false, Set.of(), null).seconds();
        this.commands = new ModelCommands(arguments, terminal);
    }

    @Override
    public boolean shouldStop() {
        return terminal.interrupted().shouldStop()
                || (!commands.isRunning() && terminal.stopwatch().seconds() >= timeLimit);
    }

    /** Returns null if it was stopped. Warnings are no part of the log, so they show even when that is quiet. */
    @Nullable
    Problem read() throws Failure {
        Format format = arguments.has(Flag.FORMAT) ? arguments.choice(Flag.FORMAT, Format.values()) : null;
        OptionalInt objective = arguments.objectiveNumber();
        ModContext context = new ModContext(arguments.dataFiles(), commands.console(), Outputs.named(arguments));
        try {
            ParsedModel parsed = model.equals(Arguments.STANDARD_STREAM)
                    ? ModelFiles.read(
                            StoppableInput.of(terminal.in(), this), "standard input", format, objective, context, this)
                    : ModelFiles.read(Arguments.path(model), format, objective, context, this);
            Outputs.requireSparing(parsed.tables(), arguments);
            for (String warning : parsed.warnings()) {
                terminal.err().println(Text.printable("minlp: warning: " + arguments.caller.reword(warning)));
            }
            commands.keep(parsed.afterSolve());
            return parsed.problem();
        } catch (InterruptedIOException stopped) {
            return null;
        } catch (ModelFormatException exception) {
            throw new Failure(ExitCode.BAD_INPUT, String.valueOf(exception.getMessage()));
        } catch (IOException exception) {
            String file = exception instanceof FileSystemException missing ? missing.getFile() : model;
            throw Failure.cannot("read", Objects.requireNonNullElse(file, model), exception, ExitCode.BAD_INPUT);
        } catch (OutOfMemoryError error) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            throw new Failure(
                    ExitCode.BAD_INPUT,
                    model + " does not fit in " + megabytes + " MB of memory; " + Failure.MORE_MEMORY);
        }
    }

    Finding solve() throws Failure {
        Problem problem = read();
        if (problem != null && arguments.has(Flag.START)) {
            problem = SolutionFlags.started(problem, arguments, terminal.err(), this);
        }
        if (problem == null) {
            return new Finding(stoppedWhileReading(), null, new Trace(false), arguments.caller);
        }
        Trace trace = new Trace(arguments.has(Flag.REPORT) && Trace.canDraw(problem));
        TerminalMonitor monitor = new TerminalMonitor(terminal, arguments.has(Flag.QUIET), trace);
        monitor.log.begin(Help.version(), problem);
        Set<String> disabled = arguments.has(Flag.WITHOUT) ? DeveloperFlags.without(arguments) : Set.of();
        double[] known = arguments.has(Flag.DEBUG_SOLUTION) ? DeveloperFlags.debugSolution(arguments, problem) : null;
        Settings settings = SolveRecorder.settings(options, arguments.has(Flag.ABS_GAP), disabled, known);
        Answer answer = SolveRecorder.solve(
                problem, settings, monitor, terminal.stopwatch().seconds());
        monitor.log.finish(answer);
        if (arguments.has(Flag.STATS)) {
            terminal.err().println(StatisticsTable.text(answer.outcome().statistics()));
        }
        if (!arguments.has(Flag.CONFLICT) || answer.outcome().status() != Status.INFEASIBLE) {
            return new Finding(answer, null, trace, arguments.caller);
        }
        monitor.note("Looking for constraints that conflict");
        Settings rest = settings.after(terminal.stopwatch().seconds());
        return new Finding(answer, IisSearch.find(answer, rest, terminal.interrupted()), trace, arguments.caller);
    }

    /** Carries out what follows the model's {@code solve}. */
    void runCommands(Finding finding) throws Failure {
        commands.run(finding.answer());
    }

    private Answer stoppedWhileReading() {
        Objective none = new Objective("", Formula.of(Node.ZERO), false);
        double seconds = terminal.stopwatch().seconds();
        Outcome outcome = new Outcome(
                terminal.interrupted().shouldStop() ? Status.INTERRUPTED : Status.TIME_LIMIT,
                null,
                Double.NaN,
                Double.NaN,
                Double.POSITIVE_INFINITY,
                Convexity.ASSUMED,
                List.of(),
                "Stopped while reading the model.",
                0,
                0,
                0,
                seconds,
                null,
                new Statistics());
        return new Answer(
                new Problem(model, List.of(), none, List.of(), List.of()), outcome, Double.NaN, seconds, List.of());
    }
}
