package io.minlp.internal.cli;

import io.minlp.internal.answer.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the options of the AMPL solver protocol, {@code key=value} or {@code key value}, into flags. */
final class AmplOptions {
    /** The environment variable that holds options. Those on the command line override it. */
    static final String VARIABLE = "minlp_options";

    /** The one option that is not a flag. See {@link SolveCodes}. */
    private static final String WARNING_CODES = "warning_codes";

    /** The others choose the input or end the command, which the protocol leaves no room for. */
    private static final Set<Flag> REFUSED = Set.of(Flag.FORMAT, Flag.WRITE, Flag.HELP, Flag.VERSION);

    private static final int KEY_WIDTH = 22;

    final Arguments arguments = new Arguments(Caller.AMPL);

    /** The keys, as typed, that tune another solver's algorithms. */
    final Set<String> ignored = new LinkedHashSet<>();

    private boolean warningCodes;
    private boolean hasOwnTimeLimit;

    /** Sets flags from the environment variable's value and then from the words. */
    void apply(@Nullable String variable, List<String> words) throws Failure {
        Deque<String> rest = new ArrayDeque<>(split(variable == null ? "" : variable));
        rest.addAll(words);
        Failure first = null;
        while (!rest.isEmpty()) {
            try {
                take(rest);
            } catch (Failure failure) {
                // A later option may say how a failure is to be reported.
                first = first == null ? failure : first;
            }
        }
        if (first != null) {
            throw first;
        }
    }

    /** Makes those codes the default. */
    void preferWarningCodes() {
        warningCodes = true;
    }

    boolean wantsWarningCodes() {
        return warningCodes;
    }

    /** A line for each option, as {@code -=} prints them. */
    static String listing() {
        StringBuilder text = new StringBuilder();
        for (Flag flag : Flag.values()) {
            if (!flag.help.isEmpty() && !REFUSED.contains(flag)) {
                text.append(Text.left(Caller.AMPL.spell(flag), KEY_WIDTH))
                        .append(flag.help)
                        .append('\n');
            }
        }
        return text + Text.left(WARNING_CODES + "=1", KEY_WIDTH) + "give failures and assumed verdicts as warnings\n";
    }

    private void take(Deque<String> rest) throws Failure {
        String word = rest.pop();
        int equals = word.indexOf('=');
        String typed = equals < 0 ? word : word.substring(0, equals);
        String key = typed.toLowerCase(Locale.ROOT);
        Flag alias = ForeignOptions.alias(key);
        Flag flag = alias != null ? alias : Flag.spelled("--" + key.replace('_', '-'));
        String value = equals < 0 ? "" : unquote(word.substring(equals + 1));
        if (value.isEmpty()) {
            value = nextValue(rest, key.equals(WARNING_CODES) || (flag != null && !flag.takesValue()));
        }
        if (flag != null && !REFUSED.contains(flag)) {
            set(flag, typed, value);
            hasOwnTimeLimit |= flag == Flag.TIME_LIMIT;
        } else if (key.equals(WARNING_CODES)) {
            warningCodes = isOn(typed, value);
        } else if (ForeignOptions.isLogLevel(key)) {
            arguments.turn(Flag.QUIET, value.equals("0"));
        } else if (ForeignOptions.isIpoptTimeLimit(key)) {
            if (!hasOwnTimeLimit) {
                set(Flag.TIME_LIMIT, typed, value);
            }
        } else if (ForeignOptions.isKnown(key)) {
            ignored.add(typed);
        } else if (!key.equals("wantsol")) {
            Flag nearest = Help.nearest("--" + key.replace('_', '-'));
            String hint = nearest == null || REFUSED.contains(nearest) ? "" : "; try " + Caller.AMPL.name(nearest);
            throw Failure.usage("unknown option " + typed + hint);
        }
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

    private void set(Flag flag, String key, String value) throws Failure {
        if (value.isEmpty()) {
            throw new Failure(ExitCode.BAD_INPUT, "option " + key + " needs a value");
        }
        if (flag.takesValue()) {
            arguments.set(flag, key, value);
        } else {
            arguments.turn(flag, isOn(key, value));
        }
    }

    private static boolean isOn(String key, String value) throws Failure {
        Boolean on = truth(value);
        if (on == null) {
            throw new Failure(ExitCode.BAD_INPUT, "option " + key + " takes 1 or 0, not " + value);
        }
        return on;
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
