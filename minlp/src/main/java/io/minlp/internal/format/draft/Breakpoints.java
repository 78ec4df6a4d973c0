package io.minlp.internal.format.draft;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.source.Source;
import io.minlp.internal.linalg.DoubleList;

/** The points of a continuous piecewise-linear function, from left to right. */
public final class Breakpoints {
    private final Source source;
    private final DoubleList xs = new DoubleList();
    private final DoubleList ys = new DoubleList();

    /** NaN where the outermost segment goes on. */
    private double slopeBefore = Double.NaN;

    private double slopeAfter = Double.NaN;

    public Breakpoints(Source source) {
        this.source = source;
    }

    /** A point that repeats the last one is dropped. */
    public void add(double x, double y) throws ModelFormatException {
        int last = size() - 1;
        if (last >= 0 && x == x(last) && y == y(last)) {
            return;
        }
        if (last >= 0 && x <= x(last)) {
            throw source.error(
                    x == x(last)
                            ? "jumps in a piecewise-linear function are not supported"
                            : "the points must go from left to right");
        }
        xs.add(x);
        ys.add(y);
    }

    public void setOuterSlopes(double before, double after) {
        slopeBefore = before;
        slopeAfter = after;
    }

    public int size() {
        return xs.size();
    }

    double x(int k) {
        return xs.get(k);
    }

    double y(int k) {
        return ys.get(k);
    }

    /** From point k to the next; -1 and the last point give the slopes beyond the ends. */
    double slope(int k) {
        if (k < 0) {
            return Double.isNaN(slopeBefore) ? slope(0) : slopeBefore;
        }
        if (k == size() - 1) {
            return Double.isNaN(slopeAfter) ? slope(k - 1) : slopeAfter;
        }
        return (y(k + 1) - y(k)) / (x(k + 1) - x(k));
    }
}
