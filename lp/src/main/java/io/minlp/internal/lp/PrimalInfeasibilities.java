package io.minlp.internal.lp;

import io.minlp.internal.linalg.IntList;
import io.minlp.internal.linalg.WorkVector;
import java.util.Arrays;

/** The basic variables that violate a bound, kept as a list so that choosing one does not scan the basis. */
final class PrimalInfeasibilities {
    /** The candidates of the last choice whose edge weights are doubtful. */
    final IntList doubtful = new IntList();

    private final Vertex vertex;

    /** Holds every infeasible variable, and some that have since become feasible. */
    private int[] list = new int[0];

    private boolean[] listed = new boolean[0];
    private int count;

    PrimalInfeasibilities(Vertex vertex) {
        this.vertex = vertex;
        reserve();
    }

    void reserve() {
        if (list.length < vertex.value.length) {
            list = Arrays.copyOf(list, vertex.value.length);
            listed = Arrays.copyOf(listed, vertex.value.length);
        }
    }

    void clear() {
        for (int k = 0; k < count; k++) {
            listed[list[k]] = false;
        }
        count = 0;
    }

    void rebuild() {
        clear();
        for (int k = 0; k < vertex.basicCount; k++) {
            check(vertex.basic[k]);
        }
        vertex.work += 2L * vertex.basicCount;
    }

    /** To be called when a basic variable's value or bounds have changed. */
    void check(int variable) {
        if (!listed[variable] && violation(variable) > vertex.tolerance[variable]) {
            listed[variable] = true;
            list[count++] = variable;
        }
    }

    private double violation(int variable) {
        double below = vertex.lower[variable] - vertex.value[variable];
        return below > 0 ? below : vertex.value[variable] - vertex.upper[variable];
    }

    /** Subtracts {@code step} times a solved column from the basic values. */
    void move(WorkVector column, double step) {
        double[] value = vertex.value;
        for (int k = 0; k < column.count; k++) {
            int variable = column.indices[k];
            value[variable] -= step * column.values[variable];
            check(variable);
        }
        vertex.work += 3L * column.count;
    }

    /** How many variables were infeasible at the last choice. */
    int count() {
        return count;
    }

    boolean isEmpty() {
        return steepest() == Vertex.NONE;
    }

    /** Dual steepest-edge pricing (CHUZR): the variable of most squared violation for its weight, or {@code NONE}. */
    int steepest() {
        int best = Vertex.NONE;
        double bestMerit = 0;
        int kept = 0;
        doubtful.clear();
        for (int k = 0; k < count; k++) {
            int variable = list[k];
            double violation = violation(variable);
            if (violation > vertex.tolerance[variable] && vertex.isBasic(variable)) {
                list[kept++] = variable;
                if (vertex.edgeWeightDoubtful[variable]) {
                    doubtful.add(variable);
                }
                if (violation * violation > bestMerit * vertex.edgeWeight[variable] || best == Vertex.NONE) {
                    bestMerit = violation * violation / vertex.edgeWeight[variable];
                    best = variable;
                }
            } else {
                listed[variable] = false;
            }
        }
        vertex.work += 3L * count;
        count = kept;
        return best;
    }
}
