package io.minlp.internal.lp;

import io.minlp.internal.linalg.WorkVector;

/** Chooses the leaving variable of the primal simplex by Harris's two passes (Mathematical Programming 5, 1973). */
final class PrimalRatioTest {
    /** The longest step that leaves no basic variable out of bounds by more than its tolerance. */
    double longestStep;

    private final Vertex vertex;

    PrimalRatioTest(Vertex vertex) {
        this.vertex = vertex;
    }

    /** The variable with the largest entry among those that block within the longest step, or {@code NONE}. */
    int choose(WorkVector column, double way, double smallestPivot) {
        longestStep = Double.POSITIVE_INFINITY;
        for (int k = 0; k < column.count; k++) {
            int variable = column.indices[k];
            double fall = way * column.values[variable];
            if (Math.abs(fall) > smallestPivot) {
                double room = Math.max(0, room(variable, fall) + vertex.tolerance[variable]);
                longestStep = Math.min(longestStep, room / Math.abs(fall));
            }
        }
        vertex.work += 4L * column.count;
        if (longestStep == Double.POSITIVE_INFINITY) {
            return Vertex.NONE;
        }
        int best = Vertex.NONE;
        double largest = smallestPivot;
        for (int k = 0; k < column.count; k++) {
            int variable = column.indices[k];
            double fall = way * column.values[variable];
            if (Math.abs(fall) > largest && room(variable, fall) / Math.abs(fall) <= longestStep) {
                largest = Math.abs(fall);
                best = variable;
            }
        }
        return best;
    }

    /** The distance to the bound that a variable moves towards; negative if it is already beyond. */
    double room(int variable, double fall) {
        return fall > 0
                ? vertex.value[variable] - vertex.lower[variable]
                : vertex.upper[variable] - vertex.value[variable];
    }
}
