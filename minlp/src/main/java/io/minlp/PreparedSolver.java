package io.minlp;

import io.minlp.internal.answer.Answer;
import io.minlp.internal.answer.SolveRecorder;
import io.minlp.internal.parametric.QuadraticSeries;
import io.minlp.internal.solve.Carryover;
import io.minlp.internal.solve.Settings;
import java.util.Objects;

/**
 * Solves one model again and again, and keeps from each solve what still serves after a change of its {@link Parameter}s,
 * its bounds or anything else. Each result is as good as that of {@link Solver#solve}, though it may be another of
 * several optima. Calls from several threads take turns.
 *
 * @see Solver#prepare
 */
public final class PreparedSolver {
    private final Model model;
    private final Options options;
    private final Settings settings;
    private Carryover carryover = new Carryover();
    private QuadraticSeries series = new QuadraticSeries();
    private int columnCount;

    PreparedSolver(Model model, Options options) {
        this.model = Objects.requireNonNull(model, "model");
        this.options = options;
        settings = options.settings();
    }

    /** {@return the result of solving the model as it is now} */
    public synchronized Result solve() {
        ModelSnapshot snapshot = new ModelSnapshot(model);
        if (snapshot.variables.size() != columnCount) {
            columnCount = snapshot.variables.size();
            carryover = new Carryover();
            series = new QuadraticSeries();
        }
        Callbacks callbacks = new Callbacks(snapshot, options, carryover);
        Answer answer = SolveRecorder.solveAgain(snapshot.problem, settings, callbacks, series);
        double[] point = answer.outcome().point();
        if (point != null) {
            carryover.keepSolution(point);
        }
        return callbacks.finish(answer);
    }
}
