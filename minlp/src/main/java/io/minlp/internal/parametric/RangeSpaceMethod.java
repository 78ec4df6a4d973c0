package io.minlp.internal.parametric;

import io.minlp.internal.linalg.DenseCholesky;
import io.minlp.internal.linalg.DenseVectors;
import io.minlp.internal.linalg.IntList;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.tolerance.Tolerances;

/**
 * A dual active-set method that works on the multipliers alone, with updated factors of the active constraints'
 * responses to each other (Arnström, Bemporad and Axehill, A dual active-set solver for embedded quadratic programming
 * using recursive LDLᵀ updates, 2022). Any multipliers are a valid start, so each solve goes on from the last, whatever
 * the sides and costs have become. A multiplier is positive at a lower side and negative at an upper one.
 */
final class RangeSpaceMethod {
    /** Along a ray the multipliers go on until they raise the dual objective by this multiple of its size. */
    private static final double RAY_GAIN = 1e4;

    /** The sides of the next solve, for the caller to set. */
    final double[] lower;

    final double[] upper;

    /** The constraints with a multiplier. The last may be outside the factors, if it ended a solve on a ray. */
    final IntList active = new IntList();

    final double[] multipliers;

    final KktFactors factors;
    private final DenseCholesky gram;
    private final boolean[] isActive;
    private final boolean[] atUpper;
    private final double[] activities;
    private final double[] direction;
    private long work;

    RangeSpaceMethod(KktFactors factors) {
        this.factors = factors;
        int count = factors.penalty.length;
        lower = new double[count];
        upper = new double[count];
        multipliers = new double[count];
        activities = new double[count];
        isActive = new boolean[count];
        atUpper = new boolean[count];
        direction = new double[factors.hessian.length + 1];
        gram = new DenseCholesky(direction.length);
    }

    /** Forgets the multipliers, and with them the rounding errors that the updates have left. */
    void reset() {
        while (!active.isEmpty()) {
            drop(active.size() - 1);
        }
    }

    /**
     * Returns true at an optimum. Otherwise the dual objective has passed the cutoff, or the method has failed; only
     * the {@link Lagrangian} tells which.
     *
     * @param free the solution with the equations alone, whose objective is the base
     */
    boolean solve(KktFactors.Response free, double base, double cutoff) {
        adoptSides();
        for (int left = 2 * (lower.length + direction.length); left > 0; left--) {
            int size = active.size();
            for (int k = 0; k < size; k++) {
                direction[k] = side(active.get(k)) - free.activities()[active.get(k)];
            }
            gram.solve(direction);
            for (int k = 0; k < size; k++) {
                direction[k] -= multipliers[active.get(k)];
            }
            work += (long) size * size;
            if (advance(1, size) < 1) {
                continue;
            }
            double gain = dualGain(free);
            int entering = base + gain < cutoff ? price(free) : -1;
            if (entering < 0) {
                return base + gain < cutoff;
            }
            double scale = Math.abs(base) + gain + (Double.isFinite(cutoff) ? Math.abs(cutoff) : 0);
            if (!enter(entering, RAY_GAIN * scale)) {
                return false;
            }
        }
        return false;
    }

    private void adoptSides() {
        if (active.size() > gram.size()) {
            // The huge multipliers of a ray would only cost digits. The factors serve as they are.
            drop(active.size() - 1);
            for (int k = 0; k < active.size(); k++) {
                multipliers[active.get(k)] = 0;
            }
        }
        for (int k = active.size() - 1; k >= 0; k--) {
            int i = active.get(k);
            atUpper[i] = multipliers[i] == 0 ? atUpper[i] : multipliers[i] < 0;
            if (Double.isInfinite(side(i))) {
                drop(k);
            }
        }
    }

    /** The side that an active constraint is held at. */
    double side(int constraint) {
        return atUpper[constraint] ? upper[constraint] : lower[constraint];
    }

