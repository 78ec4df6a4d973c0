package io.minlp.internal.milp.cuts;

import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.milp.model.MilpTolerances;

/**
 * Says that what enters some nodes covers their demand D. It sums their rows and some capacity rows, and drops each
 * term that can only work against the cover, which leaves {@code Σ uⱼ yⱼ + Σ xⱼ ≥ D} over distances from bounds. One
 * step of an integer y is worth no more than D, so u shrinks to that; then the inequality is rounded (Van Roy and
 * Wolsey 1985; Atamtürk, On capacitated network design cut-set polyhedra, 2002).
 */
final class CutSetInequality {
    private final LpView view;
    private final FlowNetwork network;
    private final RowCutter cutter;
    private final CutCollector collector;

    /** Equal to zero at every point. */
    private final Aggregation sum;

    /** For each node, its arcs' share of its activity at their lower bounds, and likewise for capacity rows. */
    private final double[] base;

    CutSetInequality(LpView view, FlowNetwork network, RowCutter cutter, CutCollector collector) {
        this.view = view;
        this.network = network;
        this.cutter = cutter;
        this.collector = collector;
        sum = new Aggregation(view);
        base = new double[view.programRowCount];
    }

    /** Reads the round's bounds. */
    void refresh() {
        for (int i = 0; i < base.length; i++) {
            if (network.weight[i] != 0 || network.capacitySign[i] != 0) {
                base[i] = view.rows[i].dot(view.lower);
                view.budget.spend(view.rows[i].size());
            }
        }
    }

    /** What must enter a node beyond its arcs' lower bounds. Where no side says, it is what enters at the point. */
    double demand(int node, int orientation) {
        double factor = orientation * network.weight[node];
        int activity = view.columnCount + node;
        double side = factor > 0 ? view.lower[activity] : view.upper[activity];
        return factor * ((Double.isFinite(side) ? side : view.value[activity]) / view.rowScale[node] - base[node]);
    }

    double flow(int arc) {
        return view.value[arc] - view.lower[arc];
    }

    /** The entry of the capacity row that covers least of a demand, if it covers no more than the arc's flow; or −1. */
    int tightestCapacity(int arc, double demand) {
        return tightestCapacity(arc, demand, flow(arc) + MilpTolerances.FEASIBILITY * demand);
    }

    private int tightestCapacity(int arc, double demand, double most) {
        int best = -1;
        double least = most;
        for (int entry = network.capacities.first(arc); entry >= 0; entry = network.capacities.next(entry)) {
            double covered = covered(entry, demand);
            if (covered < least) {
                least = covered;
                best = entry;
            }
        }
        return best;
    }

    /** What a capacity row gives an arc at the point, with no step of an integer worth more than the demand. */
    double covered(int entry, double demand) {
        int row = network.capacities.row(entry);
        double size = network.capacities.value(entry);
        int sign = network.capacitySign[row];
        double side = (sign > 0 ? view.upper : view.lower)[view.columnCount + row] / view.rowScale[row];
        double room = sign * (side - base[row]) / size;
        SparseVector modules = network.modules[row];
        for (int k = 0; k < modules.size(); k++) {
            int column = modules.indices()[k];
            double step = modules.values()[k] / size;
            int inner = network.loadRow[row] ? tightestCapacity(column, demand / step) : -1;
            room += inner >= 0
                    ? step * covered(inner, demand / step)
                    : (view.integer[column] ? Math.min(step, demand) : step) * flow(column);
        }
        view.budget.spend(1L + modules.size());
        return room;
    }

    void clear() {
        sum.clear();
    }

    /** The factor is negative for a network that is reversed. */
    void addNode(int node, double factor) {
        sum.addEquation(node, -factor * network.weight[node]);
    }

    void addCapacity(int row, double factor) {
        sum.addEquation(row, factor * network.capacitySign[row]);
        if (network.loadRow[row]) {
            int load = network.modules[row].indices()[0];
            int entry = tightestCapacity(load, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
            if (entry >= 0 && cover(load) > 0) {
                addCapacity(network.capacities.row(entry), cover(load) / network.capacities.value(entry));
            }
        }
    }

    /** What an arc still covers for each unit of its flow. */
    double cover(int arc) {
        return -sum.coefficient(arc);
    }

    /** Offers the inequality and its rounding, and says whether either is a cut. */
    boolean separate() {
        double demand = 0;
        double magnitude = 0;
        for (int k = 0; k < sum.count; k++) {
            int variable = sum.variables[k];
            double term = sum.coefficient(variable) == 0 ? 0 : sum.coefficient(variable) * origin(variable);
            demand += term;
            magnitude += Math.abs(term);
        }
        view.budget.spend(2L * sum.count);
        demand -= MilpTolerances.CUT_SAFETY * magnitude;
        if (!(demand > MilpTolerances.FEASIBILITY * Math.max(1, magnitude))) {
            return false;
        }
        Aggregation cover = cutter.row;
        cover.clear();
        cover.constant = demand;
        for (int k = 0; k < sum.count; k++) {
            int variable = sum.variables[k];
            double coefficient = sum.coefficient(variable);
            double origin = origin(variable);
            if (coefficient != 0
                    && !view.isFixed(variable)
                    && origin == (coefficient < 0 ? view.lower[variable] : view.upper[variable])) {
                double size = view.integer[variable] ? Math.min(Math.abs(coefficient), demand) : Math.abs(coefficient);
                cover.add(variable, Math.copySign(size, coefficient));
                cover.constant -= Math.copySign(size, coefficient) * origin;
            }
        }
        collector.begin();
        collector.addConstant(cover.constant);
        for (int k = 0; k < cover.count; k++) {
            collector.addTerm(cover.variables[k], cover.coefficient(cover.variables[k]));
        }
        boolean violated = collector.finish();
        return cutter.cutInequality() || violated;
    }

    /** The bound that a variable is measured from: a column's lower one, and a row's side that lets it be dropped. */
    private double origin(int variable) {
        boolean fromUpper = variable >= view.columnCount && sum.coefficient(variable) < 0;
        double wanted = fromUpper ? view.upper[variable] : view.lower[variable];
        return Double.isFinite(wanted) ? wanted : fromUpper ? view.lower[variable] : view.upper[variable];
    }
}
