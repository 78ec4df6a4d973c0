package io.minlp.internal.milp.heuristics;

import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.linalg.IndexSort;
import io.minlp.internal.linalg.IntList;
import io.minlp.internal.linalg.SparseColumns;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.linalg.SplitMix;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.MilpTolerances;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Feasibility jump (Luteberget and Sartor 2023). It moves one column at a time to the value that leaves the least
 * weighted violation, and raises the weights of the violated rows where no move gains. The objective is a row too, so
 * the same search improves a solution. It needs no LP, and goes on from where it stopped.
 */
final class JumpSearch {
    /** A step looks at this many columns of violated rows. */
    private static final int SAMPLES = 12;

    /** A column that has moved may not move again for about this many steps, which keeps the search from cycling. */
    private static final int TABU_STEPS = 4;

    /** Where no move gains, one step in this many takes the best all the same. */
    private static final double WALK_SHARE = 0.05;

    private static final int OPERATIONS_PER_ENTRY = 3;

    final double[] point;

    private final boolean[] integer;
    private final double[] lower;
    private final double[] upper;
    private final SplitMix random;

    /** The program's rows, and then the objective. */
    private final SparseVector[] rows;

    private final double[] least;
    private final double[] most;
    private final double[] activity;
    private final double[] weight;

    /** What a row's weight rises by: the inverse of its largest entry. */
    private final double[] unit;

    private final SparseColumns columns;
    private final IntList violated = new IntList();

    /** Each row's place in that list, or −1. */
    private final int[] place;

    private final long[] freeFrom;
    private final double[] breakpoints;
    private final double[] slopes;
    private final int[] order;
    private long steps;
    private long work;

    /** The bounds are kept, and may tighten between calls. */
    JumpSearch(MixedIntegerProgram program, double[] lower, double[] upper, long seed) {
        this.lower = lower;
        this.upper = upper;
        integer = program.integer();
        random = new SplitMix(3 + seed);
        List<LinearRow> all = new ArrayList<>(program.relaxation().rows());
        all.add(LinearRow.atMost(SparseVector.ofDense(program.relaxation().cost()), Double.POSITIVE_INFINITY));
        rows = new SparseVector[all.size()];
        least = new double[rows.length];
        most = new double[rows.length];
        unit = new double[rows.length];
        columns = new SparseColumns(new int[integer.length]);
        for (int i = 0; i < rows.length; i++) {
            rows[i] = all.get(i).coefficients();
            least[i] = all.get(i).lower();
            most[i] = all.get(i).upper();
            unit[i] = rows[i].size() == 0 ? 1 : 1 / rows[i].maxMagnitude();
            for (int k = 0; k < rows[i].size(); k++) {
                columns.append(i, rows[i].indices()[k], rows[i].values()[k]);
            }
            work += 3L * rows[i].size();
        }
        activity = new double[rows.length];
        weight = new double[rows.length];
        place = new int[rows.length];
        point = new double[integer.length];
        freeFrom = new long[integer.length];
        breakpoints = new double[2 * rows.length];
        slopes = new double[breakpoints.length];
        order = new int[breakpoints.length];
    }

    /** Starts afresh from the rounding of a point. */
    void startFrom(double[] start) {
        for (int j = 0; j < point.length; j++) {
            point[j] = Math.max(lower[j], Math.min(upper[j], integer[j] ? Math.rint(start[j]) : start[j]));
        }
        System.arraycopy(unit, 0, weight, 0, unit.length);
        violated.clear();
        Arrays.fill(place, -1);
        for (int i = 0; i < rows.length; i++) {
            activity[i] = rows[i].dot(point);
            classify(i);
            work += rows[i].size();
        }
    }

    /** Returns whether the point now satisfies the rows, at no more than this cost. */
    boolean search(double mostCost, long budget, StopSignal stop) {
        // Under a tiny gap the incumbent itself would pass.
        most[rows.length - 1] = mostCost - MilpTolerances.FEASIBILITY;
        classify(rows.length - 1);
        for (long end = work + budget / OPERATIONS_PER_ENTRY;
                !violated.isEmpty() && work < end && !stop.stopsAt((int) steps);
                steps++) {
            step();
        }
        return violated.isEmpty();
    }

    /** Its accesses are scattered, so each counts as several operations. */
    long work() {
        return OPERATIONS_PER_ENTRY * work;
    }

