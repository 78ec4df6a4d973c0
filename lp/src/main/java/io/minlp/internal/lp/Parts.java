package io.minlp.internal.lp;

/** The components of one simplex, wired to each other. */
final class Parts {
    final ScaledProgram program;
    final Vertex vertex;
    final Infeasibilities infeasibilities;
    final Basis basis;
    final Pivot pivot;
    final Perturbation perturbation;
    final DualBound dualBound;
    final FarkasProof farkas;
    final PrimalRay primalRay;
    final Limits limits = new Limits();

    Parts(LinearProgram given) {
        program = new ScaledProgram(given);
        vertex = new Vertex(program);
        infeasibilities = new Infeasibilities(vertex);
        basis = new Basis(vertex, infeasibilities, limits);
        pivot = new Pivot(vertex, basis);
        perturbation = new Perturbation(vertex, basis);
        dualBound = new DualBound(vertex, basis);
        farkas = new FarkasProof(vertex);
        primalRay = new PrimalRay(vertex);
    }
}
