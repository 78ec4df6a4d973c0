package io.minlp;

import io.minlp.internal.answer.DistinctSolutions;
import io.minlp.internal.answer.SolveRecorder;
import io.minlp.internal.iis.ElasticProblem;
import io.minlp.internal.iis.Iis;
import io.minlp.internal.iis.IisSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Solves models. It prints nothing, keeps no state, and leaves no thread behind; solves in different threads do not
 * affect each other.
 *
 * <p>Interrupting the calling thread ends a solve as {@link Status#INTERRUPTED} and leaves the thread's flag set. An
 * exception from a {@link ConvexFunction} or a listener ends the solve and reaches the caller.
 */
public final class Solver {
    private Solver() {}

    /**
     * {@return the result of solving a model with the default options}
     *
     * @param model the model, which stays unchanged
     */
    public static Result solve(Model model) {
        return solve(model, Options.defaults());
    }

    /**
     * {@return the result of solving a model}
     *
     * @param model the model, which stays unchanged
     * @param options how to solve it
     */
    public static Result solve(Model model, Options options) {
        // Taken first, since a listener may change the model.
        ModelSnapshot snapshot = new ModelSnapshot(model);
        Callbacks callbacks = new Callbacks(snapshot, options, null);
        return callbacks.finish(SolveRecorder.solve(snapshot.problem, options.settings(), callbacks, 0));
    }

    /**
     * {@return a small set of constraints that explains why a model is infeasible} The search solves the model, as it
     * was then, over many subsets of its constraints.
     *
     * @param infeasible a result whose status is {@link Status#INFEASIBLE}
     * @param options their time limit and cancellation end the whole search, with the smallest set so far; their
     *     listener is not called
     * @throws IllegalArgumentException if the result has another status, or lazy constraints were added to its solve
     */
    public static Conflict conflict(Result infeasible, Options options) {
        if (infeasible.status() != Status.INFEASIBLE) {
            throw new IllegalArgumentException("Only an infeasible model has a conflict; this one is " + infeasible);
        }
        refuseLazyConstraints(infeasible);
        Iis found = IisSearch.find(infeasible.answer, options.settings(), options::isCancelled);
        List<Constraint> constraints = Arrays.stream(found.rows())
                .mapToObj(infeasible.snapshot.constraints::get)
                .toList();
        return new Conflict(constraints, found.minimal());
    }

    /**
     * {@return the least change to the constraints' sides that makes an infeasible model feasible}
     *
     * @param infeasible a result whose status is {@link Status#INFEASIBLE}
     * @param options for the solve of the relaxed model; their listener is not called
     * @throws IllegalArgumentException if the result has another status, or lazy constraints were added to its solve
     */
    public static LeastRelaxation relax(Result infeasible, Options options) {
        if (infeasible.status() != Status.INFEASIBLE) {
            throw new IllegalArgumentException("Only an infeasible model can be relaxed; this one is " + infeasible);
        }
        refuseLazyConstraints(infeasible);
        boolean[] given = new boolean[infeasible.snapshot.constraints.size()];
        for (int i = 0; i < given.length; i++) {
            given[i] = infeasible.snapshot.constraints.get(i).structural;
        }
        return new LeastRelaxation(
                infeasible.snapshot,
                ElasticProblem.solve(infeasible.answer, given, options.settings(), options::isCancelled));
    }

    /**
     * {@return the best solutions that differ in some integer variable, the best first} Each is optimal, within the
     * gap, among those not before it, and its bound holds for all of those. The list is shorter if there are no more
     * solutions. A solve that ends in any other way, such as at a limit, gives the last result, which may lack a point.
     * The binaries of {@link Model#either} count, so a point that satisfies two groups may come twice.
     *
     * @param model the model, which stays unchanged
     * @param count how many are wanted, at least 1; each takes a solve
     * @param options their limits are for all solves together
     */
    public static List<Result> best(Model model, int count, Options options) {
        if (count < 1) {
            throw new IllegalArgumentException("The number of solutions must be at least 1");
        }
        ModelSnapshot snapshot = new ModelSnapshot(model);
        DistinctSolutions solutions = new DistinctSolutions(snapshot.problem, options.settings());
        List<Result> results = new ArrayList<>();
        while (results.size() < count && solutions.mayHaveMore()) {
            Callbacks callbacks = new Callbacks(snapshot, options, null);
            Result result = callbacks.finish(solutions.next(callbacks));
            if (result.status() != Status.INFEASIBLE) {
                results.add(result);
            }
        }
        return List.copyOf(results);
    }

    /**
     * {@return a solver for a model that is solved again and again with other data}
     *
     * @param model each solve sees it as it is then
     * @param options how to solve it; their limits are for each solve
     */
    public static PreparedSolver prepare(Model model, Options options) {
        return new PreparedSolver(model, options);
    }

    private static void refuseLazyConstraints(Result result) {
        if (result.hadLazyConstraints) {
            throw new IllegalArgumentException("The result rests on lazy constraints, which are not in the model");
        }
    }
}
