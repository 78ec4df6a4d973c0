package io.minlp.internal.cli;

import io.minlp.internal.answer.Text;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.solve.NonlinearTechnique;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the values of the two flags that serve work on the solver itself. */
final class DeveloperFlags {
    private DeveloperFlags() {}

    /** The names of the techniques to switch off, as the solver spells them. */
    static Set<String> without(Arguments arguments) throws Failure {
        String names = arguments.value(Flag.WITHOUT).toLowerCase(Locale.ROOT).replace('-', '_');
        List<String> given = Arrays.asList(names.split(",", -1));
        for (String name : given) {
            if (!NonlinearTechnique.allLabels().contains(name)) {
                throw Failure.usage(arguments.name(Flag.WITHOUT) + " knows no technique '" + name + "'; there are: "
                        + String.join(", ", NonlinearTechnique.allLabels()));
            }
        }
        return Set.copyOf(given);
    }

    /** The point in a result that {@code --json} wrote. It is not a general JSON reader. */
    static double[] debugSolution(Arguments arguments, Problem problem) throws Failure {
        String name = arguments.value(Flag.DEBUG_SOLUTION);
        String json;
        try {
            json = Files.readString(Arguments.path(name), StandardCharsets.UTF_8);
        } catch (IOException exception) {
            throw Failure.cannot("read", name, exception, ExitCode.BAD_INPUT);
        }
        // A quote within a name is escaped, so no name can pass for one of these keys.
        int start = Math.max(0, json.indexOf("\"variables\":"));
        int end = json.indexOf("\"certificate\":", start);
        double[] point = Pattern.compile("\"value\":\\s*(-?\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d+)?)")
                .matcher(json)
                .region(start, end < 0 ? json.length() : end)
                .results()
                .mapToDouble(value -> Double.parseDouble(value.group(1)))
                .toArray();
        if (point.length != problem.columns().size()) {
            throw new Failure(
                    ExitCode.BAD_INPUT,
                    name + " has " + Text.count(point.length, "value") + " for a model with " + Text.size(problem));
        }
        return point;
    }
}
