package io.minlp.internal.milp.heuristics;

import io.minlp.internal.linalg.DoubleList;
import io.minlp.internal.linalg.IndexSort;
import io.minlp.internal.linalg.IntList;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.lp.LpStatus;
import io.minlp.internal.lp.Simplex;
import io.minlp.internal.milp.model.MilpTolerances;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.propagation.Slot;
import io.minlp.internal.milp.state.ThreadState;
import java.util.ArrayList;
import java.util.List;

/**
 * Improves the incumbent by moving one integer a step, or two that share a row a step each. The LP, with all integers
 * fixed and with the handlers' cuts, gives each neighbour its best continuous columns. Its reduced costs bound what a
 * move can gain, so most moves need no solve.
 */
final class LocalSearch implements Heuristic {
    /** The handlers get this many rounds of cuts to accept a neighbour. */
    private static final int CUT_ROUNDS = 12;

    /** A move's partner is sought in rows up to this length. */
    private static final int LONGEST_ROW = 200;

    private static final int NONE = -1;

    private final ThreadState state;
    private final Simplex lp;
    private final MixedIntegerProgram program;

    /** For each integer, the rows of integers alone that hold it. A move must keep those by itself. */
    private final List<List<LinearRow>> pureRows = new ArrayList<>();

    /** The moves that promise a gain, each as a column and a direction, twice over. */
    private final IntList firstSlots = new IntList();

    private final IntList secondSlots = new IntList();
    private final DoubleList slopes = new DoubleList();
    private double[] centre = new double[0];

    /** The LP's bounds before the integers were fixed. */
    private final double[] lower;

    private final double[] upper;

    LocalSearch(ThreadState state) {
        this.state = state;
        lp = state.lp().simplex();
        program = state.space().program();
        lower = new double[program.columnCount()];
        upper = new double[lower.length];
        for (int j = 0; j < program.columnCount(); j++) {
            pureRows.add(new ArrayList<>(0));
        }
        for (LinearRow row : program.relaxation().rows()) {
            boolean pure = true;
            for (int j : row.coefficients().indices()) {
                pure &= program.integer()[j];
            }
            for (int k = 0; pure && k < row.coefficients().size(); k++) {
                pureRows.get(row.coefficients().indices()[k]).add(row);
            }
        }
    }

    @Override
    public void run(ThreadState thread, long budget) {
        assert thread.equals(state);
        double[] incumbent = state.space().incumbentSolution();
        if (incumbent == null) {
            return;
        }
        long end = state.work() + budget;
        fixAt(incumbent);
        boolean improved = true;
        while (improved && settle(Double.POSITIVE_INFINITY)) {
            improved = improve(lp.objective(), end);
        }
        release();
    }

    /** Gives a point's integers their best continuous columns, and offers the result. */
    void complete(double[] point) {
        fixAt(point);
        if (settle(state.space().cutoff() - program.offset())) {
            accept();
        }
        release();
    }

    private void fixAt(double[] point) {
        centre = point.clone();
        for (int j = 0; j < centre.length; j++) {
            lower[j] = lp.lower(j);
            upper[j] = lp.upper(j);
            centre[j] = Math.rint(centre[j]);
            if (program.integer()[j]) {
                lp.setBounds(j, centre[j], centre[j]);
            } else {
                lp.setBounds(
                        j, program.relaxation().lower(j), program.relaxation().upper(j));
            }
        }
    }

    private void release() {
        for (int j = 0; j < centre.length; j++) {
            lp.setBounds(j, lower[j], upper[j]);
        }
    }

    /** Solves and enforces until the handlers are content; false if the LP's objective reaches the limit first. */
    private boolean settle(double limit) {
        for (int round = 0; round < CUT_ROUNDS; round++) {
            lp.setCutoff(limit);
            if (lp.solve() != LpStatus.OPTIMAL || lp.objective() >= limit) {
                return false;
            }
            if (!state.handlers().separate(lp.primal(), false)) {
                break;
            }
        }
        return lp.solve() == LpStatus.OPTIMAL && lp.objective() < limit;
    }

