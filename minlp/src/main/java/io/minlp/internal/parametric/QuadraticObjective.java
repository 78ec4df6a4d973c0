package io.minlp.internal.parametric;

import io.minlp.internal.expression.ExpressionGraph;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Tape;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.nlp.SmoothOracle;
import io.minlp.internal.problem.Objective;
import org.jspecify.annotations.Nullable;

/**
 * An objective as {@code constant + cost · x + ½ xᵀ hessian x}, negated for a maximum.
 *
 * @param formula what it was read from
 * @param hessian by rows, with both triangles
 */
record QuadraticObjective(
        Formula formula, double sense, Tape tape, double constant, double[] cost, SparseVector[] hessian) {
    /** Stands for every degree above 2, and for what is no polynomial. */
    private static final int HIGHER = 3;

    /** Null for any other function. */
    static @Nullable QuadraticObjective of(Objective objective, int columnCount) {
        Formula formula = objective.body();
        if (formula.tree().isConstant() || degree(formula.graph()) != 2) {
            return null;
        }
        Tape tape = new Tape(formula);
        if (!(tape.toOracle() instanceof SmoothOracle smooth)) {
            return null;
        }
        double sense = objective.maximize() ? -1 : 1;
        double[] origin = new double[columnCount];
        double[] cost = new double[columnCount];
        double constant = sense * gradient(tape, origin, sense, cost);
        return new QuadraticObjective(formula, sense, tape, constant, cost, hessian(smooth, origin, sense));
    }

    private static int degree(ExpressionGraph graph) {
        int[] degrees = new int[graph.size()];
        for (int i = 0; i < degrees.length; i++) {
            Node node = graph.node(i);
            int largest = 0;
            int total = 0;
            for (int k = 0; k < node.arity(); k++) {
                largest = Math.max(largest, degrees[graph.child(i, k)]);
                total += degrees[graph.child(i, k)];
            }
            degrees[i] = Math.min(
                    HIGHER,
                    switch (node.operator()) {
                        case VARIABLE -> 1;
                        case CONSTANT, SUM -> largest;
                        case PRODUCT -> total;
                        case QUOTIENT -> degrees[graph.child(i, 1)] == 0 ? largest : HIGHER;
                        case POWER -> node.number() == 2 ? 2 * largest : HIGHER;
                        default -> HIGHER;
                    });
        }
        return degrees[graph.root()];
    }

    /** Writes a multiple of the gradient into an array of zeros, and returns the value. */
    static double gradient(Tape tape, double[] point, double factor, double[] dense) {
        double[] entries = new double[tape.columns().length];
        double value = tape.evaluate(point, entries);
        for (int k = 0; k < entries.length; k++) {
            dense[tape.columns()[k]] = factor * entries[k];
        }
        return value;
    }

    private static SparseVector[] hessian(SmoothOracle function, double[] point, double sense) {
        int[] rows = function.hessianRows();
        int[] columns = function.hessianColumns();
        double[] entries = new double[rows.length];
        function.hessian(point, entries);
        double[][] dense = new double[point.length][point.length];
        for (int k = 0; k < entries.length; k++) {
            dense[rows[k]][columns[k]] += sense * entries[k];
            dense[columns[k]][rows[k]] = dense[rows[k]][columns[k]];
        }
        SparseVector[] hessian = new SparseVector[point.length];
        for (int j = 0; j < hessian.length; j++) {
            hessian[j] = SparseVector.ofDense(dense[j]);
        }
        return hessian;
    }
}
