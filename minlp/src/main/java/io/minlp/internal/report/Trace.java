package io.minlp.internal.report;

import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The iterates and cuts of a solve in two variables, kept for drawing. */
public final class Trace {
    /** More steps or cuts than these would only blacken the picture. */
    private static final int MOST_STEPS = 100;

    private static final int MOST_CUTS = 600;

    /**
     * An iterate and the cuts made there.
     *
     * @param point null for the cuts made before the first iterate
     */
    record Step(double @Nullable [] point, boolean feasible, List<LinearRow> cuts) {}

    private final boolean on;
    private final List<Step> steps = new ArrayList<>();
    private int cuts;
    private boolean truncated;

    public Trace(boolean on) {
        this.on = on;
    }

    public static boolean canDraw(Problem problem) {
        return problem.columns().size() == 2;
    }

    public boolean isOn() {
        return on;
    }

    public void visited(double[] point, boolean feasible) {
        truncated |= steps.size() == MOST_STEPS;
        if (on && !truncated && Double.isFinite(point[0]) && Double.isFinite(point[1])) {
            steps.add(new Step(point.clone(), feasible, new ArrayList<>()));
        }
    }

    public void cut(LinearRow cut) {
        truncated |= cuts == MOST_CUTS;
        if (on && !truncated) {
            if (steps.isEmpty()) {
                steps.add(new Step(null, false, new ArrayList<>()));
            }
            steps.get(steps.size() - 1).cuts().add(cut);
            cuts++;
        }
    }

    List<Step> steps() {
        return steps;
    }

    boolean isTruncated() {
        return truncated;
    }
}
