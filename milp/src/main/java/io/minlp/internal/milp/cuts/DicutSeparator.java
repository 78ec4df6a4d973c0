package io.minlp.internal.milp.cuts;

import io.minlp.internal.linalg.IntList;
import io.minlp.internal.milp.model.MilpTolerances;
import java.util.Arrays;

/**
 * Dicut inequalities of fixed-charge networks (Ortega and Wolsey 2003): some arc into a set of nodes with a demand must
 * be open, or carry its share. For each node with a demand, a maximum flow finds the set that is least well served.
 */
final class DicutSeparator implements Separator {
    /** A set is worth summing if its arcs give less than this share of the demand. */
    private static final double VIOLATED = 0.999;

    /** Each cut's arcs are then opened, to find another behind it (Koch and Martin 1998), up to this often. */
    private static final int NESTED_CUTS = 6;

    private static final int UNREACHED = -2;

    private final LpView view;
    private final FlowNetwork network;
    private final CutSetInequality inequality;

    /** The nodes from which more could flow to the terminal, and for each the arc by which it would. */
    private final IntList reached = new IntList();

    private final int[] via;

    /** In shares of the terminal's demand. An arc's room is NaN until it is first looked at. */
    private final double[] room;

    private final double[] sent;
    private final double[] drawn;
    private final IntList touchedArcs = new IntList();
    private final IntList touchedNodes = new IntList();
    private int orientation;
    private double demand;
    private int cursor;

    DicutSeparator(LpView view, FlowNetwork network, CutSetInequality inequality) {
        this.view = view;
        this.network = network;
        this.inequality = inequality;
        via = new int[view.programRowCount];
        drawn = new double[via.length];
        room = new double[view.columnCount];
        sent = new double[room.length];
        Arrays.fill(via, UNREACHED);
        Arrays.fill(room, Double.NaN);
    }

    @Override
    public void separate(boolean thorough) {
        inequality.refresh();
        for (int tried = 0; tried < 2 * network.nodes.size() && !view.budget.isSpent(); tried++) {
            cursor = (cursor + 1) % (2 * network.nodes.size());
            int terminal = network.nodes.get(cursor / 2);
            orientation = cursor % 2 == 0 ? 1 : -1;
            demand = inequality.demand(terminal, orientation);
            if (demand > MilpTolerances.FEASIBILITY) {
                separate(terminal, thorough ? NESTED_CUTS : 1);
            }
        }
    }

    private void separate(int terminal, int mostCuts) {
        double served = 0;
        for (int cuts = 0; served < VIOLATED && cuts < mostCuts && !view.budget.isSpent(); ) {
            double more = augment(terminal);
            served += more;
            cuts += more > 0 ? 0 : cutOffReached() ? 1 : mostCuts;
            while (!reached.isEmpty()) {
                via[reached.removeLast()] = UNREACHED;
            }
        }
        while (!touchedArcs.isEmpty()) {
            int arc = touchedArcs.removeLast();
            room[arc] = Double.NaN;
            sent[arc] = 0;
        }
        while (!touchedNodes.isEmpty()) {
            drawn[touchedNodes.removeLast()] = 0;
        }
    }

    /** Searches backward from the terminal for a supply, and sends what that path allows. */
    private double augment(int terminal) {
        reached.add(terminal);
        via[terminal] = -1;
        for (int next = 0; next < reached.size(); next++) {
            int node = reached.get(next);
            double supply = -inequality.demand(node, orientation) / demand - drawn[node];
            if (supply > MilpTolerances.FEASIBILITY) {
                double amount = send(node, supply);
                touchedNodes.add(node);
                drawn[node] += amount;
                return amount;
            }
            view.budget.spend(network.arcs(node).length);
            for (int arc : network.arcs(node)) {
                int other = network.otherEnd(arc, node);
                if ((other == FlowNetwork.OUTSIDE || via[other] == UNREACHED)
                        && residual(arc, node) > MilpTolerances.FEASIBILITY) {
                    if (other == FlowNetwork.OUTSIDE) {
                        return push(arc, node, send(node, residual(arc, node)));
                    }
                    via[other] = arc;
                    reached.add(other);
                }
            }
        }
        return 0;
    }

    /** How much more can reach the node along the arc, or against it. */
    private double residual(int arc, int node) {
        if (network.head(arc, orientation) != node) {
            return sent[arc];
        }
        if (Double.isNaN(room[arc])) {
            int entry = inequality.flow(arc) > 0 ? inequality.tightestCapacity(arc, demand) : -1;
            room[arc] = (entry < 0 ? inequality.flow(arc) : inequality.covered(entry, demand)) / demand;
            touchedArcs.add(arc);
        }
        return room[arc] - sent[arc];
    }

    private double send(int from, double available) {
        double amount = Math.min(1, available);
        for (int node = from; via[node] >= 0; node = network.otherEnd(via[node], node)) {
            amount = Math.min(amount, residual(via[node], network.otherEnd(via[node], node)));
        }
        for (int node = from; via[node] >= 0; node = network.otherEnd(via[node], node)) {
            push(via[node], network.otherEnd(via[node], node), amount);
        }
        return amount;
    }

    private double push(int arc, int towards, double amount) {
        sent[arc] += network.head(arc, orientation) == towards ? amount : -amount;
        return amount;
    }

    /** Sums the reached nodes' rows with their entering arcs' capacities, and opens those arcs. */
    private boolean cutOffReached() {
        inequality.clear();
        double total = 0;
        for (int k = 0; k < reached.size(); k++) {
            inequality.addNode(reached.get(k), orientation);
            total += inequality.demand(reached.get(k), orientation);
        }
        for (int k = 0; k < reached.size() && total > 0; k++) {
            for (int arc : network.arcs(reached.get(k))) {
                int from = network.tail(arc, orientation);
                if (from == FlowNetwork.OUTSIDE || via[from] == UNREACHED) {
                    int entry = inequality.cover(arc) > 0 ? inequality.tightestCapacity(arc, total) : -1;
                    if (entry >= 0) {
                        inequality.addCapacity(
                                network.capacities.row(entry), inequality.cover(arc) / network.capacities.value(entry));
                    }
                    room[arc] = Double.isNaN(room[arc]) || inequality.flow(arc) <= 0 ? room[arc] : sent[arc] + 1;
                }
            }
        }
        return inequality.separate();
    }
}
