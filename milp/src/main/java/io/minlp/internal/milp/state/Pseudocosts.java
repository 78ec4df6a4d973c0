package io.minlp.internal.milp.state;

import io.minlp.internal.limit.Lockstep;
import io.minlp.internal.milp.model.BranchingHistory;
import io.minlp.internal.milp.propagation.Nogood;
import io.minlp.internal.milp.propagation.Slot;
import org.jspecify.annotations.Nullable;

/**
 * What branching on each {@link Slot} has done so far. Threads share it without locks: a lost update only changes a
 * preference.
 */
public final class Pseudocosts {
    /** Weights beside that of conflicts, in a hybrid score after Achterberg and Berthold, Hybrid branching, 2009. */
    private static final double INFERENCE_WEIGHT = 1e-3;

    private static final double CUTOFF_WEIGHT = 1e-3;

    /** With this weight the history still decides where nothing has gained at all. */
    private static final double TIE_WEIGHT = 1e-9;

    /** Each conflict counts this much more than the one before, so that old ones fade. */
    private static final double CONFLICT_GROWTH = 1.02;

    /** The conflict scores are rescaled here, long before they could overflow. */
    private static final double LARGEST_CONFLICT_UNIT = 1e100;

    /** A side counts for at least this share of the average, or one that gains nothing would erase the other's gain. */
    private static final double LEAST_SHARE = 1e-3;

    /** A gain over a shorter distance is mostly the LP's error, which dividing must not magnify. */
    private static final double LEAST_DISTANCE = 1e-3;

    /** An earlier search's gain counts as this many observations, which spares its column the strong branching. */
    private static final int INHERITED_WEIGHT = 2;

    private final @Nullable Lockstep lockstep;
    private final Averages gains;
    private final Averages inferences;
    private final Averages cutoffs;
    private final double[] conflicts;
    private double conflictTotal;
    private double conflictUnit = 1;

    Pseudocosts(int columnCount, @Nullable Lockstep lockstep) {
        this.lockstep = lockstep;
        gains = new Averages(2 * columnCount);
        inferences = new Averages(2 * columnCount);
        cutoffs = new Averages(2 * columnCount);
        conflicts = new double[2 * columnCount];
    }

    /** Records that moving a column by {@code distance} raised the LP's objective by {@code gain}. */
    public void recordGain(int slot, double gain, double distance) {
        if (lockstep != null && lockstep.isApart()) {
            lockstep.defer(() -> recordGain(slot, gain, distance));
            return;
        }
        gains.add(slot, Math.max(gain, 0) / Math.max(distance, LEAST_DISTANCE));
    }

    /** Starts from the gains of earlier searches. */
    void inherit(BranchingHistory history, PresolveChain chain) {
        double[] known = history.gains(chain.callerColumnCount());
        for (int slot = 0; slot < conflicts.length; slot++) {
            double gain = known[callerSlot(slot, chain)];
            for (int k = 0; k < INHERITED_WEIGHT && !Double.isNaN(gain); k++) {
                gains.add(slot, gain);
            }
        }
    }

    /** Leaves the gains to later searches. */
    public void bequeath(BranchingHistory history, PresolveChain chain) {
        double[] known = history.gains(chain.callerColumnCount());
        for (int slot = 0; slot < conflicts.length; slot++) {
            if (gains.counts[slot] > 0) {
                known[callerSlot(slot, chain)] = gains.of(slot);
            }
        }
    }

    private static int callerSlot(int slot, PresolveChain chain) {
        return Slot.of(chain.callerColumn(Slot.column(slot)), Slot.isUpper(slot));
    }

    public void recordBranch(int slot, int inferenceCount, boolean cutOff) {
        if (lockstep != null && lockstep.isApart()) {
            lockstep.defer(() -> recordBranch(slot, inferenceCount, cutOff));
            return;
        }
        inferences.add(slot, inferenceCount);
        cutoffs.add(slot, cutOff ? 1 : 0);
    }

    void recordConflict(Nogood nogood) {
        conflictUnit *= CONFLICT_GROWTH;
        for (int k = 0; k < nogood.size(); k++) {
            conflicts[nogood.slot(k)] += conflictUnit;
            conflictTotal += conflictUnit;
        }
        if (conflictUnit > LARGEST_CONFLICT_UNIT) {
            for (int slot = 0; slot < conflicts.length; slot++) {
                conflicts[slot] /= conflictUnit;
            }
            conflictTotal /= conflictUnit;
            conflictUnit = 1;
        }
    }

    /** How many gains are known for the column's less tried direction. */
    public int reliability(int column) {
        return Math.min(gains.counts[Slot.lower(column)], gains.counts[Slot.upper(column)]);
    }

    public double gain(int slot, double distance) {
        return gains.of(slot) * distance;
    }

    public double downGain(int column, double value) {
        return gains.of(Slot.upper(column)) * (value - Math.floor(value));
    }

    public double upGain(int column, double value) {
        return gains.of(Slot.lower(column)) * (Math.ceil(value) - value);
    }

    /** The worth of branching on a column with these gains; each part is scaled by its average into [0, 1). */
    public double score(int column, double downGain, double upGain) {
        int down = Slot.upper(column);
        int up = Slot.lower(column);
        double history = part(conflicts[down], conflicts[up], conflictTotal / conflicts.length)
                + INFERENCE_WEIGHT * part(inferences.of(down), inferences.of(up), inferences.overall())
                + CUTOFF_WEIGHT * part(cutoffs.of(down), cutoffs.of(up), cutoffs.overall());
        // As a factor, since a few huge gains lift their average so far that a sum would be all history.
        return part(downGain, upGain, gains.overall()) * (1 + history) + TIE_WEIGHT * history;
    }

    private static double part(double down, double up, double average) {
        if (!(average > 0)) {
            return 0;
        }

        double product = Math.max(down / average, LEAST_SHARE) * Math.max(up / average, LEAST_SHARE);
        return product / (1 + product);
    }

    private static final class Averages {
        private final double[] sums;
        private final int[] counts;
        private double total;
        private long totalCount;

        Averages(int size) {
            sums = new double[size];
            counts = new int[size];
        }

        void add(int slot, double value) {
            sums[slot] += value;
            counts[slot]++;
            total += value;
            totalCount++;
        }

        double overall() {
            return totalCount == 0 ? 1 : total / totalCount;
        }

        double of(int slot) {
            return counts[slot] == 0 ? overall() : sums[slot] / counts[slot];
        }
    }
}
