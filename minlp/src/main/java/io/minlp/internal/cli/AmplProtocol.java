package io.minlp.internal.cli;

import io.minlp.internal.answer.Answer;
import io.minlp.internal.answer.Text;
import io.minlp.internal.format.nl.NlHeader;
import io.minlp.internal.format.nl.SolFile;
import io.minlp.internal.iis.Iis;
import io.minlp.internal.solve.Multipliers;
import io.minlp.internal.solve.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@code minlp stub -AMPL key=value…} with {@code stub.sol}, as in Gay, "Hooking Your Solver to AMPL". The file
 * carries the verdict, a failure included, and the exit code is 0 whenever it was written: clients do not read it
 * after any other.
 *
 * <p>CasADi calls {@code minlp -oFILE stub}, and takes the file's last lines for the values without a look at the rest.
 * So without {@code -AMPL} nothing follows them, and the exit code says whether they are a solution.
 */
final class AmplProtocol {
    static final String LIST_OPTIONS = "-=";

    private static final String FLAG = "-AMPL";
    private static final String OUTPUT = "-o";

    private final AmplOptions options = new AmplOptions();
    private final Terminal terminal;
    private final Path model;
    private final Path solution;
    private final boolean valuesOnly;
    private int objectiveNumber = 1;

    private AmplProtocol(String stub, @Nullable String output, boolean valuesOnly, Terminal terminal) throws Failure {
        boolean hasExtension = stub.toLowerCase(Locale.ROOT).endsWith(".nl");
        String stem = hasExtension ? stub.substring(0, stub.length() - 3) : stub;
        this.terminal = terminal;
        this.model = Arguments.path(hasExtension ? stub : stub + ".nl");
        this.solution = Arguments.path(output == null ? stem + ".sol" : output);
        this.valuesOnly = valuesOnly;
        // Pyomo names its files so. It reads only a code's hundreds, and drops the message of a failure.
        if (stem.endsWith(".pyomo")) {
            options.preferWarningCodes();
        }
    }

    /** Whether the words are a call by this protocol, whose own flags come before the stub. */
    static boolean isCall(List<String> words) {
        return words.contains(FLAG)
                || (!words.isEmpty() && (words.get(0).equals(LIST_OPTIONS) || namesOutput(words.get(0))));
    }

    /** But {@code -objno} is a flag that lacks a dash. */
    private static boolean namesOutput(String word) {
        return word.startsWith(OUTPUT)
                && word.length() > OUTPUT.length()
                && !("-" + word).startsWith(Flag.OBJNO.toString());
    }

    /**
     * Returns the exit code.
     *
     * @param variable the value of {@link AmplOptions#VARIABLE}
     */
    static int run(List<String> words, @Nullable String variable, Terminal terminal) throws Failure {
        if (words.contains(LIST_OPTIONS)) {
            terminal.out().print(AmplOptions.listing());
            return ExitCode.RESULT;
        }
        List<String> rest = new ArrayList<>(words);
        // Some clients add -s, which asks for the .sol file that is written anyway.
        rest.removeAll(List.of(FLAG, "-s"));
        String output =
                !rest.isEmpty() && namesOutput(rest.get(0)) ? rest.remove(0).substring(OUTPUT.length()) : null;
        if (rest.isEmpty()) {
            throw Failure.usage("no model given; usage: minlp [-oFILE] STUB -AMPL [key=value ...]");
        }
        AmplProtocol protocol = new AmplProtocol(rest.remove(0), output, !words.contains(FLAG), terminal);
        protocol.checkFiles();
        try {
            return protocol.solve(rest, variable);
        } catch (Failure | RuntimeException | Error thrown) {
            Failure failure = Failure.of(thrown);
            String message = Help.version() + ": " + Caller.AMPL.reword(String.valueOf(failure.getMessage()));
            failure.printDetails(terminal.err());
            return protocol.answer(message, null, SolveCodes.FAILURE);
        }
    }

