package io.minlp.internal.pipeline;

import io.minlp.internal.problem.PointChecker;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import io.minlp.internal.solve.SolveState;
import io.minlp.internal.tolerance.Tolerances;

/** Says why a solve ended in numerical trouble, and what might help. */
final class Trouble {

    private Trouble() {}

    static String explain(Problem problem, SolveState state) {
        if (!state.trouble().isEmpty()) {
            return state.trouble();
        }
        PointChecker checker = new PointChecker(problem);
        double[] miss = state.nearestMiss();
        int sense = problem.objective().maximize() ? -1 : 1;
        boolean hasPoint = state.primalBound() < Double.POSITIVE_INFINITY;
        String opening = hasPoint
                ? "The gap could not be closed."
                : "No feasible point was found, and none was proven not to exist.";
        if (miss != null && !(hasPoint && sense * checker.objective(miss) >= state.primalBound())) {
            return opening
                    + (hasPoint ? " A better point " : " The nearest point ")
                    + fault(problem, checker, miss, state.settings().feasibility());
        }
        return opening + " Some linear programs or subproblems could not be solved accurately enough to settle their"
                + " part of the search. Tighter bounds, and coefficients of more even size, may help.";
    }

    private static String fault(Problem problem, PointChecker checker, double[] point, double allowed) {
        int worst = -1;
        double violation = allowed;
        for (int i = 0; i < problem.rows().size(); i++) {
            double own = checker.rowViolation(i, point);
            if (Double.isNaN(own)) {
                return undefined(problem.rows().get(i).name());
            }
            worst = own > violation ? i : worst;
            violation = Math.max(violation, own);
        }
        if (worst < 0) {
            return Double.isFinite(checker.objective(point))
                    ? "misses a bound, or the rule of an ordered set, by " + (float) checker.violation(point) + "."
                    : undefined(problem.objective().name());
        }
        Row row = problem.rows().get(worst);
        double size = Math.abs(checker.activity(worst, point));
        for (int k = 0; k < row.body().linear().size(); k++) {
            int column = row.body().linear().indices()[k];
            size = Math.max(size, Math.abs(row.body().linear().values()[k] * point[column]));
        }
        return "violates the constraint '" + row.name() + "' by " + (float) violation + ", where "
                + Double.toString(allowed).replace(".0E", "E").replace('E', 'e') + " is allowed."
                + (violation <= Tolerances.ALGEBRA_ROUNDING * size
                        ? " That is rounding error beside its terms of " + (float) size
                                + ": divide the constraint by a large number."
                        : " The constraints may be all but contradictory.");
    }

    private static String undefined(String name) {
        return "lies where '" + name + "' has no finite value. Bounds that keep clear of that edge would help.";
    }
}
