package io.minlp;

import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import java.util.ArrayList;
import java.util.List;

/** A continuous piecewise-linear function of one argument, given by its breakpoints. */
final class Polyline {
    /** A point lies on the line through its neighbours if it misses it by this few units in the last place. */
    private static final double ROUNDING_ULPS = 8;

    private final double[] xs;
    private final double[] ys;

    Polyline(double[] breakpoints, double[] values) {
        xs = breakpoints.clone();
        ys = values.clone();
        if (xs.length < 2 || xs.length != ys.length) {
            throw new IllegalArgumentException("A piecewise-linear function needs two or more breakpoints with a value"
                    + " each, not " + xs.length + " with " + ys.length);
        }
        for (int k = 0; k < xs.length; k++) {
            Checks.finite("A breakpoint", xs[k]);
            Checks.finite("A value", ys[k]);
            if (k > 0 && xs[k] <= xs[k - 1]) {
                throw new IllegalArgumentException("Breakpoints must rise, but " + xs[k] + " follows " + xs[k - 1]);
            }
        }
    }

    /** The maximum of the segments' lines if the function is convex, and their minimum if it is concave. */
    Node envelope(Node argument) {
        List<Node> lines = new ArrayList<>();
        int bend = 0;
        for (int k = 0; k + 1 < xs.length; k++) {
            int turn = k == 0 ? 0 : turnAt(k);
            if (turn * bend < 0) {
                throw new IllegalArgumentException(
                        "The piecewise-linear function is neither convex nor concave: it bends" + " the other way at "
                                + xs[k] + ". Model.piecewiseLinear takes any shape");
            }
            bend = turn == 0 ? bend : turn;
            lines.add(argument.affine(slope(k), Checks.finite("An intercept", ys[k] - slope(k) * xs[k])));
        }
        return bend == 0 ? lines.get(0) : Node.of(bend < 0 ? Operator.MIN : Operator.MAX, lines.toArray(new Node[0]));
    }

    private double slope(int k) {
        return Checks.finite("A slope", (ys[k + 1] - ys[k]) / (xs[k + 1] - xs[k]));
    }

    /** The sign of the change of slope, which is 0 where rounding explains it. */
    private int turnAt(int k) {
        double slope = (ys[k + 1] - ys[k - 1]) / (xs[k + 1] - xs[k - 1]);
        double sag = ys[k - 1] + slope * (xs[k] - xs[k - 1]) - ys[k];
        double size = Math.abs(ys[k - 1]) + Math.abs(ys[k + 1]) + Math.abs(slope * xs[k]);
        return Math.abs(sag) <= ROUNDING_ULPS * Math.ulp(size) ? 0 : (int) Math.signum(sag);
    }

    /** The value as a mean of two neighbouring breakpoints' values, whose weights also give the argument. */
    Variable interpolate(Model model, String name, Expression argument) {
        // Refuses a foreign or overflowing argument before anything is added.
        model.formula(argument, name);
        Variable value = model.continuous(name);
        Variable[] weights = new Variable[xs.length];
        for (int k = 0; k < weights.length; k++) {
            weights[k] = model.continuous(model.unusedVariableName(name + ".weight[" + k + "]"), 0, 1);
        }
        List<Constraint> definition = List.of(
                model.equal(model.unusedConstraintName(name + ".weights"), Expressions.sum(weights), 1),
                model.equal(model.unusedConstraintName(name + ".argument"), Expressions.dot(xs, weights), argument),
                model.equal(model.unusedConstraintName(name + ".value"), Expressions.dot(ys, weights), value));
        for (Constraint constraint : definition) {
            constraint.structural = true;
        }
        model.sos2(name, weights);
        return value;
    }
}
