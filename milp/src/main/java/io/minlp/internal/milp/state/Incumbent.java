package io.minlp.internal.milp.state;

import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The best points so far, on the caller's columns. Thread-safe. */
public final class Incumbent {
    /** Callers can use a few runners-up, but not hundreds. */
    private static final int KEPT_POINTS = 8;

    private final ArrayDeque<double[]> points = new ArrayDeque<>();
    private volatile double objective = Double.POSITIVE_INFINITY;
    private int improvements;

    synchronized void offer(double[] point, double value) {
        if (value < objective) {
            points.addFirst(point);
            if (points.size() > KEPT_POINTS) {
                points.removeLast();
            }
            improvements++;
            objective = value;
        }
    }

    public double objective() {
        return objective;
    }

    public synchronized int improvements() {
        return improvements;
    }

    public synchronized double @Nullable [] best() {
        return points.peekFirst();
    }

    /** Best first. */
    public synchronized List<double[]> points() {
        return List.copyOf(points);
    }
}
