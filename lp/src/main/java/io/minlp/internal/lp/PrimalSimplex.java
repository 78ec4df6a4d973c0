package io.minlp.internal.lp;

import io.minlp.internal.linalg.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The primal simplex iteration with Devex pricing, from a primal feasible vertex. It cleans up after the dual simplex
 * and re-solves after costs change. It keeps the dual edge weights, so that the dual simplex can take over at any time.
 */
final class PrimalSimplex {

    /** Bounds are perturbed after so many steps of length zero in a row. */
    private static final int STALL_LIMIT = 40;

    /** Devex weights only grow; beyond this they say little, and the reference framework starts anew. */
    private static final double LARGEST_WEIGHT = 1e6;

    private final SimplexComponents components;
    private final Vertex vertex;
    private final Basis basis;
    private final Pivot pivot;
    private final PrimalRatioTest ratioTest;
    private double[] devex = new double[0];

    /** Holds every variable whose reduced cost has the wrong sign, so that pricing does not scan the others. */
    private final IntList candidates = new IntList();

    private boolean[] listed = new boolean[0];
    private int stalls;

    /** Whether bounds were widened or a variable left the basis beyond its bound. */
    private boolean offBounds;

    PrimalSimplex(SimplexComponents components) {
        this.components = components;
        vertex = components.vertex;
        basis = components.basis;
        pivot = components.pivot;
        ratioTest = new PrimalRatioTest(vertex);
    }

    /** {@code OPTIMAL} here means only that it has no more to do; the vertex may have lost either feasibility. */
    LpStatus run() {
        if (devex.length < vertex.value.length) {
            devex = new double[vertex.value.length];
            listed = new boolean[vertex.value.length];
        }
        candidates.clear();
        Arrays.fill(listed, false);
        listAllCandidates();
        Arrays.fill(devex, 1);
        stalls = 0;
        offBounds = false;
        LpStatus end = null;
        while (end == null) {
            int entering = vertex.valuesStale ? Vertex.NONE : chooseEntering();
            end = entering == Vertex.NONE
                    ? LpStatus.OPTIMAL
                    : components.limits.reached(pivot.count, vertex.work + basis.lu.work());
            if (end == null) {
                end = step(entering);
            }
        }
        if (offBounds) {
            restoreBounds();
        }
        if (vertex.valuesStale) {
            basis.computeValues();
        }
        vertex.dualFeasible = false;
        return end;
    }

    private void listAllCandidates() {
        int count = vertex.program.variableCount();
        for (int variable = 0; variable < count; variable++) {
            listIfCandidate(variable);
        }
        vertex.work += count;
    }

    private void listIfCandidate(int variable) {
        if (!listed[variable] && vertex.dualInfeasibility(variable, vertex.reducedCost) > 0) {
            listed[variable] = true;
            candidates.add(variable);
        }
    }

    private int chooseEntering() {
        int best = Vertex.NONE;
        double bestMerit = 0;
        int kept = 0;
        for (int k = 0; k < candidates.size(); k++) {
            int variable = candidates.get(k);
            double infeasibility = vertex.dualInfeasibility(variable, vertex.reducedCost);
            listed[variable] = infeasibility > 0;
            if (listed[variable]) {
                candidates.set(kept++, variable);
                if (infeasibility * infeasibility > bestMerit * devex[variable]
                        && components.dualBound.matters(variable, infeasibility)) {
                    bestMerit = infeasibility * infeasibility / devex[variable];
                    best = variable;
                }
            }
        }
        vertex.work += 2L * candidates.size();
        candidates.truncate(kept);
        return best;
    }

