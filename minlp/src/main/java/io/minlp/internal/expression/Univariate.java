package io.minlp.internal.expression;

/** A graph in column 0 alone, as a function of a number. Thread-safe. */
public final class Univariate {
    private final Tape tape;
    private final double[] point = new double[1];
    private final double[] slope = new double[1];

    public Univariate(Node graph) {
        tape = new Tape(Formula.of(graph));
    }

    public synchronized double value(double r) {
        point[0] = r;
        return tape.value(point);
    }

    public synchronized double slope(double r) {
        point[0] = r;
        tape.evaluate(point, slope);
        return slope[0];
    }
}
