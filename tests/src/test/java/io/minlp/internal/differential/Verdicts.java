package io.minlp.internal.differential;

import io.minlp.Result;
import io.minlp.Status;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Judges the results for one instance. */
final class Verdicts {
    private static final double FEASIBILITY = 1.001e-6;

    private final Instance instance;
    private final double gap;
    private final List<String> failures = new ArrayList<>();
    private final Map<String, Double> bounds = new LinkedHashMap<>();

    /** The least objective of any point that is feasible beyond doubt, from the oracle or from a solve. */
    private double attained;

    Verdicts(Instance instance, double enumerated, double gap) {
        this.instance = instance;
        this.gap = gap;
        attained = enumerated;
    }

    void fail(String label, String reason) {
        failures.add(label + ": " + reason);
    }

    void judge(String label, Writing writing, Result result) {
        if (result.status() == Status.INFEASIBLE) {
            bounds.put(label, Double.POSITIVE_INFINITY);
        } else if (result.status() == Status.OPTIMAL) {
            judgePoint(label, writing, result);
        } else {
            fail(label, result.status() + " " + result.message());
        }
    }

    private void judgePoint(String label, Writing writing, Result result) {
        double[] point = result.values(writing.columns);
        double objective = instance.objective.at(point);
        double bound = writing.sense * result.bound();
        double violation = instance.violation(point);
        bounds.put(label, bound);
        if (!(violation <= FEASIBILITY)) {
            fail(label, "the point has violation " + violation);
        }
        if (!(Math.abs(objective - writing.sense * result.objective()) <= FEASIBILITY * (1 + Math.abs(objective)))) {
            fail(label, "reported " + result.objective() + " for a point of objective " + objective);
        }
        if (!(objective - bound <= gap * Math.max(1, Math.abs(objective)) + FEASIBILITY)) {
            fail(label, "optimal at " + objective + " with bound " + bound);
        }
        if (violation <= (instance.degenerate ? 0 : 1e-12)) {
            attained = Math.min(attained, objective);
        }
    }

    /** With each point checked and each gap closed, the answers agree exactly if no bound passes an attained value. */
    List<String> failures() {
        bounds.forEach((label, bound) -> {
            if (bound > attained + 2e-6 * (1 + Math.abs(attained))) {
                fail(label, "bound " + bound + " passes the attained " + attained);
            }
        });
        return failures;
    }
}