    private @Nullable LpStatus step(int entering) {
        if (basis.isWorn(1)) {
            renew();
            return null;
        }
        pivot.computeColumn(entering);
        double way = vertex.reducedCost[entering] < 0 ? 1 : -1;
        double range = ratioTest.room(entering, -way);
        int leaving = ratioTest.choose(pivot.column, way, LpTolerances.SMALLEST_PIVOT);
        if (leaving == Vertex.NONE && range == Double.POSITIVE_INFINITY) {
            if (basis.lu.updates() > 0) {
                renew();
                return null;
            }
            leaving = ratioTest.choose(pivot.column, way, LpTolerances.LAST_RESORT_PIVOT);
            if (leaving == Vertex.NONE) {
                return components.primalRay.check(entering, way, pivot.column) ? LpStatus.UNBOUNDED : skip(entering);
            }
        }
        if (range <= ratioTest.longestStep) {
            move(entering, way * range);
            vertex.place(entering, way > 0);
            return null;
        }
        return tryExchange(leaving, entering, way);
    }

    private @Nullable LpStatus tryExchange(int leaving, int entering, double way) {
        pivot.computeInverseRow(leaving);
        pivot.row.compute(pivot.inverseRow);
        double rowEntry = pivot.row.entry(entering);
        double disagreement = pivot.disagreement(leaving, rowEntry);
        if (disagreement > LpTolerances.WORN_DISAGREEMENT && basis.lu.updates() > 0) {
            renew();
            return null;
        }
        if (disagreement > LpTolerances.HOPELESS_DISAGREEMENT) {
            return skip(entering);
        }
        double fall = way * pivot.column.values[leaving];
        double room = ratioTest.room(leaving, fall);
        move(entering, way * Math.max(0, room) / Math.abs(fall));
        updateDevex(leaving, entering, rowEntry);
        pivot.exchange(leaving, entering, rowEntry);
        double reached = vertex.value[leaving];
        vertex.place(leaving, fall < 0);
        listIfCandidate(leaving);
        for (int k = 0; k < pivot.row.count; k++) {
            listIfCandidate(pivot.row.variables[k]);
        }
        if (room < 0) {
            vertex.value[leaving] = reached;
            offBounds = true;
        }
        components.infeasibilities.check(entering);
        stalls = room <= vertex.tolerance[leaving] ? stalls + 1 : 0;
        if (stalls >= STALL_LIMIT) {
            stalls = 0;
            offBounds = true;
            components.perturbation.perturbBounds();
        }
        return null;
    }

    private void move(int entering, double step) {
        components.infeasibilities.move(pivot.column, step);
        vertex.value[entering] += step;
        vertex.objective += step * vertex.reducedCost[entering];
    }

    /** Passes over a column that offers no sound pivot. The final check recomputes its reduced cost. */
    private @Nullable LpStatus skip(int entering) {
        vertex.shiftCost(entering, -vertex.reducedCost[entering]);
        return null;
    }

    /** Harris's Devex rule: a column's weight is at least the entering one's times its squared ratio in the row. */
    private void updateDevex(int leaving, int entering, double rowEntry) {
        double scaled = devex[entering] / (rowEntry * rowEntry);
        if (devex[entering] > LARGEST_WEIGHT) {
            Arrays.fill(devex, 1);
            return;
        }
        PivotRow row = pivot.row;
        for (int k = 0; k < row.count; k++) {
            devex[row.variables[k]] = Math.max(devex[row.variables[k]], scaled * row.entries[k] * row.entries[k]);
        }
        devex[leaving] = Math.max(1, scaled);
        vertex.work += 2L * row.count;
    }

    /** A basis that needed repair is left with stale values, which ends the run. */
    private void renew() {
        basis.refactorise();
        basis.computeReducedCosts();
        listAllCandidates();
        if (vertex.valuesStale) {
            basis.tightenThreshold();
        } else {
            basis.computeValues();
        }
    }

    private void restoreBounds() {
        for (int variable = 0; variable < vertex.program.variableCount(); variable++) {
            vertex.loadBounds(variable);
            if (!vertex.isBasic(variable)) {
                vertex.place(variable, vertex.direction[variable] == Vertex.DOWN);
            }
        }
        vertex.valuesStale = true;
    }
}
