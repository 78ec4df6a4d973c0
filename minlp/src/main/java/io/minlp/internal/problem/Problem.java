package io.minlp.internal.problem;

import io.minlp.internal.expression.ExpressionGraph;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.expression.SumFlattener;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A whole model. Immutable. */
public record Problem(
        String name, List<Column> columns, Objective objective, List<Row> rows, List<OrderedSet> orderedSets) {
    /** The same problem, starting from this point. */
    public Problem withStart(double[] point) {
        List<Column> started = new ArrayList<>(columns.size());
        for (int j = 0; j < columns.size(); j++) {
            Column old = columns.get(j);
            started.add(new Column(
                    old.name(),
                    old.lower(),
                    old.upper(),
                    old.integer(),
                    old.semiContinuous(),
                    point[j],
                    old.priority()));
        }
        return new Problem(name, started, objective, rows, orderedSets);
    }

    /** The trees that are not constant, the objective's first, as the children of one root; null without any. */
    public @Nullable ExpressionGraph graph() {
        List<Node> trees = new ArrayList<>();
        if (!objective.body().tree().isConstant()) {
            trees.add(objective.body().tree());
        }
        int ofObjective = trees.size();
        for (Row row : rows) {
            if (!row.body().tree().isConstant()) {
                trees.add(row.body().tree());
            }
        }
        if (trees.size() > ofObjective) {
            return ExpressionGraph.of(Node.of(Operator.MAX, trees.toArray(new Node[0])));
        }
        return trees.isEmpty() ? null : objective.body().graph().underNewRoot();
    }

    /** Whether some formula keeps a sum, or the affine sums in its functions are reused too much to be written out. */
    public boolean reusesLongSums() {
        ExpressionGraph graph = graph();
        if (graph == null) {
            return false;
        }
        Node root = graph.node(graph.root());
        for (int k = 0; k < root.arity(); k++) {
            if (SumFlattener.hasKeptSum(root.child(k))) {
                return true;
            }
        }
        int[] uses = graph.useCounts();
        long copies = 0;
        for (int i = 0; i < uses.length; i++) {
            long length = uses[i] > 1 ? Math.min(graph.node(i).affineLength(), columns.size()) : 0;
            copies += length >= SumFlattener.LONG_SUM ? (uses[i] - 1) * length : 0;
        }
        return SumFlattener.exceedsAllowance(copies, graph.edgeCount());
    }
}