    /** Tries the moves in the order of their promise, takes each that gains, and says whether any did. */
    private boolean improve(double start, long end) {
        listMoves(lp.reducedCosts());
        double[] promises = slopes.toArray();
        int[] order = new int[promises.length];
        for (int k = 0; k < order.length; k++) {
            order[k] = k;
        }
        IndexSort.ascending(order, order.length, promises);
        double best = start;
        for (int k = 0; k < order.length && state.work() < end; k++) {
            int first = firstSlots.get(order[k]);
            int second = secondSlots.get(order[k]);
            move(first, second, 1);
            boolean allowed = keepsBoundsAndRows(first) && (second == NONE || keepsBoundsAndRows(second));
            if (allowed) {
                fix(first, second);
            }
            if (allowed && settle(best - MilpTolerances.FEASIBILITY * (1 + Math.abs(best)))) {
                best = lp.objective();
            } else {
                move(first, second, -1);
                fix(first, second);
            }
        }
        if (best < start && settle(Double.POSITIVE_INFINITY)) {
            accept();
        }
        return best < start && state.work() < end;
    }

    private void accept() {
        for (int round = 0; round < CUT_ROUNDS && state.handlers().enforce(lp.primal()); round++) {
            if (lp.solve() != LpStatus.OPTIMAL) {
                return;
            }
        }
    }

    private void listMoves(double[] reducedCosts) {
        firstSlots.clear();
        secondSlots.clear();
        slopes.clear();
        for (int j : state.space().integers()) {
            int slot = Slot.of(j, reducedCosts[j] < 0);
            if (reducedCosts[j] != 0 && canMove(slot)) {
                add(slot, NONE, -Math.abs(reducedCosts[j]));
                for (LinearRow row : pureRows.get(j)) {
                    addPartners(slot, row.coefficients(), reducedCosts);
                }
            }
        }
    }

    /** A partner undoes the move's effect on the row, at least in its direction. */
    private void addPartners(int slot, SparseVector row, double[] reducedCosts) {
        int own = Slot.column(slot);
        double change = direction(slot) * row.get(own);
        for (int k = 0; k < row.size() && row.size() <= LONGEST_ROW; k++) {
            int j = row.indices()[k];
            int partner = Slot.of(j, change * row.values()[k] < 0);
            double slope = direction(partner) * reducedCosts[j] - Math.abs(reducedCosts[own]);
            if (j != own && slope < 0 && canMove(partner)) {
                add(slot, partner, slope);
            }
        }
        state.addWork(row.size());
    }

    private void add(int first, int second, double slope) {
        firstSlots.add(first);
        secondSlots.add(second);
        slopes.add(slope);
    }

    /** A slot stands for a step towards its bound. */
    private static int direction(int slot) {
        return Slot.isUpper(slot) ? 1 : -1;
    }

    private boolean canMove(int slot) {
        int j = Slot.column(slot);
        return Slot.isUpper(slot) ? centre[j] < state.globalUpper()[j] : centre[j] > state.globalLower()[j];
    }

    private void move(int first, int second, int sign) {
        centre[Slot.column(first)] += sign * direction(first);
        if (second != NONE) {
            centre[Slot.column(second)] += sign * direction(second);
        }
    }

    private boolean keepsBoundsAndRows(int slot) {
        int j = Slot.column(slot);
        boolean kept = centre[j] >= state.globalLower()[j] && centre[j] <= state.globalUpper()[j];
        for (int k = 0; kept && k < pureRows.get(j).size(); k++) {
            kept = pureRows.get(j).get(k).violation(centre) <= MilpTolerances.FEASIBILITY;
            state.addWork(pureRows.get(j).get(k).coefficients().size());
        }
        return kept;
    }

    private void fix(int first, int second) {
        lp.setBounds(Slot.column(first), centre[Slot.column(first)], centre[Slot.column(first)]);
        if (second != NONE) {
            lp.setBounds(Slot.column(second), centre[Slot.column(second)], centre[Slot.column(second)]);
        }
    }
}
