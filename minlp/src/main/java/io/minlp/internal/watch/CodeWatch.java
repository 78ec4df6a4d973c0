package io.minlp.internal.watch;

import io.minlp.ConvexFunction;
import io.minlp.Status;
import io.minlp.internal.expression.CodedFunction;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.problem.Objective;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import io.minlp.internal.solve.SolveLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Stands between one solve and the user's functions. It counts their calls, makes one call at a time, checks each value
 * against the function's own tangents, and keeps an exception for the caller.
 */
public final class CodeWatch {
    /** Two arguments this far apart, as a share of their size, show how large a function gets. */
    private static final double FAR = 0.1;

    private final SolveLimits stop;
    private final IdentityHashMap<CodedFunction, CodedFunction> guards = new IdentityHashMap<>();
    private final IdentityHashMap<Node, Node> replaced = new IdentityHashMap<>();
    private long evaluations;
    private double largestValue;
    private @Nullable RuntimeException failure;

    public CodeWatch(SolveLimits stop) {
        this.stop = stop;
    }

    /** The same problem, with every function given as code called through this watch. */
    public Problem guard(Problem problem) {
        Objective objective = problem.objective();
        Formula body = guard(objective.body());
        List<Row> rows = new ArrayList<>();
        for (Row row : problem.rows()) {
            Formula guarded = guard(row.body());
            boolean same = guarded.tree() == row.body().tree();
            rows.add(same ? row : new Row(row.name(), guarded, row.lower(), row.upper(), row.condition()));
        }
        if (guards.isEmpty()) {
            return problem;
        }
        Objective guarded = new Objective(objective.name(), body, objective.maximize());
        return new Problem(problem.name(), problem.columns(), guarded, rows, problem.orderedSets());
    }

    public synchronized long evaluations() {
        return evaluations;
    }

    /** The largest magnitude that code has returned, or 1 without any: all that is known of its scale. */
    public synchronized double largestValue() {
        return largestValue > 0 ? largestValue : 1;
    }

    /** Throws what a user's function threw, on whichever thread that was. */
    public synchronized void rethrowFailure() {
        if (failure != null) {
            throw failure;
        }
    }

    private Formula guard(Formula formula) {
        if (formula.tree().arity() == 0) {
            return formula;
        }
        for (Node node : formula.nodes()) {
            boolean coded = node.isUserCode();
            if ((coded || hasReplacedChild(node)) && !replaced.containsKey(node)) {
                Node[] children = new Node[node.arity()];
                for (int k = 0; k < children.length; k++) {
                    children[k] = replaced.getOrDefault(node.child(k), node.child(k));
                }
                replaced.put(node, coded ? Node.coded(guard(node.code()), children) : node.withChildren(children));
            }
        }
        return new Formula(formula.linear(), replaced.getOrDefault(formula.tree(), formula.tree()));
    }

    private boolean hasReplacedChild(Node node) {
        for (int k = 0; k < node.arity() && !replaced.isEmpty(); k++) {
            if (replaced.containsKey(node.child(k))) {
                return true;
            }
        }
        return false;
    }

    private CodedFunction guard(CodedFunction code) {
        return guards.computeIfAbsent(code, plain -> new CodedFunction(plain.name(), new Guard(plain)));
    }

    private final class Guard implements ConvexFunction {
        private final CodedFunction code;
        private final Map<Integer, TangentMemory> memoryByArity = new HashMap<>();
        private TangentMemory.@Nullable Sample last;

        private double largest;
        private boolean travelled;

        Guard(CodedFunction code) {
            this.code = code;
        }

        @Override
        public double evaluate(double[] point, double[] subgradient) {
            synchronized (CodeWatch.this) {
                rethrowFailure();
                if (last == null || !Arrays.equals(last.point(), point)) {
                    last = call(point);
                }
                System.arraycopy(last.slope(), 0, subgradient, 0, point.length);
                return last.value();
            }
        }

        /** Small values are the function's own scale only once it has been seen at points well apart. */
        private double unit() {
            return travelled ? Math.min(1, largest) : 1;
        }

        private static boolean isFar(double[] one, double[] other) {
            for (int k = 0; k < Math.min(one.length, other.length); k++) {
                if (Math.abs(one[k] - other[k]) > FAR * (1 + Math.abs(one[k]))) {
                    return true;
                }
            }
            return false;
        }

        private TangentMemory.Sample call(double[] point) {
            double[] slope = new double[point.length];
            double value;
            evaluations++;
            try {
                value = code.function().evaluate(point.clone(), slope);
            } catch (RuntimeException thrown) {
                failure = thrown;
                stop.halt(Status.INTERRUPTED);
                throw thrown;
            }
            if (Double.isFinite(value)) {
                largest = Math.max(largest, Math.abs(value));
                largestValue = Math.max(largestValue, largest);
                travelled |= last != null && isFar(last.point(), point);
            }
            TangentMemory.Sample sample = new TangentMemory.Sample(point.clone(), value, slope);
            TangentMemory memory = memoryByArity.computeIfAbsent(point.length, _unused -> new TangentMemory());
            TangentMemory.Contradiction contradiction = Double.isFinite(value) ? memory.add(sample, unit()) : null;
            if (contradiction != null) {
                stop.refute("The function '" + code.name() + "' is not convex, or its subgradient is wrong: "
                        + contradiction.describe() + ".");
            }
            return sample;
        }
    }
}
