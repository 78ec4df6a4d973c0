package io.minlp.internal.milp.cuts;

import io.minlp.internal.linalg.IntList;
import io.minlp.internal.linalg.SplitMix;
import io.minlp.internal.milp.model.MilpTolerances;
import java.util.Arrays;

/**
 * Cut-set inequalities for commodities that share capacities (Bienstock and Günlük 1996; Achterberg and Raack 2010). A
 * set of nodes grows in one commodity's network, along the arcs with the most room. The capacity rows around it then
 * cut every commodity's network into pieces, and must carry the demands of all of those.
 */
final class CutSetSeparator implements Separator {
    /** What a capacity row does for the set: it holds an arc that leaves, or one that enters. */
    private static final int LEAVES = 1;

    private static final int ENTERS = 2;

    /** What installed capacity counts for beside slack, in choosing the arc to grow along. */
    private static final double INSTALLED_WEIGHT = 0.1;

    private static final int WORTH = 20;

    private final LpView view;
    private final FlowNetwork network;
    private final CutSetInequality inequality;
    private final SplitMix random = new SplitMix(1);

    /** For each arc, its entry in the longest of its capacity rows, or −1. */
    private final int[] shared;

    private final IntList set = new IntList();
    private final boolean[] inSet;
    private final IntList border = new IntList();
    private final int[] role;
    private final double[] rowFactor;

    /** The nodes of the pieces, one piece after another. */
    private final IntList pieces = new IntList();

    private final boolean[] inPiece;

    /** For each commodity, the orientation in which one of its pieces was summed, or 0. */
    private final int[] orientations;

    CutSetSeparator(LpView view, FlowNetwork network, CutSetInequality inequality) {
        this.view = view;
        this.network = network;
        this.inequality = inequality;
        inSet = new boolean[view.programRowCount];
        inPiece = new boolean[inSet.length];
        role = new int[inSet.length];
        rowFactor = new double[inSet.length];
        orientations = new int[network.commodityCount];
        shared = new int[view.columnCount];
        for (int arc = 0; arc < shared.length; arc++) {
            shared[arc] = network.longestCapacity(arc);
        }
    }

    @Override
    public void separate(boolean thorough) {
        inequality.refresh();
        for (int tried = 0; tried < network.nodes.size() && !view.budget.isSpent(); tried++) {
            int node = network.nodes.get((int) (random.nextDouble() * network.nodes.size()));
            int orientation = random.nextDouble() < 0.5 ? 1 : -1;
            while (node >= 0 && !view.budget.isSpent()) {
                set.add(node);
                inSet[node] = true;
                node = markBorder(orientation);
                sumPieces();
            }
            while (!set.isEmpty()) {
                inSet[set.removeLast()] = false;
            }
        }
    }

    /** Its cuts are few and dear, and each is on the integers alone. */
    @Override
    public int worth() {
        return WORTH;
    }

    /** Marks the capacity rows around the set, and returns the node to take in next, or −1. */
    private int markBorder(int orientation) {
        int next = -1;
        double most = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < set.size(); k++) {
            view.budget.spend(network.arcs(set.get(k)).length);
            for (int arc : network.arcs(set.get(k))) {
                boolean enters = network.head(arc, orientation) == set.get(k);
                int other = network.tail(arc, enters ? orientation : -orientation);
                if (other != FlowNetwork.OUTSIDE && inSet[other]) {
                    continue;
                }
                double pull = Double.POSITIVE_INFINITY;
                if (shared[arc] >= 0) {
                    int row = network.capacities.row(shared[arc]);
                    if (role[row] == 0) {
                        border.add(row);
                    }
                    role[row] = Math.max(role[row], enters ? ENTERS : LEAVES);
                    rowFactor[row] = 1 / network.capacities.value(shared[arc]);
                    pull = pull(row);
                }
                if (other != FlowNetwork.OUTSIDE && pull > most) {
                    most = pull;
                    next = other;
                }
            }
        }
        return next;
    }

    /** Rounding gains nothing on a border with slack, and less the more is installed there. */
    private double pull(int row) {
        double slack = view.slack(view.columnCount + row) / view.rowScale[row];
        double installed = network.modules[row].dot(view.value);
        if (network.loadRow[row]) {
            int outer = network.capacities.row(
                    network.capacities.first(network.modules[row].indices()[0]));
            slack += view.slack(view.columnCount + outer) / view.rowScale[outer];
        }
        return rowFactor[row] * (slack + INSTALLED_WEIGHT * installed) * random.nextDouble();
    }

    private void sumPieces() {
        inequality.clear();
        boolean any = false;
        for (int b = 0; b < border.size(); b++) {
            int row = border.get(b);
            if (role[row] == ENTERS) {
                inequality.addCapacity(row, rowFactor[row]);
                for (int arc : view.rows[row].indices()) {
                    any |= sumPiece(network.head(arc, 1));
                    any |= sumPiece(network.tail(arc, 1));
                }
            }
        }
        if (any) {
            inequality.separate();
        }
        Arrays.fill(orientations, 0);
        while (!pieces.isEmpty()) {
            inPiece[pieces.removeLast()] = false;
        }
        while (!border.isEmpty()) {
            role[border.removeLast()] = 0;
        }
    }

    /** Adds the rows of the piece around a node, if it has a demand that only the border can meet. */
    private boolean sumPiece(int start) {
        if (start == FlowNetwork.OUTSIDE || inPiece[start]) {
            return false;
        }
        int first = pieces.size();
        collectPiece(start);
        double demand = 0;
        for (int k = first; k < pieces.size(); k++) {
            demand += inequality.demand(pieces.get(k), 1);
        }
        int orientation = demand > 0 ? 1 : -1;
        boolean usable =
                Math.abs(demand) > MilpTolerances.FEASIBILITY && orientations[network.commodity[start]] != -orientation;
        double factor = usable ? largestFactor(first, orientation) : 0;
        if (!(factor > 0 && factor < Double.POSITIVE_INFINITY)) {
            return false;
        }
        orientations[network.commodity[start]] = orientation;
        for (int k = first; k < pieces.size(); k++) {
            inequality.addNode(pieces.get(k), orientation * factor);
        }
        return true;
    }

    private void collectPiece(int start) {
        int next = pieces.size();
        pieces.add(start);
        inPiece[start] = true;
        for (; next < pieces.size(); next++) {
            int node = pieces.get(next);
            view.budget.spend(network.arcs(node).length);
            for (int arc : network.arcs(node)) {
                int other = network.otherEnd(arc, node);
                if (other != FlowNetwork.OUTSIDE && !inPiece[other] && roleOf(arc) == 0) {
                    inPiece[other] = true;
                    pieces.add(other);
                }
            }
        }
    }

    private int roleOf(int arc) {
        return shared[arc] < 0 ? 0 : role[network.capacities.row(shared[arc])];
    }

    /** The largest multiple of the piece's inflow that the border's rows cover; 0 if some comes another way. */
    private double largestFactor(int first, int orientation) {
        double factor = Double.POSITIVE_INFINITY;
        for (int k = first; k < pieces.size() && factor > 0; k++) {
            for (int arc : network.arcs(pieces.get(k))) {
                int kind = network.head(arc, orientation) == pieces.get(k) ? roleOf(arc) : -1;
                if (kind == ENTERS) {
                    factor = Math.min(
                            factor,
                            rowFactor[network.capacities.row(shared[arc])] * network.capacities.value(shared[arc]));
                } else if (kind == LEAVES || (kind == 0 && network.tail(arc, orientation) == FlowNetwork.OUTSIDE)) {
                    factor = 0;
                }
            }
        }
        return factor;
    }
}
