package io.minlp.internal.cli;

import io.minlp.internal.answer.Text;
import org.jspecify.annotations.Nullable;

/** The options of the command line, in the order of its help. */
enum Flag {
    ALGORITHM("NAME", "auto (default), lp-nlp (one tree), oa or new-oa"),
    RHO("RULE", "for new-oa: paper (default) or support"),
    NO_REFORMULATE("", "keep each function whole"),
    ASSUME_CONVEX("", "skip the convexity check"),
    GAP("NUMBER", "stop at this relative gap (default 1e-4)"),
    ABS_GAP("NUMBER", "stop at this absolute gap (default: by scale)"),
    FEAS_TOL("NUMBER", "the largest violation in a solution (default 1e-6)"),
    TIME_LIMIT("SECONDS", "stop after this time, reading included"),
    ITERATION_LIMIT("N", "stop after N subproblems with fixed integers"),
    NODE_LIMIT("N", "stop after N branch-and-bound nodes"),
    MEMORY_LIMIT("MB", "stop once the solve holds this much memory"),
    THREADS("N", "use up to N threads (default: all cores)"),
    DETERMINISTIC("", "have several threads repeat exactly, as one does"),
    SEED("N", "break ties in another way (default 0)"),
    FORMAT("NAME", "nl, mod, mps, lp, osil or cbf, whatever the extension"),
    OBJNO("N", "solve the file's Nth objective (default 1; 0: none)"),
    START("FILE", "start from these values, a name and a value a line"),
    SOLUTION("FILE", "write the solution in that same form"),
    JSON("FILE", "write the result as JSON; - is standard output"),
    REPORT("FILE", "write the solve as one HTML page"),
    CONFLICT("", "if infeasible, name constraints that conflict"),
    STATS("", "log what each component took and produced"),
    QUIET("", "print no log"),
    WRITE("FILE", "convert to .nl, .mod, .lp or .mps, and do not solve"),
    VERSION("", "print the version (also -v)"),
    HELP("", "print this help (also -h)"),
    /** For developers: the techniques to switch off. */
    WITHOUT("A,B", ""),
    /** For developers: an earlier JSON result, whose point no step of the solve may cut off. */
    DEBUG_SOLUTION("FILE", "");

    /** What its value is called; empty if it takes none. */
    final String parameter;

    /** Empty for a developers' flag, which the help leaves out and any release may change. */
    final String help;

    Flag(String parameter, String help) {
        this.parameter = parameter;
        this.help = help;
    }

    /** The flag that is typed so. */
    static @Nullable Flag spelled(String word) {
        for (Flag flag : values()) {
            if (flag.toString().equals(word)) {
                return flag;
            }
        }
        return word.equals("-v") ? VERSION : word.equals("-h") ? HELP : null;
    }

    boolean takesValue() {
        return !parameter.isEmpty();
    }

    @Override
    public String toString() {
        return "--" + Text.key(this).replace('_', '-');
    }
}
