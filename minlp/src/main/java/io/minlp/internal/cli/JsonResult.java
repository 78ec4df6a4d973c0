package io.minlp.internal.cli;

import io.minlp.internal.answer.Answer;
import io.minlp.internal.answer.Text;
import io.minlp.internal.iis.Iis;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.solve.Multipliers;
import io.minlp.internal.solve.Outcome;
import org.jspecify.annotations.Nullable;

/** The result as JSON. Every key is always present, and none may ever be renamed. */
final class JsonResult {
    private final JsonWriter json = new JsonWriter();
    private final Problem problem;

    private JsonResult(Problem problem) {
        this.problem = problem;
    }

    static String of(FileSolve.Finding finding) {
        Answer answer = finding.answer();
        JsonResult result = new JsonResult(answer.problem());
        result.json.beginObject();
        result.verdict(answer, finding.message());
        result.variables(answer.outcome().point());
        result.certificate(answer.outcome().multipliers());
        result.conflict(finding.conflict());
        return result.json.end().toString();
    }

    private void verdict(Answer answer, String message) {
        Outcome outcome = answer.outcome();
        json.key("status").value(Text.key(outcome.status()));
        json.key("message").value(message);
        json.key("objective").value(outcome.objective());
        json.key("bound").value(outcome.bound());
        json.key("gap").value(answer.gap());
        json.key("violation").value(answer.violation());
        json.key("convexity").value(Text.key(outcome.convexity()));
        json.key("assumed").beginList();
        for (String name : outcome.assumed()) {
            json.value(name);
        }
        json.end();
        json.key("iterations").value((double) outcome.iterations());
        json.key("nodes").value((double) outcome.nodes());
        json.key("evaluations").value((double) outcome.evaluations());
        json.key("seconds").value(toMilliseconds(answer.seconds()));
        json.key("seconds_to_first_point").value(toMilliseconds(answer.secondsToFirstPoint()));
        json.key("seconds_to_one_percent").value(toMilliseconds(answer.secondsToOnePercent()));
    }

    private static double toMilliseconds(double seconds) {
        return Math.rint(1000 * seconds) / 1000;
    }

    private void variables(double @Nullable [] point) {
        json.key("variables").beginList();
        for (int j = 0; point != null && j < point.length; j++) {
            entry(j, point[j]);
        }
        json.end();
    }

    private void certificate(@Nullable Multipliers multipliers) {
        json.key("certificate");
        if (multipliers == null) {
            json.nothing();
            return;
        }
        json.beginObject().key("residual").value(multipliers.residual());
        entries("objective_subgradient", multipliers.objectiveSubgradient());
        entries("bound_multipliers", SparseVector.ofDense(multipliers.bounds()));
        json.key("constraints").beginList();
        for (int i = 0; i < problem.rows().size(); i++) {
            double multiplier = multipliers.rows()[i];
            json.beginObject().key("name").value(problem.rows().get(i).name());
            json.key("multiplier").value(multiplier);
            // Only these take part in the KKT conditions; the rest would repeat most of a large model.
            entries(
                    "subgradient",
                    multiplier == 0
                            ? SparseVector.EMPTY
                            : multipliers.subgradients().get(i));
            json.end();
        }
        json.end().end();
    }

    private void conflict(@Nullable Iis conflict) {
        json.key("conflict");
        if (conflict == null) {
            json.nothing();
            return;
        }
        json.beginObject().key("minimal").value(conflict.minimal());
        json.key("constraints").beginList();
        conflict.names(problem).forEach(json::value);
        json.end().end();
    }

    private void entries(String key, SparseVector vector) {
        json.key(key).beginList();
        for (int k = 0; k < vector.size(); k++) {
            entry(vector.indices()[k], vector.values()[k]);
        }
        json.end();
    }

    private void entry(int column, double value) {
        json.beginObject().key("name").value(problem.columns().get(column).name());
        json.key("value").value(value).end();
    }
}
