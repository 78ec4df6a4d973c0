package io.minlp.internal.differential;

/**
 * The oracle: every integer assignment and discrete choice, each with nested golden-section searches over at most two
 * continuous columns. It returns a point that it has checked, so its errors can only weaken a test.
 */
final class Enumeration {
    private static final int STEPS = 36;
    private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

    private final Instance instance;
    private final double[] lower;
    private final double[] upper;
    private final double[] point;
    private double[] bestPoint;
    private double best = Double.POSITIVE_INFINITY;

    /** Points are compared by their breach first and their objective second, which keeps each search unimodal. */
    private record Merit(double breach, double objective) {
        boolean beats(Merit other) {
            return breach < other.breach || (breach == other.breach && objective < other.objective);
        }
    }

    private Enumeration(Instance instance) {
        this.instance = instance;
        lower = instance.lower.clone();
        upper = instance.upper.clone();
        point = instance.planted.clone();
        bestPoint = instance.planted;
    }

    /** The planted point where no feasible one was found. Continuous columns before the last two stay as planted. */
    static double[] bestPoint(Instance instance) {
        Enumeration search = new Enumeration(instance);
        search.measure();
        int last = instance.lower.length - 1;
        if (instance.semiContinuous || instance.orderedSet) {
            search.enumerateWithin(last, 0, 0);
        }
        if (instance.orderedSet) {
            search.enumerateWithin(last - 1, 0, 0);
        } else {
            search.enumerateWithin(last, instance.semiContinuous ? 1 : instance.lower[last], instance.upper[last]);
        }
        return search.bestPoint;
    }

    private void enumerateWithin(int column, double from, double to) {
        lower[column] = from;
        upper[column] = to;
        enumerate(0);
        lower[column] = instance.lower[column];
        upper[column] = instance.upper[column];
    }

    private void enumerate(int column) {
        if (column == instance.integers) {
            search(Math.max(column, point.length - 2));
            return;
        }
        for (double value = lower[column]; value <= upper[column]; value++) {
            point[column] = value;
            enumerate(column + 1);
        }
    }

    private Merit search(int column) {
        if (column == point.length) {
            return measure();
        }
        double far = upper[column];
        double near = lower[column];
        double inner = near + GOLDEN * (far - near);
        Merit merit = searchAt(column, inner);
        for (int step = 0; step < STEPS && far != near; step++) {
            double trial = inner + GOLDEN * (far - inner);
            Merit other = searchAt(column, trial);
            if (other.beats(merit)) {
                near = inner;
                inner = trial;
                merit = other;
            } else {
                far = near;
                near = trial;
            }
        }
        return merit;
    }

    private Merit searchAt(int column, double value) {
        point[column] = value;
        return search(column + 1);
    }

    private Merit measure() {
        double breach = instance.breach(point);
        double objective = breach == 0 ? instance.objective.at(point) : 0;
        if (breach == 0 && objective < best && instance.violation(point) == 0) {
            best = objective;
            bestPoint = point.clone();
        }
        return new Merit(breach, objective);
    }
}