    private void step() {
        int best = -1;
        double bestValue = 0;
        double bestGain = Double.NEGATIVE_INFINITY;
        for (int sample = 0; sample < SAMPLES; sample++) {
            int row = violated.get(draw(violated.size()));
            int j = drawHelpfulColumn(row);
            double value = j < 0 ? Double.NaN : jump(j);
            double gain = Double.isNaN(value) ? Double.NEGATIVE_INFINITY : gain(j, value - point[j]);
            if (gain > bestGain) {
                best = j;
                bestValue = value;
                bestGain = gain;
            }
        }
        boolean gains = bestGain > MilpTolerances.EPSILON;
        for (int k = 0; !gains && k < violated.size(); k++) {
            weight[violated.get(k)] += unit[violated.get(k)];
        }
        work += gains ? SAMPLES : SAMPLES + violated.size();
        if (gains || (best >= 0 && random.nextDouble() < WALK_SHARE)) {
            move(best, bestValue);
        }
    }

    private int draw(int count) {
        return (int) (random.nextDouble() * count);
    }

    /** The first from a random place on that can move towards the row's side, or −1. */
    private int drawHelpfulColumn(int row) {
        int size = rows[row].size();
        boolean rises = activity[row] < least[row];
        for (int tried = 0, k = draw(size); tried < size; tried++, k = k + 1 == size ? 0 : k + 1) {
            int j = rows[row].indices()[k];
            work++;
            if ((rises == rows[row].values()[k] > 0 ? point[j] < upper[j] : point[j] > lower[j])
                    && freeFrom[j] <= steps) {
                return j;
            }
        }
        return -1;
    }

    /** The column's best value but its present one, or NaN. The violation is convex in it, and piecewise linear. */
    private double jump(int j) {
        if (integer[j] && upper[j] - lower[j] == 1) {
            return point[j] == lower[j] ? upper[j] : lower[j];
        }
        int count = 0;
        double slope = 0;
        for (int entry = 0; entry < columns.length(j); entry++) {
            int i = columns.rows(j)[entry];
            double value = columns.values(j)[entry];
            for (int side = 0; side < 2; side++) {
                double limit = side == 0 ? least[i] : most[i];
                if (Double.isFinite(limit)) {
                    boolean fromBelow = (side == 0) == (value > 0);
                    double meets = point[j] + (limit - activity[i]) / value;
                    breakpoints[count] = !integer[j]
                            ? meets
                            : fromBelow
                                    ? Math.ceil(meets - MilpTolerances.EPSILON)
                                    : Math.floor(meets + MilpTolerances.EPSILON);
                    slopes[count] = weight[i] * Math.abs(value);
                    slope -= fromBelow ? slopes[count] : 0;
                    order[count] = count++;
                }
            }
        }
        IndexSort.ascending(order, count, breakpoints);
        work += 6L * count;
        double value = slope < 0 || count == 0 ? point[j] : Math.min(point[j], breakpoints[order[0]]);
        for (int k = 0; k < count && slope < 0; k++) {
            slope += slopes[order[k]];
            value = breakpoints[order[k]];
        }
        value = Math.max(lower[j], Math.min(upper[j], value));
        return Math.abs(value - point[j]) > MilpTolerances.EPSILON && Math.abs(value) < MilpTolerances.HUGE_BOUND
                ? value
                : Double.NaN;
    }

    private double gain(int j, double change) {
        double gain = 0;
        for (int entry = 0; entry < columns.length(j); entry++) {
            int i = columns.rows(j)[entry];
            gain += weight[i]
                    * (violation(i, activity[i]) - violation(i, activity[i] + change * columns.values(j)[entry]));
        }
        work += 2L * columns.length(j);
        return gain;
    }

    private double violation(int row, double value) {
        return value > most[row] ? value - most[row] : value < least[row] ? least[row] - value : 0;
    }

    private void move(int j, double value) {
        for (int entry = 0; entry < columns.length(j); entry++) {
            activity[columns.rows(j)[entry]] += (value - point[j]) * columns.values(j)[entry];
            classify(columns.rows(j)[entry]);
        }
        point[j] = value;
        freeFrom[j] = steps + 2 + draw(2 * TABU_STEPS);
    }

    private void classify(int row) {
        boolean holds = violation(row, activity[row]) <= MilpTolerances.LP_FEASIBILITY;
        if (!holds && place[row] < 0) {
            place[row] = violated.size();
            violated.add(row);
        } else if (holds && place[row] >= 0) {
            int last = violated.removeLast();
            if (last != row) {
                violated.set(place[row], last);
                place[last] = place[row];
            }
            place[row] = -1;
        }
    }
}
