package io.minlp;

import io.minlp.internal.answer.Text;
import io.minlp.internal.iis.ElasticProblem;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The changes to the constraints' sides, least in the sum of their sizes, that make an infeasible model feasible. The
 * variables' bounds and types and the special ordered sets are taken as given. So is a constraint that might not be
 * convex with another side, such as a nonlinear equation or x² + y² − t² ≤ 0.
 *
 * @see Solver#relax
 */
public final class LeastRelaxation {
    private final ModelSnapshot snapshot;
    private final ElasticProblem.Solution solution;

    LeastRelaxation(ModelSnapshot snapshot, ElasticProblem.Solution solution) {
        this.snapshot = snapshot;
        this.solution = solution;
    }

    /**
     * {@return how the search ended} It is {@link Status#OPTIMAL} where the changes are least within the gap, and {@link
     * Status#INFEASIBLE} where what is taken as given cannot hold.
     */
    public Status status() {
        return solution.status();
    }

    /** {@return whether changes were found that suffice} A search that ends at a limit may have some. */
    public boolean hasPoint() {
        return solution.point() != null;
    }

    /**
     * {@return the constraints that must change, in the model's order, each with its change} That is positive where the
     * upper side must rise, and negative where the lower side must fall.
     *
     * @throws IllegalStateException if there is no point
     */
    public Map<Constraint, Double> changes() {
        point();
        Map<Constraint, Double> changes = new LinkedHashMap<>();
        for (int i = 0; i < solution.changes().length; i++) {
            if (solution.changes()[i] != 0) {
                changes.put(snapshot.constraints.get(i), solution.changes()[i]);
            }
        }
        return Collections.unmodifiableMap(changes);
    }

    /**
     * {@return the value of a variable or an expression at a point that satisfies the changed model} The objective has
     * played no part in choosing it.
     *
     * @param expression over the model's variables
     * @throws IllegalStateException if there is no point
     */
    public double value(Expression expression) {
        return snapshot.value(expression, point());
    }

    private double[] point() {
        double[] point = solution.point();
        if (point == null) {
            throw new IllegalStateException("There is no relaxation, since its search ended as " + Text.key(status()));
        }
        return point;
    }

    /** {@return the changes, in a form that may change} */
    @Override
    public String toString() {
        return hasPoint() ? changes().toString() : Text.key(status());
    }
}
