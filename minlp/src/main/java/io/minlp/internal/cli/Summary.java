package io.minlp.internal.cli;

import io.minlp.internal.answer.Answer;
import io.minlp.internal.answer.Text;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.iis.Iis;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.solve.Outcome;
import io.minlp.internal.tolerance.Tolerances;
import org.jspecify.annotations.Nullable;

/** The result as a few lines of text, however large the model. */
final class Summary {
    private static final int MOST_NAMES = VariableList.MOST_NAMES;
    private static final int LABEL_WIDTH = 12;

    private final StringBuilder text = new StringBuilder();

    private Summary() {}

    static String of(FileSolve.Finding finding) {
        Summary summary = new Summary();
        Answer answer = finding.answer();
        double[] exact = answer.outcome().point();
        double[] point = exact == null ? null : withoutRoundOff(answer.problem(), exact);
        summary.verdict(answer, point);
        summary.paragraph(finding.message());
        summary.paragraph(finding.hint());
        if (point != null && point.length > 0) {
            summary.text.append('\n').append(VariableList.of(answer.problem().columns(), point));
        }
        Iis conflict = finding.conflict();
        if (conflict != null) {
            summary.conflict(answer.problem(), conflict);
        }
        return summary.text.toString();
    }

    /**
     * The point with 0 for values that are lost beside the others, unless a bound or a function tells the difference.
     */
    static double[] withoutRoundOff(Problem problem, double[] exact) {
        double size = Math.min(1, SparseVector.ofDense(exact).maxMagnitude());
        double[] point = exact.clone();
        boolean changed = false;
        for (int j = 0; j < point.length; j++) {
            Column column = problem.columns().get(j);
            double noise = Tolerances.TERM_ROUNDING * Math.min(size, column.upper() - column.lower());
            if (point[j] != 0 && Math.abs(point[j]) <= noise && column.lower() <= 0 && column.upper() >= 0) {
                point[j] = 0;
                changed = true;
            }
        }
        boolean harmless = changed && agrees(problem.objective().body(), exact, point);
        for (int i = 0; harmless && i < problem.rows().size(); i++) {
            harmless = agrees(problem.rows().get(i).body(), exact, point);
        }
        return harmless ? point : exact;
    }

    private static boolean agrees(Formula function, double[] exact, double[] point) {
        double value = function.valueAt(exact);
        return Math.abs(function.valueAt(point) - value) <= Tolerances.ALGEBRA_ROUNDING * (1 + Math.abs(value));
    }

    /** Whether a tiny objective is 0 at the point shown, but for the rounding of its linear terms. */
    private static boolean isRoundOff(double value, Formula objective, double[] point) {
        if (value == 0 || Math.abs(value) > Tolerances.ALGEBRA_ROUNDING) {
            return false;
        }
        SparseVector linear = objective.linear();
        double terms = 0;
        for (int k = 0; k < linear.size(); k++) {
            terms += Math.abs(linear.values()[k] * point[linear.indices()[k]]);
        }
        return Math.abs(objective.valueAt(point)) <= Tolerances.SUM_ROUNDING * terms;
    }

    private void verdict(Answer answer, double @Nullable [] point) {
        Outcome outcome = answer.outcome();
        boolean zero = point != null
                && isRoundOff(outcome.objective(), answer.problem().objective().body(), point);
        line("Status", Text.words(outcome.status()));
        if (outcome.point() != null) {
            line("Objective", Text.number(zero ? 0 : outcome.objective()));
        }
        if (Double.isFinite(outcome.bound())) {
            String gap = Double.isFinite(answer.gap()) ? " (gap " + Text.percent(answer.gap()) + ")" : "";
            line("Bound", Text.number(zero && outcome.bound() == outcome.objective() ? 0 : outcome.bound()) + gap);
        }
        line("Convexity", outcome.isConvexityChecked() ? Text.key(outcome.convexity()) : "not checked");
        line("Work", Text.count(outcome.iterations(), "iteration") + ", " + Text.count(outcome.nodes(), "node"));
        String points = outcome.point() == null
                ? ""
                : " (first point at " + Text.seconds(answer.secondsToFirstPoint()) + ", within 1% at "
                        + Text.seconds(answer.secondsToOnePercent()) + ")";
        line("Time", Text.seconds(answer.seconds()) + points);
    }

    private void paragraph(String words) {
        if (!words.isEmpty()) {
            text.append('\n').append(words).append('\n');
        }
    }

    private void line(String label, String value) {
        text.append(Text.left(label, LABEL_WIDTH)).append(value).append('\n');
    }

    private void conflict(Problem problem, Iis conflict) {
        int[] rows = conflict.rows();
        text.append('\n').append(conflict.headline()).append('\n');
        conflict.names(problem).stream().limit(MOST_NAMES).forEach(name -> text.append("  " + name + "\n"));
        if (rows.length > MOST_NAMES) {
            text.append("  ... and " + (rows.length - MOST_NAMES) + " more; --json lists all\n");
        }
    }
}
