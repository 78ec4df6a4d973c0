package io.minlp.internal.cli;

import io.minlp.Algorithm;
import io.minlp.Options;
import io.minlp.RhoRule;
import io.minlp.internal.answer.Text;
import io.minlp.internal.format.Format;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The model and the flags of one command. Where a flag is repeated, the last value holds. */
final class Arguments {
    /** As a file name: standard input or output. */
    static final String STANDARD_STREAM = "-";

    /** Not an EnumMap, whose reflection is slow to start on later JVMs. */
    private final Map<Flag, String> values = new HashMap<>();

    /** The keys of the AMPL protocol that gave the flags, as they were typed. */
    private final Map<Flag, String> keys = new HashMap<>();

    final Caller caller;
    private @Nullable String model;
    private final List<Path> dataFiles = new ArrayList<>();

    Arguments(Caller caller) {
        this.caller = caller;
    }

    /** Takes {@code --flag value} and {@code --flag=value}; after {@code --} nothing is a flag. */
    static Arguments parse(List<String> words) throws Failure {
        Arguments arguments = new Arguments(Caller.COMMAND_LINE);
        boolean flagsEnded = false;
        Iterator<String> rest = words.iterator();
        while (rest.hasNext()) {
            String word = rest.next();
            if (flagsEnded || !word.startsWith("-") || word.equals(STANDARD_STREAM)) {
                arguments.addFile(word);
            } else if (word.equals("--")) {
                flagsEnded = true;
            } else {
                arguments.parseFlag(word, rest);
            }
        }
        return arguments;
    }

    private void parseFlag(String word, Iterator<String> rest) throws Failure {
        int equals = word.indexOf('=');
        String spelling = equals < 0 ? word : word.substring(0, equals);
        Flag flag = Flag.spelled(spelling);
        if (flag == null) {
            Flag nearest = Help.nearest(spelling);
            throw Failure.usage("unknown option " + spelling + (nearest == null ? "" : "; try " + nearest));
        }
        if (!flag.takesValue()) {
            if (equals >= 0) {
                throw Failure.usage(flag + " takes no value");
            }
            turn(flag, true);
            return;
        }
        String value = equals >= 0 ? word.substring(equals + 1) : rest.hasNext() ? rest.next() : "";
        if (value.isEmpty() || (equals < 0 && value.startsWith("--"))) {
            throw Failure.usage(flag + " needs a value: " + flag + " " + flag.parameter);
        }
        set(flag, value);
    }

    /** What follows a model that may be a {@code .mod} file is its data, unless it is named like a model. */
    private void addFile(String name) throws Failure {
        Format first = model == null ? null : Format.ofFileName(model);
        if (model != null && (first == null || first == Format.MOD) && Format.ofFileName(name) == null) {
            dataFiles.add(path(name));
        } else {
            setModel(name);
        }
    }

    List<Path> dataFiles() {
        return dataFiles;
    }

    void setModel(String name) throws Failure {
        if (model != null) {
            throw Failure.usage("give one model, not both " + model + " and " + name);
        }
        model = name;
    }

    void set(Flag flag, String value) {
        values.put(flag, value);
    }

    void set(Flag flag, String key, String value) {
        keys.put(flag, key);
        set(flag, value);
    }

    /** The flag as the caller wrote it, or would. */
    String name(Flag flag) {
        return keys.getOrDefault(flag, caller.name(flag));
    }

    /** Gives, or takes back, a flag that has no value. */
    void turn(Flag flag, boolean on) {
        if (on) {
            set(flag, "");
        } else {
            values.remove(flag);
        }
    }

    String model() throws Failure {
        if (model == null) {
            throw Failure.usage("no model given; usage: minlp MODEL [options]");
        }
        return model;
    }

    boolean has(Flag flag) {
        return values.containsKey(flag);
    }

    /** The value of a flag that was given. */
    String value(Flag flag) {
        return Objects.requireNonNull(values.get(flag));
    }

