package io.minlp.internal.convexity.rewrite;

import io.minlp.internal.expression.ExpressionGraph;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Piecewise functions that are proven on the whole line, so that a loss over many samples is proven once. */
final class ProvenShapes {
    private final Map<List<Object>, Pieces> bySignature = new HashMap<>();

    @Nullable
    Pieces find(Node function) {
        return bySignature.isEmpty() ? null : bySignature.get(signature(function));
    }

    void add(Node function, Pieces pieces) {
        bySignature.put(signature(function), pieces);
    }

    /** Equal only for graphs that compute the same. */
    private static List<Object> signature(Node function) {
        ExpressionGraph graph = ExpressionGraph.of(function);
        List<Object> signature = new ArrayList<>();
        for (int i = 0; i < graph.size(); i++) {
            Node node = graph.node(i);
            boolean weighted = node.operator() == Operator.SUM || node.operator() == Operator.MONOMIAL;
            signature.add(node.operator());
            signature.add(node.operator() == Operator.CODED ? node : Double.valueOf(node.number() + 0.0));
            for (int k = 0; k < node.arity(); k++) {
                signature.add(graph.child(i, k));
                signature.add(weighted ? node.weight(k) : 0);
            }
        }
        return signature;
    }
}