    private double dualGain(KktFactors.Response free) {
        double sum = 0;
        for (int k = 0; k < active.size(); k++) {
            int i = active.get(k);
            sum += multipliers[i] * (side(i) - free.activities()[i]);
        }
        return sum / 2;
    }

    /** Moves the first multipliers along the direction until one reaches 0, drops that one, and returns the length. */
    private double advance(double longest, int count) {
        double length = longest;
        int blocking = -1;
        for (int k = 0; k < count; k++) {
            int i = active.get(k);
            boolean falls = lower[i] < upper[i] && (atUpper[i] ? direction[k] > 0 : direction[k] < 0);
            if (falls && Math.abs(multipliers[i]) < length * Math.abs(direction[k])) {
                length = Math.abs(multipliers[i] / direction[k]);
                blocking = k;
            }
        }
        for (int k = 0; k < count; k++) {
            multipliers[active.get(k)] += length * direction[k];
        }
        if (blocking >= 0) {
            drop(blocking);
        }
        return length;
    }

    private void drop(int position) {
        int constraint = active.get(position);
        if (position < gram.size()) {
            gram.remove(position);
        }
        for (int k = position + 1; k < active.size(); k++) {
            active.set(k - 1, active.get(k));
        }
        active.truncate(active.size() - 1);
        isActive[constraint] = false;
        multipliers[constraint] = 0;
    }

    /** The most violated constraint, or −1 where no violation is more than rounding. */
    private int price(KktFactors.Response free) {
        System.arraycopy(free.activities(), 0, activities, 0, activities.length);
        for (int k = 0; k < active.size(); k++) {
            DenseVectors.addMultiple(
                    activities,
                    multipliers[active.get(k)],
                    factors.response(active.get(k)).activities());
        }
        work += (active.size() + 2L) * activities.length;
        while (true) {
            int worst = -1;
            double largest = 0;
            for (int i = 0; i < activities.length; i++) {
                double violation = activities[i] > upper[i] ? activities[i] - upper[i] : lower[i] - activities[i];
                if (violation > largest && !isActive[i] && !factors.matrix.equation[i]) {
                    largest = violation;
                    worst = i;
                }
            }
            if (worst < 0 || largest > noise(worst, free)) {
                return worst;
            }
            activities[worst] = activities[worst] > upper[worst] ? upper[worst] : lower[worst];
        }
    }

    /** A response may be 0 by cancellation, so its error goes by the sizes of its two constraints. */
    private double noise(int constraint, KktFactors.Response free) {
        double pull = 0;
        for (int k = 0; k < active.size(); k++) {
            pull += Math.abs(multipliers[active.get(k)])
                    * Math.sqrt(factors.response(active.get(k)).size());
        }
        SparseVector normal = factors.matrix.normals[constraint];
        return Tolerances.ACTIVITY_ROUNDING
                * (normal.absoluteDot(free.point()) + normal.absoluteDot(factors.reach) * pull);
    }

    /** Takes the place of others for as long as it depends on them. Returns false on a ray, where none gives way. */
    private boolean enter(int entering, double rayGain) {
        KktFactors.Response response = factors.response(entering);
        atUpper[entering] = activities[entering] > upper[entering];
        double sign = atUpper[entering] ? -1 : 1;
        double longest = rayGain / Math.abs(side(entering) - activities[entering]);
        boolean bounded = true;
        while (bounded) {
            int size = active.size();
            for (int k = 0; k < size; k++) {
                direction[k] = response.activities()[active.get(k)];
            }
            direction[size] = response.activities()[entering];
            work += (long) size * size;
            if (size < direction.length - 1 - factors.equations.size()
                    && gram.tryAppend(direction, Tolerances.ACTIVE_SET_PIVOT * response.size())) {
                break;
            }
            gram.solve(direction);
            for (int k = 0; k < size; k++) {
                direction[k] *= -sign;
            }
            multipliers[entering] += sign * advance(longest, size);
            bounded = active.size() < size;
        }
        active.add(entering);
        isActive[entering] = true;
        return bounded;
    }

    long work() {
        return work;
    }
}
