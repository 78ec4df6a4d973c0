package io.minlp.internal.format.lp;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sections of an LP file, with the headings that CPLEX, Gurobi, Xpress, GLPK, SCIP and HiGHS give them. */
enum LpSection {
    OBJECTIVE,
    CONSTRAINTS,
    BOUNDS,
    GENERAL,
    BINARY,
    SEMI_CONTINUOUS,
    SEMI_INTEGER,
    SETS,
    GENERAL_CONSTRAINTS,
    PIECEWISE_CONSTRAINTS,
    PIECEWISE_OBJECTIVE,
    UNSUPPORTED,
    END;

    /** The headings that are long enough for a slip in them to be recognised. */
    static final List<String> LONG_HEADINGS =
            List.of("bounds", "general", "generals", "integer", "integers", "binary", "binaries", "semicontinuous");

    /** The section that a heading opens, or null. It is given in lower case, with one space between two words. */
    static @Nullable LpSection named(String heading) {
        return switch (heading) {
            case "subject to", "such that", "subjectto", "suchthat", "st", "st.", "s.t.", "s.t" -> CONSTRAINTS;
            case "lazy constraints", "user cuts", "delayed rows", "model cuts" -> CONSTRAINTS;
            case "bounds", "bound" -> BOUNDS;
            case "general", "generals", "gen", "gens", "general integers", "general variables" -> GENERAL;
            case "integer", "integers", "int", "ints", "integer variables" -> GENERAL;
            case "binary", "binaries", "bin", "bins", "binary variables" -> BINARY;
            case "semi", "semis", "semi-continuous", "semi continuous", "semicontinuous", "s.c." -> SEMI_CONTINUOUS;
            case "semi-integer", "semi-integers", "semi integer", "semi integers", "s.i." -> SEMI_INTEGER;
            case "sos" -> SETS;
            case "general constraints", "general constraint", "gencons", "genconstrs", "g.c." -> GENERAL_CONSTRAINTS;
            case "pwl" -> PIECEWISE_CONSTRAINTS;
            case "pwlobj" -> PIECEWISE_OBJECTIVE;
            case "scenario", "partial integers", "partial integer", "p.i.", "sos1", "sos2" -> UNSUPPORTED;
            case "end" -> END;
            default -> null;
        };
    }

    /** Whether it is a bare list of variables, in which nothing but the layout tells a name from a heading. */
    boolean isList() {
        return this == GENERAL || this == BINARY || this == SEMI_CONTINUOUS || this == SEMI_INTEGER;
    }
}
