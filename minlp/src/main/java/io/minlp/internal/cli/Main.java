package io.minlp.internal.cli;

import io.minlp.internal.answer.Text;
import java.util.List;

/** The command line, as a program. */
public final class Main {
    private Main() {}

    public static void main(String[] words) {
        Stopwatch stopwatch = Stopwatch.sinceJvmStart();
        Interruption interruption = new Interruption();
        Runtime.getRuntime().addShutdownHook(interruption);
        Terminal terminal = new Terminal(System.in, System.out, System.err, stopwatch, interruption);
        int code = run(List.of(words), terminal);
        interruption.finish(code);
        // From Java 21 on, exit loads a logging framework; returning does not.
        if (code != ExitCode.RESULT) {
            System.exit(code);
        }
    }

    /** Returns the exit code. Every failure ends as a message. */
    static int run(List<String> words, Terminal terminal) {
        try {
            int code = AmplProtocol.isCall(words)
                    ? AmplProtocol.run(words, System.getenv(AmplOptions.VARIABLE), terminal)
                    : new Command(Arguments.parse(words), terminal).run();
            if (terminal.out().checkError()) {
                throw new Failure(ExitCode.FAILURE, "cannot write to standard output");
            }
            return code;
        } catch (Failure | RuntimeException | Error thrown) {
            Failure failure = Failure.of(thrown);
            terminal.err().println(Text.printable("minlp: " + failure.getMessage()));
            failure.printDetails(terminal.err());
            return failure.exitCode();
        }
    }
}
