package io.minlp.internal.cli;

import io.minlp.internal.format.source.Spelling;
import java.lang.module.ModuleDescriptor;
import org.jspecify.annotations.Nullable;

/** The version, the help, and a hint for a mistyped flag. */
final class Help {
    /** A flag further than this many edits from the typed word is not worth suggesting. */
    private static final int NEAR_MISS = 3;

    private Help() {}

    /** Modelling tools look for a dotted number, so loose classes have one too. */
    static String version() {
        // On the module path the JVM ignores the manifest.
        ModuleDescriptor module = Help.class.getModule().getDescriptor();
        String version = module == null
                ? Help.class.getPackage().getImplementationVersion()
                : module.rawVersion().orElse(null);
        return "minlp " + (version == null ? "0.0.0" : version);
    }

    static String text() {
        StringBuilder text = new StringBuilder("""
                Usage: minlp MODEL [DATA...] [options]

                Solves a convex mixed-integer nonlinear program. MODEL is an .nl, .mod, .mps,
                .lp, .osil or .cbf file, perhaps gzipped, or - for standard input. The result
                goes to standard output and the log to standard error. Ctrl-C stops the solve
                and reports the best solution and the bound. DATA is for a .mod file.

                Options:
                """);
        for (Flag flag : Flag.values()) {
            if (!flag.help.isEmpty()) {
                text.append("  %-22s %s\n".formatted(flag + " " + flag.parameter, flag.help));
            }
        }
        return text + """

                Examples:
                  minlp examples/worked_example.mod
                  minlp plant.nl --time-limit 60 --gap 0.01 --json result.json
                  minlp plant.nl --report solve.html
                  minlp - --format mps --json - < plan.mps
                  minlp stub -AMPL time_limit=60     (as Pyomo, AMPL and JuMP call it)

                Exit codes: 0 for a result or a limit, 2 for bad usage or input, 3 for a
                nonconvex model, 1 for any other failure.
                """;
    }

    /** The documented flag that the word most likely means. */
    static @Nullable Flag nearest(String word) {
        Flag nearest = null;
        int least = NEAR_MISS;
        for (Flag flag : Flag.values()) {
            String spelling = flag.toString();
            int distance = word.length() > 3 && spelling.startsWith(word) ? 1 : Spelling.editDistance(word, spelling);
            if (distance < least && !flag.help.isEmpty()) {
                least = distance;
                nearest = flag;
            }
        }
        return nearest;
    }
}
