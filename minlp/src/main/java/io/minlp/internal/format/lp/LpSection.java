package io.minlp.internal.format.lp;

import io.minlp.ModelFormatException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The sections of an LP file after the objective. */
enum LpSection {
    CONSTRAINTS,
    BOUNDS,
    GENERAL,
    BINARY,
    SEMI_CONTINUOUS,
    SETS,
    END;

    /** The section that the current token opens, or null. A variable may have a keyword's name. */
    static @Nullable LpSection at(LpLexer in) throws ModelFormatException {
        if (in.kind != LpLexer.NAME || !in.opensLine) {
            return null;
        }
        int next = in.source.at(in.following());
        boolean operand = next == ':' || next == '<' || next == '>' || next == '=' || next == '+' || next == '-';
        LpSection section = named(in);
        boolean hyphenated = next == '-' && in.isFollowedBy("-continuous");
        return (operand && !hyphenated) || in.isFollowedBy("free") ? null : section;
    }

    private static @Nullable LpSection named(LpLexer in) throws ModelFormatException {
        return switch (in.keyword()) {
            case "st", "st.", "s.t.", "s.t" -> CONSTRAINTS;
            case "subject", "such", "lazy", "user" -> hasSecondWord(in) ? CONSTRAINTS : null;
            case "bounds", "bound" -> BOUNDS;
            case "general", "generals", "gen", "integer", "integers" -> {
                if (in.isFollowedBy("constraints")) {
                    throw in.error("general constraints are not supported");
                }
                yield GENERAL;
            }
            case "binary", "binaries", "bin" -> BINARY;
            case "semi", "semis" -> SEMI_CONTINUOUS;
            case "sos" -> SETS;
            case "end" -> END;
            case "pwl", "pwlobj", "genconstrs", "scenario" -> {
                if (in.following() == in.source.lineEnd(in.end)) {
                    throw in.error("the section '" + in.text() + "' is not supported");
                }
                yield null;
            }
            default -> null;
        };
    }

    private static boolean hasSecondWord(LpLexer in) {
        return in.isFollowedBy("to")
                || in.isFollowedBy("that")
                || in.isFollowedBy("constraints")
                || in.isFollowedBy("cuts");
    }

    /** Moves past this section's keyword. */
    void skipKeyword(LpLexer in) throws IOException {
        int tokens = this == CONSTRAINTS && hasSecondWord(in) ? 2 : in.isFollowedBy("-continuous") ? 3 : 1;
        for (int k = 0; k < tokens; k++) {
            in.next();
        }
        if (!in.opensLine) {
            in.accept(':');
        }
    }
}
