package io.minlp.internal.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Ends the command with a message for the user and an exit code. Only a bug has a cause. */
final class Failure extends Exception {
    static final String MORE_MEMORY = "give Java more, as in java -Xmx8g -jar minlp.jar";

    static final String SEE_HELP = " (see --help)";

    private static final long serialVersionUID = 1;

    private final int exitCode;

    Failure(int exitCode, String message) {
        super(message);
        this.exitCode = exitCode;
    }

    static Failure usage(String message) {
        return new Failure(ExitCode.BAD_INPUT, message + SEE_HELP);
    }

    /** What to tell the user of anything that was thrown. */
    static Failure of(Throwable thrown) {
        if (thrown instanceof Failure failure) {
            return failure;
        }
        if (thrown instanceof OutOfMemoryError) {
            return new Failure(ExitCode.FAILURE, "out of memory; " + MORE_MEMORY);
        }
        Failure failure = new Failure(
                ExitCode.FAILURE,
                "internal error: " + thrown + "\nThis is a bug. Please report it with the model and the details that"
                        + " java -ea prints.");
        failure.initCause(thrown);
        return failure;
    }

    /** A failure to read or write a file, which names the file once. */
    static Failure cannot(String verb, Object file, IOException exception, int exitCode) {
        String reason = reason(exception);
        boolean complete = reason.startsWith("cannot ") || reason.startsWith(file + ":");
        return new Failure(exitCode, complete ? reason : "cannot " + verb + " " + file + ": " + reason);
    }

    /** The JDK's own message is often just the path. */
    private static String reason(IOException exception) {
        if (exception instanceof NoSuchFileException) {
            return "no such file or directory";
        }
        if (exception instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (exception instanceof FileSystemException failure && failure.getReason() != null) {
            return failure.getReason();
        }
        return String.valueOf(exception.getMessage());
    }

    /** The stack trace of a bug, but only under -ea, which is how a developer asks for more. */
    void printDetails(PrintStream err) {
        Throwable bug = getCause();
        if (bug != null && Failure.class.desiredAssertionStatus()) {
            bug.printStackTrace(err);
        }
    }

    int exitCode() {
        return exitCode;
    }
}
