package io.minlp.internal.cli;

import io.minlp.internal.solve.Outcome;

/**
 * AMPL's {@code solve_result_num}. Pyomo reads only its hundreds: it raises an error without message or point for the
 * 500s, loads the point and shows the message for the 100s and 400s, and is silent below 100. The plain codes are
 * released, so those that suit it better are given on request.
 */
final class SolveCodes {
    static final int FAILURE = 500;

    private static final int SOLVED = 0;
    private static final int SOLVED_IF_CONVEX = 100;
    private static final int INFEASIBLE = 200;
    private static final int UNBOUNDED = 300;
    private static final int LIMIT_WITH_POINT = 400;
    private static final int LIMIT_WITHOUT_POINT = 470;

    /** Where failures start among the limits. */
    private static final int FAILURE_AS_LIMIT = 20;

    private SolveCodes() {}

    static int of(Outcome outcome) {
        int limit = limit(outcome.point() != null);
        return switch (outcome.status()) {
            case OPTIMAL -> SOLVED;
            case INFEASIBLE -> INFEASIBLE;
            case UNBOUNDED -> UNBOUNDED;
            case TIME_LIMIT -> limit;
            case ITERATION_LIMIT -> limit + 1;
            case NODE_LIMIT -> limit + 2;
            case MEMORY_LIMIT -> limit + 3;
            case INTERRUPTED -> limit + 4;
            case NONCONVEX -> FAILURE + 1;
            case NUMERICAL_TROUBLE -> FAILURE + 2;
        };
    }

    /**
     * The code that {@code warning_codes=1} gives in place of a plain one.
     *
     * @param assumed whether the verdict rests on assumed convexity
     */
    static int asWarning(int code, boolean hasPoint, boolean assumed) {
        if (code >= FAILURE) {
            return limit(hasPoint) + FAILURE_AS_LIMIT + code - FAILURE;
        }
        if (!assumed || isLimit(code)) {
            return code;
        }
        return code == SOLVED ? SOLVED_IF_CONVEX : code + 1;
    }

    static boolean isLimit(int code) {
        return code >= LIMIT_WITH_POINT && code < FAILURE;
    }

    private static int limit(boolean hasPoint) {
        return hasPoint ? LIMIT_WITH_POINT : LIMIT_WITHOUT_POINT;
    }
}
