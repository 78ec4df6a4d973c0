package io.minlp;

import io.minlp.internal.answer.Answer;
import io.minlp.internal.answer.StatisticsTable;
import io.minlp.internal.answer.Text;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.report.Report;
import io.minlp.internal.solve.Multipliers;
import io.minlp.internal.solve.Outcome;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a solve found, in the model's own sense. It is immutable, and later changes to the model do not affect it.
 *
 * <p>Asking for what is absent throws {@link IllegalStateException}: see {@link #hasPoint()} and
 * {@link #hasMultipliers()}. Asking about a variable or a constraint that was not in the model when it was solved
 * throws {@link IllegalArgumentException}.
 *
 * <p>The multipliers certify that the solution is optimal for its integer values. With g the objective's subgradient,
 * gᵢ that of constraint i's body, λᵢ its multiplier and μ the variables' multipliers, g − Σ λᵢ gᵢ − μ is zero on every
 * continuous variable, up to the {@link #residual()}.
 */
public final class Result {
    final Answer answer;
    final ModelSnapshot snapshot;
    final boolean hadLazyConstraints;
    private final Outcome outcome;

    Result(ModelSnapshot snapshot, Answer answer, boolean hadLazyConstraints) {
        this.hadLazyConstraints = hadLazyConstraints;
        this.snapshot = snapshot;
        this.answer = answer;
        this.outcome = answer.outcome();
        assert snapshot.variables.size() == answer.problem().columns().size();
        assert snapshot.constraints.size() == answer.problem().rows().size();
    }

    /** {@return how the solve ended} */
    public Status status() {
        return outcome.status();
    }

    /** {@return what there is to say beyond the status, such as a counterexample to convexity; often empty} */
    public String message() {
        return outcome.message();
    }

    /** {@return whether a feasible point was found} A solve that ends at a limit may have one. */
    public boolean hasPoint() {
        return outcome.point() != null;
    }

    /** {@return the objective at the solution} */
    public double objective() {
        pointOf(snapshot.model);
        return outcome.objective();
    }

    /**
     * {@return the value that no feasible point can beat} Where none is proven, it is −∞ for a minimisation and +∞ for
     * a maximisation.
     */
    public double bound() {
        double none = answer.problem().objective().maximize() ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        return Double.isNaN(outcome.bound()) ? none : outcome.bound();
    }

    /**
     * {@return |objective − bound| / (|objective| + 1e-10), which is infinite without a point or a finite bound} The
     * 1e-10 shrinks with a tiny objective, and an optimum of 0 is measured against the size of the objective's terms.
     */
    public double gap() {
        return answer.gap();
    }

    /**
     * {@return the value of a variable or an expression at the solution} An integer variable's is exactly whole.
     *
     * @param expression over the model's variables
     */
    public double value(Expression expression) {
        return snapshot.value(expression, pointOf(snapshot.model));
    }

    /**
     * {@return the values of variables or expressions at the solution, in their order}
     *
     * @param expressions over the model's variables
     */
    public double[] values(Expression... expressions) {
        return expressions.length == 0 ? new double[0] : snapshot.values(expressions, pointOf(snapshot.model));
    }

    /** {@return the largest violation of a bound or a constraint by the solution, at most the tolerance} */
    public double violation() {
        pointOf(snapshot.model);
        return answer.violation();
    }

    /** {@return what is known of the model's convexity, on which the status and the bound rest} */
    public Convexity convexity() {
        return outcome.convexity();
    }

    /** {@return the names of the constraints, and of the objective, whose convexity was assumed} */
    public List<String> assumed() {
        return List.copyOf(outcome.assumed());
    }

    /** {@return whether there are multipliers and subgradients} They need a point, and time left to compute them. */
    public boolean hasMultipliers() {
        return outcome.multipliers() != null;
    }

    /**
     * {@return the rate at which the optimum changes as a constraint's active bound rises, with the integers fixed} It
     * is 0 for a constraint with slack.
     *
     * @param constraint one of the model's
     */
    public double multiplier(Constraint constraint) {
        return multipliers().rows()[snapshot.rowOf(constraint)];
    }

    /**
     * {@return the rate at which the optimum changes as a variable's active bound rises: its reduced cost}
     *
     * @param variable one of the model's
     */
    public double multiplier(Variable variable) {
        return multipliers().bounds()[snapshot.columnOf(variable)];
    }

    /**
     * {@return the nonzero entries of the subgradient of a constraint's body that satisfies the KKT conditions}
     *
     * @param constraint one of the model's
     */
    public Map<Variable, Double> subgradient(Constraint constraint) {
        return byVariable(multipliers().subgradients().get(snapshot.rowOf(constraint)));
    }

    /** {@return the nonzero entries of the subgradient of the objective that satisfies the KKT conditions} */
    public Map<Variable, Double> objectiveSubgradient() {
        return byVariable(multipliers().objectiveSubgradient());
    }

    /** {@return how far the multipliers and subgradients are from stationarity} */
    public double residual() {
        return multipliers().residual();
    }

    /** {@return how many subproblems with fixed integers were solved} */
    public long iterations() {
        return outcome.iterations();
    }

    /** {@return how many branch-and-bound nodes were solved} */
    public long nodes() {
        return outcome.nodes();
    }

    /** {@return how often functions given as code were called} */
    public long evaluations() {
        return outcome.evaluations();
    }

    /** {@return the wall time of the solve} */
    public Duration elapsed() {
        return Duration.ofNanos(Math.round(answer.seconds() * 1e9));
    }

    /** {@return a table of the time and the calls of each component of the solver, whose form may change} */
    public String statistics() {
        return StatisticsTable.text(outcome.statistics());
    }

    /** {@return the solve as one HTML page that needs no other file} */
    public String report() {
        return Report.html(answer);
    }

    /** {@return a line for a log, whose form may change} */
    @Override
    public String toString() {
        String values = ": objective " + Text.number(outcome.objective()) + ", bound " + Text.number(bound());
        return Text.key(status()) + (hasPoint() ? values : "") + (message().isEmpty() ? "" : ". " + message());
    }

    double[] pointOf(Model owner) {
        if (owner != snapshot.model) {
            throw new IllegalArgumentException("The result is of another model");
        }
        double[] point = outcome.point();
        if (point == null) {
            throw new IllegalStateException("There is no point, since the solve ended as " + this);
        }
        return point;
    }

    private Multipliers multipliers() {
        Multipliers multipliers = outcome.multipliers();
        if (multipliers == null) {
            throw new IllegalStateException("There are no multipliers; the solve ended as " + this);
        }
        return multipliers;
    }

    private Map<Variable, Double> byVariable(SparseVector vector) {
        Map<Variable, Double> entries = new LinkedHashMap<>();
        for (int k = 0; k < vector.size(); k++) {
            entries.put(snapshot.variables.get(vector.indices()[k]), vector.values()[k]);
        }
        return Collections.unmodifiableMap(entries);
    }
}
