package io.minlp.internal.context;

import io.minlp.Algorithm;
import io.minlp.RhoRule;
import io.minlp.internal.convexity.ConvexModel;
import io.minlp.internal.convexity.ConvexityAnalysis;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.limit.MemoryWatch;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.pipeline.SolvePipeline;
import io.minlp.internal.presolve.Normalisation;
import io.minlp.internal.presolve.Normaliser;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Objective;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import io.minlp.internal.solve.Monitor;
import io.minlp.internal.solve.Outcome;
import io.minlp.internal.solve.Settings;
import io.minlp.internal.solve.SolveLimits;
import io.minlp.internal.solve.SolveState;
import io.minlp.internal.solve.StoppingRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;

/** Small problems, and the parts of a solve, for tests. */
public final class SmallProblems {
    public static final Node X = Node.variable(0);
    public static final Node Y = Node.variable(1);
    public static final double INFINITY = Double.POSITIVE_INFINITY;

    private SmallProblems() {}

    /** Minimises the objective subject to each row ≤ 0. */
    public static Problem of(List<Column> columns, Node objective, Node... rows) {
        List<Row> named = new ArrayList<>();
        for (Node row : rows) {
            named.add(Row.of("c" + (named.size() + 1), Formula.of(row), -INFINITY, 0));
        }
        return new Problem("test", columns, new Objective("cost", Formula.of(objective), false), named, List.of());
    }

    /** The paper's example, started from (1, 4). */
    public static Problem workedExample() {
        return of(
                List.of(new Column("x", 0, 20, false, false, 1, 0), new Column("y", 0, 20, true, false, 4, 0)),
                Node.sum(new Node[] {square(X), Y, square(Y)}, new double[] {0.1, -1 / 4.5, 0.001}, 2),
                square(X).affine(0.05, -20).plus(Y),
                square(X.affine(1, -1)).affine(0.025, 4).minus(Y),
                Node.power(Y, 1.5)
                        .affine(0.275, 0)
                        .plus(Node.power(X.affine(1, 0.1), 0.5).affine(-10, 0)));
    }

    public static Node square(Node base) {
        return Node.power(base, 2);
    }

    /** One thread, no limits, and a gap of 1e-6. */
    public static Settings settings(Algorithm algorithm, RhoRule rho, boolean reformulate) {
        return new Settings(
                algorithm,
                rho,
                reformulate,
                false,
                1e-6,
                OptionalDouble.of(1e-6),
                1e-6,
                INFINITY,
                Long.MAX_VALUE,
                Long.MAX_VALUE,
                Long.MAX_VALUE,
                1,
                0,
                false,
                Set.of(),
                null);
    }

    /** Every algorithm and rule, with and without reformulation. */
    public static List<Settings> allSettings() {
        List<Settings> all = new ArrayList<>();
        for (boolean reformulate : new boolean[] {true, false}) {
            all.add(settings(Algorithm.LP_NLP, RhoRule.PAPER, reformulate));
            all.add(settings(Algorithm.OA, RhoRule.PAPER, reformulate));
            all.add(settings(Algorithm.NEW_OA, RhoRule.PAPER, reformulate));
            all.add(settings(Algorithm.NEW_OA, RhoRule.SUPPORT, reformulate));
        }
        return all;
    }

    public static Outcome solve(Problem problem, Settings settings) {
        return SolvePipeline.solve(problem, settings, new Monitor() {});
    }

    /** A solve on which no algorithm has started. */
    public static SearchContext run(Problem problem, Settings settings) {
        Monitor silent = new Monitor() {};
        SolveLimits stop = new SolveLimits(INFINITY, new MemoryWatch(MemoryWatch.NO_BUDGET, 1), silent);
        Normalisation normal = new Normaliser(problem, stop).normalise();
        ConvexModel model = Objects.requireNonNull(
                ConvexityAnalysis.of(normal.problem(), true, stop).model());
        SolveState state = new SolveState(problem, settings, silent, stop, new Statistics());
        return new SearchContext(state, normal, model, new StoppingRule(1e-6, 1e-6), stop);
    }
}
