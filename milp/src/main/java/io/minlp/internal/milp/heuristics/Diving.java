package io.minlp.internal.milp.heuristics;

import io.minlp.internal.linalg.IntList;
import io.minlp.internal.lp.LpStatus;
import io.minlp.internal.milp.model.Tolerances;
import io.minlp.internal.milp.propagation.Slot;
import io.minlp.internal.milp.state.Pseudocosts;
import io.minlp.internal.milp.state.Workspace;
import org.jspecify.annotations.Nullable;

/** Rounds one fractional column after another, re-solving the LP each time, with one step of backtracking. */
final class Diving implements Heuristic {
    /** Side constraints may cut off this many integral points before the dive gives up. */
    private static final int MAX_REJECTIONS = 20;

    /** How the next column and its direction are chosen (Berthold, Primal heuristics for MIPs, 2006). */
    enum Rule {
        /** The value that is nearest to an integer. */
        FRACTIONAL,
        /** The value that is nearest to its ceiling, which suits choices of one among many. */
        UPWARD,
        /** The direction whose pseudocost is smallest against that of the other. */
        PSEUDOCOST,
        /** The value that is nearest to the best point's. */
        GUIDED
    }

    private int dives;

    @Override
    public void run(Workspace workspace, long budget) {
        Rule rule = Rule.values()[dives++ % Rule.values().length];
        double[] guide = workspace.space().bestPoint();
        long end = workspace.work() + budget;
        int rejections = 0;
        boolean alive = true;
        while (alive && workspace.work() < end) {
            IntList fractional = workspace.fractional();
            if (fractional.isEmpty()) {
                alive = workspace.judge(workspace.lp().point())
                        && ++rejections < MAX_REJECTIONS
                        && workspace.solveLp() == LpStatus.OPTIMAL;
            } else {
                int slot = choose(workspace, fractional, rule, guide);
                double value = workspace.lp().point()[Slot.column(slot)];
                double limit = Math.floor(Slot.isUpper(slot) ? value : -value);
                workspace.side().separate(workspace.lp().point(), false);
                alive = step(workspace, slot, limit) || step(workspace, Slot.opposite(slot), -limit - 1);
            }
        }
    }

    private static boolean step(Workspace workspace, int slot, double limit) {
        int mark = workspace.domain().mark();
        if (workspace.domain().tighten(slot, limit)
                && workspace.propagate()
                && workspace.solveLp() == LpStatus.OPTIMAL) {
            return true;
        }
        workspace.undo(mark);
        return false;
    }

    private static int choose(Workspace workspace, IntList fractional, Rule rule, double @Nullable [] guide) {
        double[] point = workspace.lp().point();
        Pseudocosts pseudocosts = workspace.space().pseudocosts();
        int best = -1;
        double leastRegret = Double.POSITIVE_INFINITY;
        for (int k = 0; k < fractional.size(); k++) {
            int j = fractional.get(k);
            double fraction = point[j] - Math.floor(point[j]);
            // The regret of rounding down, in [0, 1]; that of rounding up is the rest.
            double downRegret = switch (rule) {
                case FRACTIONAL -> fraction;
                case UPWARD -> 0.5 + fraction / 2;
                case PSEUDOCOST -> {
                    double down = pseudocosts.downGain(j, point[j]) + Tolerances.EPSILON * fraction;
                    yield down / (down + pseudocosts.upGain(j, point[j]) + Tolerances.EPSILON * (1 - fraction));
                }
                case GUIDED -> guide == null ? fraction : guide[j] < point[j] ? fraction / 2 : 0.5 + fraction / 2;
            };
            // Rounding a tiny fraction down changes almost nothing, and binaries decide more than other integers.
            double regret = Math.min(downRegret, 1 - downRegret)
                    + (downRegret < 0.5 && fraction < 0.05 ? 0.25 : 0)
                    + (workspace.space().program().isBinary(j) ? 0 : 1);
            if (best < 0 || regret < leastRegret) {
                leastRegret = regret;
                best = downRegret < 0.5 ? Slot.upper(j) : Slot.lower(j);
            }
        }
        return best;
    }
}
