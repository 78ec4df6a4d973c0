package io.minlp.internal.milp.state;

import io.minlp.internal.linalg.IntList;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.cuts.CutSelector;
import io.minlp.internal.milp.model.MilpTolerances;
import io.minlp.internal.milp.model.Statistics;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The way by which cuts enter one thread's LP, and the store from which they can return after ageing out of it. */
public final class CutPool {
    /** A cut is forgotten after this many scans in a row at which it was not needed. */
    private static final int MAX_AGE = 30;

    /** Where it is scanned at every node. */
    private static final int MAX_FAVOURED_AGE = 300;

    private final SearchSpace space;
    private final NodeLp lp;
    private final CutSelector selector;
    private final List<Cut> cuts = new ArrayList<>();
    private final IntList ages = new IntList();
    private final Statistics.Counter counter;

    /** The point that the handlers are working on, and whether one of their cuts excludes it. */
    private final double[] watched;

    private boolean cutOffWatched;

    CutPool(SearchSpace space, NodeLp lp) {
        this.space = space;
        this.lp = lp;
        watched = new double[space.program().columnCount()];
        selector = new CutSelector(space.program());
        counter = space.counter("cut_pool");
    }

    /** Returns a copy of the point, which cuts to the LP leave alone. */
    double[] watch(double[] point) {
        System.arraycopy(point, 0, watched, 0, watched.length);
        cutOffWatched = false;
        return watched;
    }

    boolean hasCutOffWatched() {
        return cutOffWatched;
    }

    /** Adds a handler's cut to the LP at once. */
    void addGlobal(LinearRow row, boolean pooled) {
        space.debug().checkRow(row, "a cut of a constraint handler");
        Cut cut = newCut(row, null);
        if (force(cut) && pooled) {
            cuts.add(cut);
            ages.add(0);
        }
    }

    void addLocal(LinearRow row, BoundChanges premise) {
        space.debug().checkLocalRow(row, premise, "a local cut of a constraint handler");
        force(newCut(row, premise));
    }

    private Cut newCut(LinearRow row, @Nullable BoundChanges premise) {
        return new Cut(row, premise, space.progress().settings().threads());
    }

    /** A cut that presolve has left without columns only counts if it is violated. */
    private boolean force(Cut cut) {
        boolean violated = cut.row.violation(watched) > MilpTolerances.LEAST_ENFORCED_VIOLATION;
        if (!violated && cut.row.coefficients().size() == 0) {
            return false;
        }
        lp.add(cut);
        cutOffWatched |= violated;
        return true;
    }

    /** Starts with the cuts of another thread's pool. */
    public void copyFrom(CutPool other) {
        for (Cut cut : other.cuts) {
            cuts.add(cut);
            ages.add(0);
        }
    }

    /** Pools the fresh cuts, adds the best of all violated ones to the LP, and returns how many. */
    public int addBest(List<LinearRow> fresh, int limit) {
        long start = System.nanoTime();
        double[] point = lp.point().clone();
        List<Cut> violated = violatedAt(point);
        for (LinearRow row : fresh) {
            space.debug().checkRow(row, "a separator");
            violated.add(newCut(row, null));
        }
        List<LinearRow> rows = new ArrayList<>();
        for (Cut cut : violated) {
            rows.add(cut.row);
        }
        int[] chosen = rows.isEmpty() ? new int[0] : selector.select(rows, point, limit);
        for (int position : chosen) {
            lp.add(violated.get(position));
            if (position >= violated.size() - fresh.size()) {
                cuts.add(violated.get(position));
                ages.add(0);
            }
        }
        counter.record(start, chosen.length);
        return chosen.length;
    }

    private List<Cut> violatedAt(double[] point) {
        List<Cut> violated = new ArrayList<>();
        int kept = 0;
        for (int k = 0; k < cuts.size(); k++) {
            Cut cut = cuts.get(k);
            int age = lp.contains(cut) ? 0 : ages.get(k) + 1;
            if (age > 0 && cut.row.violation(point) > MilpTolerances.LEAST_POOL_EFFICACY * cut.norm) {
                violated.add(cut);
                age = 0;
            }
            if (age <= (space.favoursCuts() ? MAX_FAVOURED_AGE : MAX_AGE)) {
                ages.set(kept, age);
                cuts.set(kept++, cut);
            }
        }
        cuts.subList(kept, cuts.size()).clear();
        ages.truncate(kept);
        return violated;
    }
}
