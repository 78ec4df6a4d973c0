package io.minlp.internal.cli;

import io.minlp.internal.format.ModelFiles;
import io.minlp.internal.problem.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Carries out a command line: checks the output paths, has the model solved or converted, and writes the results. */
final class Command {
    private final Arguments arguments;
    private final Terminal terminal;

    Command(Arguments arguments, Terminal terminal) {
        this.arguments = arguments;
        this.terminal = terminal;
    }

    /** Returns the exit code. */
    int run() throws Failure {
        if (arguments.has(Flag.HELP) || arguments.has(Flag.VERSION)) {
            terminal.out().print(arguments.has(Flag.HELP) ? Help.text() : Help.version() + "\n");
            return ExitCode.RESULT;
        }
        FileSolve file = new FileSolve(arguments, terminal);
        if (arguments.has(Flag.WRITE)) {
            convert(file);
            return ExitCode.RESULT;
        }
        Outputs outputs = new Outputs(arguments);
        FileSolve.Finding finding = file.solve();
        outputs.write(finding, terminal.out());
        file.runCommands(finding);
        return switch (finding.answer().outcome().status()) {
            case NONCONVEX -> ExitCode.NONCONVEX;
            case NUMERICAL_TROUBLE -> ExitCode.FAILURE;
            default -> ExitCode.RESULT;
        };
    }

    private void convert(FileSolve file) throws Failure {
        for (Flag flag : List.of(Flag.START, Flag.SOLUTION, Flag.JSON, Flag.REPORT, Flag.CONFLICT, Flag.STATS)) {
            if (arguments.has(flag)) {
                throw Failure.usage(Flag.WRITE + " does not solve, so it cannot go with " + flag);
            }
        }
        Path target = Outputs.checked(arguments, Flag.WRITE);
        Problem problem = file.read();
        if (problem == null) {
            throw new Failure(ExitCode.FAILURE, "stopped while reading; " + target + " was not written");
        }
        try {
            ModelFiles.write(problem, target);
        } catch (IOException exception) {
            throw Failure.cannot("write", target, exception, ExitCode.BAD_INPUT);
        }
    }
}
