package io.minlp.internal.cli;

import io.minlp.internal.answer.Text;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The command line, as a program. */
public final class Main {
    private Main() {}

    public static void main(String[] words) {
        Stopwatch stopwatch = Stopwatch.sinceJvmStart();
        Interruption interruption = new Interruption();
        Runtime.getRuntime().addShutdownHook(interruption);
        String encoding = System.getProperty("native.encoding", "");
        Terminal terminal = new Terminal(
                System.in, lossless(System.out, encoding), lossless(System.err, encoding), stopwatch, interruption);
        int code = run(List.of(words), terminal);
        interruption.finish(code);
        // From Java 21 on, exit loads a logging framework; returning does not.
        if (code != ExitCode.RESULT) {
            System.exit(code);
        }
    }

    /** An ASCII locale is mostly one that nobody has set, and would turn each accent into a question mark. */
    static PrintStream lossless(PrintStream stream, String encoding) {
        boolean ascii = encoding.equals("ANSI_X3.4-1968") || encoding.equals("US-ASCII");
        return ascii ? new PrintStream(stream, true, StandardCharsets.UTF_8) : stream;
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