    private void checkFiles() throws Failure {
        if (!Files.exists(model)) {
            throw new Failure(ExitCode.BAD_INPUT, "cannot read " + model + ": no such file");
        }
        if (Outputs.isSameFile(solution, model)) {
            throw new Failure(ExitCode.BAD_INPUT, OUTPUT + solution + " would overwrite the model");
        }
        Outputs.requireWritable(solution);
    }

    private int solve(List<String> words, @Nullable String variable) throws Failure {
        Arguments arguments = options.arguments;
        arguments.setModel(model.toString());
        options.apply(variable, words);
        for (String key : options.ignored) {
            terminal.err().println(Text.printable("minlp: ignoring " + key + ", which has no meaning here"));
        }
        objectiveNumber = arguments.objectiveNumber().orElse(objectiveNumber);
        FileSolve file = new FileSolve(arguments, terminal);
        Outputs outputs = new Outputs(arguments);
        FileSolve.Finding finding = file.solve();
        int code = SolveCodes.of(finding.answer().outcome());
        int exitCode = answer(message(finding, code), finding.answer(), code);
        try {
            outputs.writeFiles(finding);
        } catch (Failure failure) {
            // The answer stands, and must not be replaced by a failure.
            terminal.err().println(Text.printable("minlp: " + failure.getMessage()));
        }
        return exitCode;
    }

    private static String message(FileSolve.Finding finding, int code) {
        Outcome outcome = finding.answer().outcome();
        StringBuilder message = new StringBuilder(Help.version() + ": " + Text.words(outcome.status()));
        if (outcome.point() != null) {
            // JuMP gives its user a limited solve's point only on reading "time limit, feasible solution".
            message.append(SolveCodes.isLimit(code) ? ", feasible solution" : "");
            message.append("; objective ").append(Text.number(outcome.objective(), 10));
        }
        if (Double.isFinite(outcome.bound())) {
            message.append("; bound ").append(Text.number(outcome.bound(), 10));
        }
        if (!outcome.assumed().isEmpty()) {
            message.append("; convexity assumed, not proven");
        }
        for (String line : List.of(finding.message(), finding.hint())) {
            message.append(line.isEmpty() ? "" : "\n").append(line);
        }
        Iis conflict = finding.conflict();
        if (conflict != null) {
            message.append('\n').append(conflict.headline());
            conflict.names(finding.answer().problem()).forEach(name -> message.append("\n  " + name));
        }
        return message.toString().strip();
    }

    /** Prints the message and writes the file. Returns the exit code. */
    private int answer(String message, @Nullable Answer answer, int code) throws Failure {
        double[] point = answer == null ? null : answer.outcome().point();
        Multipliers multipliers = answer == null ? null : answer.outcome().multipliers();
        boolean failed = valuesOnly && (point == null || code >= SolveCodes.FAILURE);
        String text = Text.printable(message);
        // CasADi drops standard output after a failure.
        (failed ? terminal.err() : terminal.out()).println(text);
        NlHeader header = header();
        double[] duals = multipliers == null ? null : multipliers.rows();
        if (valuesOnly && point != null && duals == null) {
            duals = new double[header.constraints()];
        }
        SolFile file = new SolFile(header, text, duals, point);
        if (!valuesOnly) {
            boolean assumed = answer != null && !answer.outcome().assumed().isEmpty();
            file.addCode(
                    objectiveNumber,
                    options.wantsWarningCodes() ? SolveCodes.asWarning(code, point != null, assumed) : code);
            if (answer != null && point != null && multipliers != null) {
                file.addBoundMultipliers(answer.problem(), point, multipliers.bounds());
            }
        }
        try {
            file.write(solution);
        } catch (IOException exception) {
            throw Failure.cannot("write", solution, exception, ExitCode.FAILURE);
        }
        return failed ? ExitCode.FAILURE : ExitCode.RESULT;
    }

    /** A model without a readable header is answered under the usual options, so that its client sees the message. */
    private NlHeader header() {
        try {
            return NlHeader.read(model);
        } catch (IOException unreadable) {
            return new NlHeader(new int[] {1, 1, 0}, Double.NaN, 0, 0, 0);
        }
    }
}
