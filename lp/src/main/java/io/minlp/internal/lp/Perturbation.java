package io.minlp.internal.lp;

/** Small changes of costs and bounds that break ties and restore dual feasibility. A solve removes them at its end. */
final class Perturbation {

    private final Vertex vertex;
    private final Basis basis;
    private long seed = 1;

    Perturbation(Vertex vertex, Basis basis) {
        this.vertex = vertex;
        this.basis = basis;
    }

    void reseed(long offset) {
        seed = 1 + offset;
    }

    /** Uniform in [1, 2), from Knuth's 64-bit linear congruential generator. */
    private double random() {
        seed = seed * 6364136223846793005L + 1442695040888963407L;
        return 1 + (seed >>> 11) * 0x1p-53;
    }

    /** Moves each nonbasic reduced cost away from its wrong side. The duals stay, so this needs no solve. */
    void perturbCosts() {
        for (int variable = 0; variable < vertex.program.variableCount(); variable++) {
            int way = vertex.direction[variable];
            if (way == Vertex.UP || way == Vertex.DOWN) {
                vertex.shiftCost(
                        variable, way * LpTolerances.PERTURBATION * (1 + Math.abs(vertex.cost[variable])) * random());
            }
        }
        vertex.perturbed = true;
        vertex.work += 2L * vertex.program.variableCount();
    }

    /** Widens the bounds of the basic variables. */
    void perturbBounds() {
        for (int k = 0; k < vertex.basicCount; k++) {
            int variable = vertex.basic[k];
            double width = LpTolerances.PERTURBATION * random();
            if (vertex.lower[variable] < vertex.upper[variable]) {
                vertex.lower[variable] -= width;
                vertex.upper[variable] += width;
            }
        }
    }

    /** Flips the boxed variables whose reduced costs have the wrong sign, and returns how many others have it. */
    int flipWrongSigns() {
        int others = 0;
        for (int variable = 0, count = vertex.program.variableCount(); variable < count; variable++) {
            if (vertex.dualInfeasibility(variable, vertex.reducedCost) > LpTolerances.DUAL_FEASIBILITY) {
                if (vertex.isBoxed(variable)) {
                    basis.flip(variable);
                } else {
                    others++;
                }
            }
        }
        basis.followMoves();
        vertex.work += vertex.program.variableCount();
        return others;
    }

    /** Shifts costs so that no reduced cost has the wrong sign. */
    void shiftWrongSigns() {
        for (int variable = 0, count = vertex.program.variableCount(); variable < count; variable++) {
            if (vertex.dualInfeasibility(variable, vertex.reducedCost) > LpTolerances.DUAL_FEASIBILITY) {
                int way = vertex.direction[variable];
                double wanted = way == Vertex.EITHER ? 0 : way * LpTolerances.PERTURBATION * random();
                vertex.shiftCost(variable, wanted - vertex.reducedCost[variable]);
            }
        }
    }
}
