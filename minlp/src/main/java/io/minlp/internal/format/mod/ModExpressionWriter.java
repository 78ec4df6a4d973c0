package io.minlp.internal.format.mod;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.format.source.Decimals;
import io.minlp.internal.linalg.SparseVector;
import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;

/** Writes lowered expressions in infix notation, with a stack of its own so that depth costs no recursion. */
final class ModExpressionWriter {
    /** A long sum goes on to the next line at the first term past this column. */
    private static final int LINE_WIDTH = 100;

    private static final int SUM = 0;
    private static final int PRODUCT = 1;
    private static final int POWER = 2;
    private static final int ATOM = 3;

    /** A node to write, in parentheses if it binds less tightly than this. */
    private record Operand(Node node, int precedence) {}

    private final StringBuilder out;
    private final List<String> variables;
    private final IdentityHashMap<Node, String> defined = new IdentityHashMap<>();

    /** Operands and finished text that are still to be written, the next one first. */
    private final ArrayDeque<Object> pending = new ArrayDeque<>();

    ModExpressionWriter(StringBuilder out, List<String> variables) {
        this.out = out;
        this.variables = variables;
    }

    static String number(double value) {
        return Double.isFinite(value) ? Decimals.format(value) : value > 0 ? "Infinity" : "-Infinity";
    }

    /** Declares a defined variable, by whose name all later expressions refer to the node. */
    void define(Node node, String name) {
        out.append("var ").append(name).append(" = ");
        write(node);
        out.append(";\n");
        defined.put(node, name);
    }

    void write(Formula formula) {
        SparseVector linear = formula.linear();
        Node tree = formula.tree();
        boolean opened = tree.isConstant() || (tree.operator() == Operator.SUM && !defined.containsKey(tree));
        int first = opened ? tree.arity() : 1;
        Node[] terms = new Node[first + linear.size()];
        double[] weights = new double[terms.length];
        for (int k = 0; k < first; k++) {
            terms[k] = opened ? tree.child(k) : tree;
            weights[k] = opened ? tree.weight(k) : 1;
        }
        for (int k = 0; k < linear.size(); k++) {
            terms[first + k] = Node.variable(linear.indices()[k]);
            weights[first + k] = linear.values()[k];
        }
        write(Node.sum(terms, weights, opened ? tree.number() : 0));
    }

    private void write(Node root) {
        int lineStart = out.lastIndexOf("\n");
        pending.push(new Operand(root, SUM));
        while (!pending.isEmpty()) {
            Object item = pending.pop();
            if (item instanceof Operand operand) {
                open(operand.node(), operand.precedence());
                continue;
            }
            if (item.toString().startsWith(" ") && out.length() - lineStart > LINE_WIDTH) {
                lineStart = out.length();
                out.append("\n   ");
            }
            out.append(item);
        }
    }

    private void open(Node node, int context) {
        String name = node.operator() == Operator.VARIABLE ? variables.get(node.column()) : defined.get(node);
        if (name != null) {
            out.append(name);
            return;
        }
        if (precedence(node) < context) {
            out.append('(');
            pending.push(")");
        }
        if (node.isVariablePower()) {
            pending.push(new Operand(node.exponent(), ATOM));
            pending.push("^");
            pending.push(new Operand(node.base(), ATOM));
            return;
        }
        switch (node.operator()) {
            case CONSTANT -> out.append(number(node.number()));
            case SUM -> openSum(node);
            case PRODUCT, QUOTIENT -> {
                pending.push(new Operand(node.child(1), POWER));
                pending.push(node.operator() == Operator.PRODUCT ? "*" : "/");
                pending.push(new Operand(node.child(0), PRODUCT));
            }
            case POWER -> openPower(node);
            case ODD -> openCall(node.odd().label(), node);
            case IF -> openIf(node);
            case EXP, LOG, SIN, COS, ABS, MAX, MIN ->
                openCall(node.operator().name().toLowerCase(Locale.ROOT), node);
            default -> throw new IllegalArgumentException("not lowered: " + node.operator());
        }
    }

    private static int precedence(Node node) {
        return switch (node.operator()) {
            case CONSTANT -> node.number() < 0 ? SUM : ATOM;
            case SUM -> SUM;
            case PRODUCT, QUOTIENT -> PRODUCT;
            case POWER -> node.number() == 0.5 ? ATOM : POWER;
            default -> node.isVariablePower() ? POWER : ATOM;
        };
    }

    /** A weighted quotient keeps its parentheses, so that it reads back as the same graph. */
    private void openSum(Node sum) {
        if (sum.arity() == 0) {
            out.append(number(sum.number()));
        } else if (sum.number() != 0) {
            pending.push((sum.number() < 0 ? " - " : " + ") + number(Math.abs(sum.number())));
        }
        for (int k = sum.arity() - 1; k >= 0; k--) {
            double weight = sum.weight(k);
            boolean weighted = Math.abs(weight) != 1 || (k == 0 && weight < 0);
            Operator operator = sum.child(k).operator();
            boolean compound = operator == Operator.QUOTIENT || operator == Operator.PRODUCT;
            pending.push(new Operand(sum.child(k), weighted && compound ? POWER : PRODUCT));
            String sign = weight < 0 ? (k == 0 ? "-" : " - ") : (k == 0 ? "" : " + ");
            pending.push(Math.abs(weight) == 1 ? sign : sign + number(Math.abs(weight)) + "*");
        }
    }

    private void openPower(Node power) {
        if (power.number() == 0.5) {
            openCall("sqrt", power);
            return;
        }
        pending.push(new Operand(Node.constant(power.number()), ATOM));
        pending.push("^");
        pending.push(new Operand(power.child(0), ATOM));
    }

    private void openIf(Node node) {
        out.append("(if ");
        pending.push(")");
        pending.push(new Operand(node.child(2), SUM));
        pending.push(" else ");
        pending.push(new Operand(node.child(1), SUM));
        pending.push(" <= 0 then ");
        pending.push(new Operand(node.child(0), SUM));
    }

    private void openCall(String function, Node node) {
        out.append(function).append('(');
        for (int k = node.arity() - 1; k >= 0; k--) {
            pending.push(k == node.arity() - 1 ? ")" : " ");
            pending.push(k == node.arity() - 1 ? "" : ",");
            pending.push(new Operand(node.child(k), SUM));
        }
    }
}
