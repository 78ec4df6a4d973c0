package io.minlp.internal.context;

import io.minlp.internal.convexity.ConvexModel;
import io.minlp.internal.milp.handler.Incumbent;
import io.minlp.internal.presolve.Normalisation;
import io.minlp.internal.presolve.PresolveStep;
import io.minlp.internal.problem.PointChecker;
import io.minlp.internal.solve.SolveState;
import io.minlp.internal.tolerance.Tolerances;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one way by which a point of a convex model, from any heuristic, subproblem or start, becomes the incumbent: it is
 * rounded, clipped to its bounds, postsolved, and checked on the problem as it was written. Points that go in may be
 * a formulation's. Objective values are the model's: scaled, minimised, with the offset, and for a product its root.
 */
public final class IncumbentGate implements Incumbent {
    private final SolveState state;
    private final Normalisation normalisation;
    private final List<PresolveStep> laterSteps;
    private final ConvexModel model;
    private final double factor;

    /** Where the normal form is stricter, a point must meet it within the tolerance too. Otherwise null. */
    private final @Nullable PointChecker normalChecker;

    /** The later steps lead from the normal form to the model's problem. */
    IncumbentGate(SolveState state, Normalisation normalisation, List<PresolveStep> laterSteps, ConvexModel model) {
        this.state = state;
        this.normalisation = normalisation;
        this.laterSteps = laterSteps;
        this.model = model;
        factor = normalisation.objective().factor();
        normalChecker = normalisation.isStricter() ? new PointChecker(normalisation.problem()) : null;
    }

    @Override
    public double offer(double[] modelPoint) {
        double[] point = toNormal(model.linear().rounded(modelPoint));
        return meetsNormalForm(point) ? toModel(state.offer(normalisation.postsolve(point))) : Double.POSITIVE_INFINITY;
    }

    /** Makes a feasible point the incumbent even if it is a little worse, so long as it is at most this. */
    public boolean replace(double[] modelPoint, double worstAllowed) {
        double[] point = toNormal(model.linear().rounded(modelPoint));
        return meetsNormalForm(point) && state.replaceIncumbent(normalisation.postsolve(point), toState(worstAllowed));
    }

    private boolean meetsNormalForm(double[] point) {
        if (normalChecker == null) {
            return true;
        }
        synchronized (normalChecker) {
            return normalChecker.violation(point)
                    <= Math.max(Tolerances.FEASIBILITY, state.settings().feasibility());
        }
    }

    @Override
    public double objective() {
        return toModel(state.primalBound());
    }

    @Override
    public double @Nullable [] solution() {
        double[] written = state.incumbent();
        return written == null ? null : fromWritten(written);
    }

    @Override
    public int improvements() {
        return state.improvements();
    }

    private double[] toNormal(double[] modelPoint) {
        double[] point = model.toOriginal(modelPoint);
        for (int k = laterSteps.size() - 1; k >= 0; k--) {
            point = laterSteps.get(k).postsolve(point);
        }
        return point;
    }

    double[] toWritten(double[] modelPoint) {
        return normalisation.postsolve(toNormal(modelPoint));
    }

    /** The model's point for one of the written problem. */
    public double[] fromWritten(double[] written) {
        double[] point = normalisation.presolve(written);
        for (PresolveStep step : laterSteps) {
            point = step.presolve(point);
        }
        return model.fromOriginal(point);
    }

    double toModel(double ofState) {
        return model.transform().toModel(factor * ofState);
    }

    double toState(double ofModel) {
        return model.transform().toProblem(ofModel) / factor;
    }
}
