package io.minlp.internal.milp.heuristics;

import io.minlp.internal.linalg.IndexSort;
import io.minlp.internal.lp.LpStatus;
import io.minlp.internal.milp.propagation.Domain;
import io.minlp.internal.milp.state.Workspace;

/** Rounds the integers one by one with propagation, the surest first, and has the LP complete the point. */
final class Rounding implements Heuristic {
    /** Side constraints get this many rounds of cuts to accept the completed point. */
    private static final int CUT_ROUNDS = 20;

    @Override
    public void run(Workspace workspace, long budget) {
        if (fixAll(workspace, workspace.lp().point().clone(), workspace.work() + budget)) {
            complete(workspace);
        }
    }

    /**
     * Fixes every integer near its target. Returns false at a dead end, or once the work has passed {@code end}, with the
     * target rounded as far as it got.
     */
    static boolean fixAll(Workspace workspace, double[] target, long end) {
        Domain domain = workspace.domain();
        int[] order = workspace.space().integers().clone();
        double[] doubt = new double[target.length];
        for (int j : order) {
            // Rounding up a column forces more than rounding one down does, so large values go first.
            double aboveLower = target[j] - domain.lower(j);
            doubt[j] = aboveLower < 0.5 ? 1 - aboveLower : Math.abs(target[j] - Math.rint(target[j]));
        }
        IndexSort.ascending(order, order.length, doubt);
        for (int j : order) {
            if (workspace.work() > end
                    || workspace.space().goal().settings().stop().getAsBoolean()) {
                return false;
            }
            double value = Math.max(domain.lower(j), Math.min(domain.upper(j), Math.rint(target[j])));
            if (!domain.isFixed(j) && !fix(workspace, j, value)) {
                boolean up = value == domain.lower(j) || (value < target[j] && value < domain.upper(j));
                value += up ? 1 : -1;
                if (!fix(workspace, j, value)) {
                    return false;
                }
            }
            target[j] = value;
        }
        return true;
    }

    private static boolean fix(Workspace workspace, int column, double value) {
        Domain domain = workspace.domain();
        int mark = domain.mark();
        if (domain.tightenLower(column, value) && domain.tightenUpper(column, value) && workspace.propagate()) {
            return true;
        }
        workspace.undo(mark);
        return false;
    }

    /** With every integer fixed, solves for the continuous columns and submits the point. */
    static void complete(Workspace workspace) {
        int round = 0;
        while (round++ < CUT_ROUNDS && workspace.solveLp() == LpStatus.OPTIMAL) {
            int improvements = workspace.space().goal().incumbent().improvements();
            if (!workspace.judge(workspace.lp().point())
                    || workspace.space().goal().incumbent().improvements() > improvements) {
                return;
            }
        }
    }
}
