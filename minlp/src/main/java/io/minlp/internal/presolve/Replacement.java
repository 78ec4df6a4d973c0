package io.minlp.internal.presolve;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.expression.Tape;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.tolerance.Tolerances;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Puts {@code shift + unit · x} in the place of each column x, and folds the parts that become constant. A unit of 0
 * fixes the column. What the formulas shared stays shared.
 */
public final class Replacement {
    private static final double[] NO_POINT = {};

    /** Columns that stand for numbers, in place of any shifts and units. */
    private record Data(int first, IntToDoubleFunction values) {}

    private final @Nullable Data data;

    private final double[] shift;
    private final double[] unit;
    private final IdentityHashMap<Node, Node> replaced = new IdentityHashMap<>();

    Replacement(double[] shift, double[] unit) {
        this(shift, unit, null);
    }

    private Replacement(double[] shift, double[] unit, @Nullable Data data) {
        this.data = data;
        this.shift = shift;
        this.unit = unit;
    }

    /**
     * Gives values to the columns from the first on, which stand for data. The result is what its author would have
     * written with those numbers, so a factor of 0 removes its term. Null where a part has no value.
     */
    public static @Nullable Formula withData(Formula formula, int first, IntToDoubleFunction values) {
        return new Replacement(NO_POINT, NO_POINT, new Data(first, values)).apply(formula);
    }

    private double shift(int column) {
        return data == null
                ? shift[column]
                : column < data.first() ? 0 : data.values().applyAsDouble(column - data.first());
    }

    private double unit(int column) {
        return data == null ? unit[column] : column < data.first() ? 1 : 0;
    }

    /** The formula itself if it has no such column. Null where a part has no value, as x / z has none at z = 0. */
    @Nullable
    Formula apply(Formula formula) {
        if (!changesAny(formula.columns())) {
            return formula;
        }
        for (Node node : formula.nodes()) {
            Node result = replaced.containsKey(node) ? replaced.get(node) : rebuilt(node);
            if (result == null) {
                return null;
            }
            if (result != node) {
                replaced.put(node, result);
            }
        }
        int[] columns = formula.linear().indices();
        double[] weights = formula.linear().values();
        int[] keptColumns = new int[columns.length];
        double[] keptWeights = new double[columns.length];
        int kept = 0;
        double constant = 0;
        for (int k = 0; k < columns.length; k++) {
            int column = columns[k];
            keptColumns[kept] = column;
            keptWeights[kept] = weights[k] * unit(column);
            kept += keptWeights[kept] == 0 ? 0 : 1;
            constant = shift(column) == 0 ? constant : total(constant, weights[k] * shift(column));
        }
        SparseVector linear = kept == columns.length
                ? new SparseVector(columns, keptWeights)
                : new SparseVector(Arrays.copyOf(keptColumns, kept), Arrays.copyOf(keptWeights, kept));
        return new Formula(linear, affine(replacementOf(formula.tree()), 1, constant));
    }

    private boolean changesAny(int[] columns) {
        for (int column : columns) {
            if (unit(column) != 1 || shift(column) != 0) {
                return true;
            }
        }
        return false;
    }

    /** The sum, or 0 where that is mere rounding, which would pass for a sign or for a tiny unit. */
    static double total(double first, double second) {
        double sum = first + second;
        return Math.abs(sum) <= Tolerances.SHIFT_ROUNDING * Math.abs(first) && Double.isFinite(sum) ? 0 : sum;
    }

    /** Returns {@code factor · node + constant} without a needless level. */
    static Node affine(Node node, double factor, double constant) {
        if (factor == 1 && constant == 0) {
            return node;
        }
        return node.isConstant()
                ? Node.constant(total(factor * node.number(), constant))
                : node.affine(factor, constant);
    }

    private Node replacementOf(Node node) {
        return replaced.getOrDefault(node, node);
    }

    private @Nullable Node rebuilt(Node node) {
        if (node.operator() == Operator.VARIABLE) {
            int column = node.column();
            return unit(column) == 0 ? Node.constant(shift(column)) : affine(node, unit(column), shift(column));
        }
        if (node.isVariablePower() && replacementOf(node.exponent()).isConstant()) {
            return Node.power(
                    replacementOf(node.base()), replacementOf(node.exponent()).number());
        }
        Node[] children = new Node[node.arity()];
        boolean same = true;
        boolean constant = !node.isUserCode();
        for (int k = 0; k < children.length; k++) {
            children[k] = replacementOf(node.child(k));
            same &= children[k] == node.child(k);
            constant &= children[k].isConstant();
        }
        if (same) {
            return node;
        }
        if (constant && node.operator() != Operator.SUM) {
            double value = new Tape(Formula.of(node.withChildren(children))).value(NO_POINT);
            return Double.isFinite(value) ? Node.constant(value) : null;
        }
        return switch (node.operator()) {
            case SUM -> sum(node, children);
            case PRODUCT -> product(node, children);
            case QUOTIENT -> quotient(node, children);
            default -> node.withChildren(children);
        };
    }

    /** Opens the shifted columns, so that each shift meets the constant that it cancels. */
    private static Node sum(Node node, Node[] children) {
        int count = 0;
        for (Node child : children) {
            count += child.isConstant() ? 0 : 1;
        }
        Node[] terms = new Node[count];
        double[] weights = new double[count];
        double constant = node.number();
        count = 0;
        for (int k = 0; k < children.length; k++) {
            Node child = children[k];
            boolean opens = child.operator() == Operator.SUM && child.arity() == 1;
            if (opens || child.isConstant()) {
                constant = total(constant, node.weight(k) * child.number());
            }
            if (!child.isConstant()) {
                terms[count] = opens ? child.child(0) : child;
                weights[count++] = opens ? node.weight(k) * child.weight(0) : node.weight(k);
            }
        }
        return count == 0 ? Node.constant(constant) : Node.sum(terms, weights, constant);
    }

    /** A fixed variable's factor of 0 stays, since the other factor's domain still holds. */
    private Node product(Node node, Node[] factors) {
        for (int k = 0; k < 2; k++) {
            if (factors[k].isConstant() && (factors[k].number() != 0 || data != null)) {
                return affine(factors[1 - k], factors[k].number(), 0);
            }
        }
        return node.withChildren(factors);
    }

    private static @Nullable Node quotient(Node node, Node[] parts) {
        if (!parts[1].isConstant()) {
            return node.withChildren(parts);
        }
        double factor = 1 / parts[1].number();
        return Double.isFinite(factor) ? affine(parts[0], factor, 0) : null;
    }
}
