package io.minlp.internal.logic;

import io.minlp.internal.expression.ExpressionGraph;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.interval.Interval;
import io.minlp.internal.problem.Column;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The range of a formula over its columns' bounds, by interval arithmetic: what a big-M has to cover. */
public final class BoxRange {
    private BoxRange() {}

    /** Null unless the formula is shown to have a value throughout the box. A user's code is taken to have one. */
    public static @Nullable Interval of(Formula formula, List<Column> columns) {
        ExpressionGraph graph = ExpressionGraph.of(formula.toNode());
        Interval[] ranges = new Interval[graph.size()];
        boolean[] needsValue = needsValue(graph);
        for (int i = 0; i < ranges.length; i++) {
            Node node = graph.node(i);
            Interval[] a = new Interval[node.arity()];
            for (int k = 0; k < a.length; k++) {
                a[k] = ranges[graph.child(i, k)];
            }
            if (needsValue[i] ? !isDefined(node, a) : a[0].lower() < 0) {
                return null;
            }
            ranges[i] = node.operator() == Operator.VARIABLE ? bounds(columns.get(node.column())) : range(node, a);
        }
        return ranges[graph.root()];
    }

    /** All nodes but the logarithms that serve only relative entropies, whose argument may be 0. */
    private static boolean[] needsValue(ExpressionGraph graph) {
        boolean[] needed = new boolean[graph.size()];
        needed[graph.root()] = true;
        for (int i = 0; i < needed.length; i++) {
            int count = graph.node(i).isRelativeEntropy() ? 1 : graph.node(i).arity();
            for (int k = 0; k < count; k++) {
                needed[graph.child(i, k)] = true;
            }
        }
        return needed;
    }

    private static Interval bounds(Column column) {
        return column.semiContinuous()
                ? new Interval(Math.min(0, column.lower()), Math.max(0, column.upper()))
                : new Interval(column.lower(), column.upper());
    }

    private static boolean isDefined(Node node, Interval[] a) {
        return switch (node.operator()) {
            case QUOTIENT -> hasPower(a[1], -1);
            case POWER -> hasPower(a[0], node.number());
            case LOG -> a[0].lower() > 0;
            case X_LOG_X -> a[0].lower() >= 0;
            case ODD ->
                a[0].magnitude() < node.odd().reach()
                        || Double.isInfinite(node.odd().reach());
            case CODED -> node.isUserCode() || node.code().builtIn().isDefinedEverywhere();
            case MONOMIAL -> {
                boolean all = true;
                for (int k = 0; k < a.length; k++) {
                    all &= a[k].lower() >= 0 && hasPower(a[k], node.weight(k));
                }
                yield all;
            }
            default -> true;
        };
    }

    private static boolean hasPower(Interval base, double exponent) {
        boolean whole = exponent % 1 == 0;
        return exponent >= 0 ? whole || base.lower() >= 0 : base.lower() > 0 || (whole && base.upper() < 0);
    }

    private static Interval range(Node node, Interval[] a) {
        return switch (node.operator()) {
            case CONSTANT -> Interval.of(node.number());
            case PRODUCT -> a[0].times(a[1]);
            case QUOTIENT -> a[0].times(a[1].power(-1));
            case POWER -> a[0].power(node.number());
            case EXP -> a[0].exp();
            case LOG -> a[0].log();
            case X_LOG_X -> a[0].xLogX();
            case ABS -> a[0].abs();
            case IF -> new Interval(Math.min(a[1].lower(), a[2].lower()), Math.max(a[1].upper(), a[2].upper()));
            case SUM, MONOMIAL, NORM -> accumulated(node, a);
            case MAX -> largest(a, 1);
            case MIN -> largest(a, -1).times(-1);
            case LOG_SUM_EXP -> largest(a, 1).plus(new Interval(0, Math.log(a.length)));
            default -> Interval.ALL;
        };
    }

    private static Interval accumulated(Node node, Interval[] a) {
        Operator operator = node.operator();
        Interval total = Interval.of(operator == Operator.MONOMIAL ? 1 : node.number());
        for (int k = 0; k < a.length; k++) {
            total = operator == Operator.MONOMIAL
                    ? total.times(a[k].power(node.weight(k)))
                    : total.plus(operator == Operator.SUM ? a[k].times(node.weight(k)) : a[k].power(2));
        }
        return operator == Operator.NORM ? total.power(0.5) : total;
    }

    private static Interval largest(Interval[] a, int sign) {
        Interval largest = a[0].times(sign);
        for (Interval each : a) {
            Interval signed = each.times(sign);
            largest =
                    new Interval(Math.max(largest.lower(), signed.lower()), Math.max(largest.upper(), signed.upper()));
        }
        return largest;
    }
}
