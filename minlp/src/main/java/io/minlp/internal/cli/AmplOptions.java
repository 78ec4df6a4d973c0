package io.minlp.internal.cli;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the options of the AMPL solver protocol, {@code key=value} or {@code key value}, into flags. */
final class AmplOptions {
    /** The environment variable that holds options. Those on the command line override it. */
    static final String VARIABLE = "minlp_options";

    private static final String BONMIN = "bonmin.";

    /** Names that scripts written for Bonmin and other AMPL solvers already use. */
    private static final Map<String, Flag> ALIASES = Map.of(
            "timelimit", Flag.TIME_LIMIT,
            "timelim", Flag.TIME_LIMIT,
            "mipgap", Flag.GAP,
            "bonmin.time_limit", Flag.TIME_LIMIT,
            "bonmin.node_limit", Flag.NODE_LIMIT,
            "bonmin.allowable_fraction_gap", Flag.GAP,
            "bonmin.allowable_gap", Flag.ABS_GAP);

    /** The others choose the input or end the command, which the protocol leaves no room for. */
    private static final Set<Flag> REFUSED = Set.of(Flag.FORMAT, Flag.WRITE, Flag.HELP, Flag.VERSION);

    private AmplOptions() {}

    /**
     * Sets flags from the environment variable's value and then from the words.
     *
     * @return the keys that were ignored: options that tune Bonmin's own algorithms
     */
    static Set<String> apply(@Nullable String variable, List<String> words, Arguments arguments) throws Failure {
        List<String> all = split(variable == null ? "" : variable);
        all.addAll(words);
        Set<String> ignored = new LinkedHashSet<>();
        Deque<String> rest = new ArrayDeque<>(all);
        while (!rest.isEmpty()) {
            String word = rest.pop();
            int equals = word.indexOf('=');
            String key = (equals < 0 ? word : word.substring(0, equals)).toLowerCase(Locale.ROOT);
            Flag flag = ALIASES.containsKey(key) ? ALIASES.get(key) : Flag.spelled("--" + key.replace('_', '-'));
            String value = equals < 0 ? "" : unquote(word.substring(equals + 1));
            if (value.isEmpty()) {
                value = nextValue(rest, flag != null && !flag.takesValue());
            }
            if (flag != null && !REFUSED.contains(flag)) {
                set(arguments, flag, key, value);
            } else if (key.equals("outlev")) {
                arguments.turn(Flag.QUIET, value.equals("0"));
            } else if (key.startsWith(BONMIN)) {
                ignored.add(key);
            } else if (!key.equals("wantsol")) {
                throw new Failure(ExitCode.BAD_INPUT, "unknown option " + key);
            }
        }
        return ignored;
    }

    /** Takes the value that follows a key as a word of its own. A switch may stand alone, and is then on. */
    private static String nextValue(Deque<String> rest, boolean isSwitch) {
        String next = rest.peek();
        if (next != null && next.startsWith("=")) {
            rest.pop();
            return next.length() > 1 || rest.isEmpty() ? next.substring(1) : rest.pop();
        }
        if (isSwitch && (next == null || truth(next) == null)) {
            return "1";
        }
        return next == null ? "" : rest.pop();
    }

    private static void set(Arguments arguments, Flag flag, String key, String value) throws Failure {
        if (value.isEmpty()) {
            throw new Failure(ExitCode.BAD_INPUT, "option " + key + " needs a value");
        }
        if (flag.takesValue()) {
            arguments.set(flag, value);
            return;
        }
        Boolean on = truth(value);
        if (on == null) {
            throw new Failure(ExitCode.BAD_INPUT, "option " + key + " takes 1 or 0, not " + value);
        }
        arguments.turn(flag, on);
    }

    private static @Nullable Boolean truth(String value) {
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "1", "true", "yes" -> Boolean.TRUE;
            case "0", "false", "no" -> Boolean.FALSE;
            default -> null;
        };
    }

    private static String unquote(String value) {
        boolean quoted = value.length() > 1 && value.startsWith("\"") && value.endsWith("\"");
        return quoted ? value.substring(1, value.length() - 1) : value;
    }

    /** Splits at blanks outside quotes, and drops the quotes. */
    private static List<String> split(String text) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        char quote = 0;
        for (int k = 0; k <= text.length(); k++) {
            char character = k < text.length() ? text.charAt(k) : ' ';
            if (k == text.length() || (quote == 0 && Character.isWhitespace(character))) {
                if (word.length() > 0) {
                    words.add(word.toString());
                }
                word.setLength(0);
            } else if (quote == 0 ? character == '"' || character == '\'' : character == quote) {
                quote = quote == 0 ? character : 0;
            } else {
                word.append(character);
            }
        }
        return words;
    }
}