    static Path path(String name) throws Failure {
        try {
            return Path.of(name);
        } catch (InvalidPathException exception) {
            throw new Failure(
                    ExitCode.BAD_INPUT,
                    "cannot use the file name " + name + " in this locale: " + exception.getReason());
        }
    }

    /** The options as a user of the library would give them. */
    Options options() throws Failure {
        Options options = Options.defaults()
                .withReformulate(!has(Flag.NO_REFORMULATE))
                .withAssumeConvex(has(Flag.ASSUME_CONVEX))
                .withDeterministic(has(Flag.DETERMINISTIC))
                .withThreads(Runtime.getRuntime().availableProcessors());
        for (Flag flag : Flag.values()) {
            try {
                options = has(flag) ? with(options, flag) : options;
            } catch (IllegalArgumentException refusal) {
                throw Failure.usage(name(flag) + " " + value(flag) + ": " + refusal.getMessage());
            }
        }
        return options;
    }

    private Options with(Options options, Flag flag) throws Failure {
        return switch (flag) {
            case ALGORITHM -> options.withAlgorithm(choice(flag, Algorithm.values()));
            case RHO -> options.withRho(choice(flag, RhoRule.values()));
            case FEAS_TOL -> options.withFeasibilityTolerance(number(flag));
            case SEED -> options.withSeed(wholeNumber(flag));
            case GAP -> options.withGap(number(flag));
            case ABS_GAP -> options.withAbsoluteGap(number(flag));
            // The cast saturates, at 292 years.
            case TIME_LIMIT -> options.withTimeLimit(Duration.ofNanos((long) (number(flag) * 1e9)));
            case ITERATION_LIMIT -> options.withIterationLimit(wholeNumber(flag));
            case NODE_LIMIT -> options.withNodeLimit(wholeNumber(flag));
            case MEMORY_LIMIT -> options.withMemoryLimit((long) (number(flag) * (1 << 20)));
            case THREADS -> options.withThreads((int) Math.max(0, Math.min(wholeNumber(flag), Integer.MAX_VALUE)));
            default -> options;
        };
    }

    /** Which of the file's objectives to solve, if the user says. */
    OptionalInt objectiveNumber() throws Failure {
        if (!has(Flag.OBJNO)) {
            return OptionalInt.empty();
        }
        long number = wholeNumber(Flag.OBJNO);
        if (number < 0 || number > Integer.MAX_VALUE) {
            throw Failure.usage(
                    name(Flag.OBJNO) + " takes an objective's number, or 0 for none, not " + value(Flag.OBJNO));
        }
        return OptionalInt.of((int) number);
    }

    /** The constant that the flag's value names, in any case and with a dash for an underscore. */
    <E extends Enum<E>> E choice(Flag flag, E[] choices) throws Failure {
        for (E choice : choices) {
            if (choice.name().equalsIgnoreCase(value(flag).replace('-', '_'))) {
                return choice;
            }
        }
        String names = Arrays.stream(choices)
                .map(choice -> Text.key(choice).replace('_', '-'))
                .collect(Collectors.joining(", "));
        throw Failure.usage(name(flag) + " takes one of " + names + ", not " + value(flag));
    }

    private double number(Flag flag) throws Failure {
        String text = value(flag);
        // Java would also read NaN, and 1d or 1f as 1, where the user may mean a day.
        char last = text.charAt(text.length() - 1);
        try {
            if (Character.isDigit(last) || last == '.') {
                return Double.parseDouble(text);
            }
        } catch (NumberFormatException exception) {
            throw notANumber(flag);
        }
        throw notANumber(flag);
    }

    private Failure notANumber(Flag flag) {
        return Failure.usage(name(flag) + " takes a number such as 10, 0.5 or 1e-3, not " + value(flag));
    }

    private long wholeNumber(Flag flag) throws Failure {
        double number = number(flag);
        if (number != Math.rint(number)) {
            throw Failure.usage(name(flag) + " takes a whole number, not " + value(flag));
        }
        return (long) number;
    }
}
