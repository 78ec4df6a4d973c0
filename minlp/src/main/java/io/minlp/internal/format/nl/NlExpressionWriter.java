package io.minlp.internal.format.nl;

import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.format.source.Decimals;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.problem.Row;
import java.util.ArrayDeque;
import java.util.IdentityHashMap;

/** Writes lowered expressions in prefix notation, with a stack of its own so that depth costs no recursion. */
final class NlExpressionWriter {
    private final StringBuilder out;
    private final int[] places;
    private final IdentityHashMap<Node, Integer> defined = new IdentityHashMap<>();

    /** Nodes and finished lines that are still to be written, the next one first. */
    private final ArrayDeque<Object> pending = new ArrayDeque<>();

    NlExpressionWriter(StringBuilder out, int[] places) {
        this.out = out;
        this.places = places;
    }

    /** Writes a V segment, by whose number all later expressions refer to the node. */
    void define(Node node) {
        int number = places.length + defined.size();
        out.append('V').append(number).append(" 0 0\n");
        write(node);
        defined.put(node, number);
    }

    /** Writes an indicator constraint as {@code if condition then comparison else true}. */
    void writeIndicator(Row row, Row.Condition condition) {
        out.append(operator(Opcodes.IMPLIES));
        compare(Opcodes.EQUAL, Node.variable(condition.binary()), condition.value() ? 1 : 0);
        SparseVector linear = row.body().linear();
        Node[] variables = new Node[linear.size()];
        for (int k = 0; k < variables.length; k++) {
            variables[k] = Node.variable(linear.indices()[k]);
        }
        Node body = Node.sum(variables, linear.values(), row.body().tree().number());
        if (row.lower() == row.upper()) {
            compare(Opcodes.EQUAL, body, row.lower());
        } else {
            if (Double.isFinite(row.lower()) && Double.isFinite(row.upper())) {
                out.append(operator(Opcodes.AND));
            }
            compare(Opcodes.AT_LEAST, body, row.lower());
            compare(Opcodes.AT_MOST, body, row.upper());
        }
        out.append(number(1));
    }

    private void compare(int relation, Node body, double bound) {
        if (Double.isFinite(bound)) {
            out.append(operator(relation));
            write(body);
            out.append(number(bound));
        }
    }

    void write(Node root) {
        pending.push(root);
        while (!pending.isEmpty()) {
            Object item = pending.pop();
            if (item instanceof Node node) {
                open(node);
            } else {
                out.append(item);
            }
        }
    }

    private void open(Node node) {
        Integer number =
                node.operator() == Operator.VARIABLE ? Integer.valueOf(places[node.column()]) : defined.get(node);
        if (number != null) {
            out.append('v').append(number).append('\n');
        } else if (node.isConstant()) {
            out.append(number(node.number()));
        } else if (node.operator() == Operator.SUM) {
            openSum(node);
        } else if (node.isVariablePower()) {
            out.append(operator(Opcodes.POWER));
            pending.push(node.exponent());
            pending.push(node.base());
        } else if (node.operator() == Operator.IF) {
            out.append(operator(Opcodes.IF)).append(operator(Opcodes.AT_MOST));
            pending.push(node.child(2));
            pending.push(node.child(1));
            pending.push(number(0));
            pending.push(node.child(0));
        } else {
            int opcode = opcode(node);
            out.append(operator(opcode));
            if (opcode == Opcodes.MIN || opcode == Opcodes.MAX) {
                out.append(node.arity()).append('\n');
            } else if (opcode == Opcodes.POWER) {
                pending.push(number(node.number()));
            }
            for (int k = node.arity() - 1; k >= 0; k--) {
                pending.push(node.child(k));
            }
        }
    }

    /** AMPL's library wants three terms or more in a list. */
    private void openSum(Node sum) {
        int terms = sum.arity();
        if (sum.number() != 0 || terms == 0) {
            pending.push(number(sum.number()));
            terms++;
        }
        if (terms > 1) {
            out.append(terms == 2 ? operator(Opcodes.PLUS) : operator(Opcodes.SUM) + terms + "\n");
        }
        for (int k = sum.arity() - 1; k >= 0; k--) {
            pending.push(sum.child(k));
            double weight = sum.weight(k);
            if (weight != 1) {
                pending.push(weight == -1 ? operator(Opcodes.NEGATE) : operator(Opcodes.TIMES) + number(weight));
            }
        }
    }

    private static int opcode(Node node) {
        return switch (node.operator()) {
            case PRODUCT -> Opcodes.TIMES;
            case QUOTIENT -> Opcodes.DIVIDE;
            case POWER -> node.number() == 0.5 ? Opcodes.SQRT : Opcodes.POWER;
            case EXP -> Opcodes.EXP;
            case LOG -> Opcodes.LOG;
            case SIN -> Opcodes.SIN;
            case COS -> Opcodes.COS;
            case ODD -> Opcodes.of(node.odd());
            case ABS -> Opcodes.ABS;
            case MAX -> Opcodes.MAX;
            case MIN -> Opcodes.MIN;
            default -> throw new IllegalArgumentException("not lowered: " + node.operator());
        };
    }

    private static String operator(int opcode) {
        return "o" + opcode + "\n";
    }

    private static String number(double value) {
        return "n" + Decimals.format(value) + "\n";
    }
}
