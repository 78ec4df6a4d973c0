package io.minlp.internal.cli;

/** The exit codes of the command line. */
final class ExitCode {
    /** A result, or a limit reached. */
    static final int RESULT = 0;

    static final int FAILURE = 1;

    /** Bad usage or a bad model file. */
    static final int BAD_INPUT = 2;

    static final int NONCONVEX = 3;

    private ExitCode() {}
}
