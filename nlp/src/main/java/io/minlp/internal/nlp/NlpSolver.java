package io.minlp.internal.nlp;

/** Solves a convex program or, where it has no feasible point, its feasibility problem. */
public final class NlpSolver {
    private NlpSolver() {}

    /** The start may lie anywhere, even outside the polyhedron or a function's domain. */
    public static NlpResult solve(ConvexProgram program, double[] start, NlpSettings settings) {
        Reduction reduction = new Reduction(program.polyhedron(), settings.feasibility(), settings.stop());
        if (reduction.isEmpty()) {
            return emptyPolyhedron(start, 0);
        }
        Embedding embedding = new Embedding(program, reduction, settings);
        Budget budget = new Budget(settings);
        Solution solution = solveReduced(embedding, embedding.reduce(start), settings, budget);
        return solution.status() == NlpStatus.EMPTY_POLYHEDRON
                ? emptyPolyhedron(start, budget.iterations())
                : embedding.restore(solution, budget.iterations());
    }

    private static Solution solveReduced(Embedding embedding, double[] start, NlpSettings settings, Budget budget) {
        ReducedProgram program = embedding.reduced();
        if (embedding.isOutsideDomain()) {
            return Solution.unsolved(NlpStatus.INFEASIBLE, program, start);
        }
        if (program.columnCount() == 0) {
            return Solution.unsolved(program.infeasible() ? NlpStatus.INFEASIBLE : NlpStatus.OPTIMAL, program, start);
        }
        if (!settings.secondOrder() || !program.isSmooth()) {
            return new BundleMethod(program, settings, budget).solve(start);
        }
        if (settings.stop().getAsBoolean()) {
            return Solution.unsolved(NlpStatus.INCOMPLETE, program, start);
        }
        InteriorPointMethod method = new InteriorPointMethod(program, start, settings, budget);
        Solution solution = method.solve();
        if (solution == null && settings.stop().getAsBoolean()) {
            return Solution.unsolved(NlpStatus.INCOMPLETE, program, method.bestStart());
        }
        return solution != null ? solution : new BundleMethod(program, settings, budget).solve(method.bestStart());
    }

    private static NlpResult emptyPolyhedron(double[] start, int iterations) {
        double infinity = Double.POSITIVE_INFINITY;
        return new NlpResult(NlpStatus.EMPTY_POLYHEDRON, start.clone(), infinity, infinity, null, iterations);
    }
}
