package io.minlp;

import io.minlp.internal.answer.Text;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.problem.OrderedSet;
import io.minlp.internal.problem.Row;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes formulas for people. A shared graph may stand for an endless one, so length and work are capped. */
final class Notation {
    /** Every level of the recursion writes a character, so this bounds its depth too. */
    private static final int MOST_CHARACTERS = 400;

    /** Enough to reach the first term of a sum that a loop has chained together. */
    private static final int MOST_STEPS = 1_000_000;

    /** Of constraints, of variables, and of sets. */
    private static final int MOST_LINES = 50;

    private final @Nullable Model model;
    private final StringBuilder text = new StringBuilder();
    private int steps;

    private record Summand(Node node, double weight) {}

    private Notation(@Nullable Model model) {
        this.model = model;
    }

    static String of(@Nullable Model model, Node node) {
        Notation notation = new Notation(model);
        notation.sum(node);
        StringBuilder text = notation.text;
        return notation.isFull()
                ? text.substring(0, Math.min(text.length(), MOST_CHARACTERS)) + "..."
                : text.toString();
    }

    static String of(Constraint constraint) {
        String relation = bounded(constraint.body().toString(), constraint.lower(), constraint.upper());
        Row.Condition condition = constraint.row.condition();
        return condition == null
                ? relation
                : relation + " if " + constraint.model.variableAt(condition.binary())
                        + (condition.value() ? " = 1" : " = 0");
    }

    static String of(
            Model model,
            boolean maximize,
            Collection<Constraint> constraints,
            List<Variable> variables,
            List<OrderedSet> sets) {
        StringBuilder lines = new StringBuilder(maximize ? "maximize " : "minimize ").append(model.objective());
        lines.append(constraints.isEmpty() && sets.isEmpty() ? "" : "\nsubject to");
        int shown = 0;
        for (Constraint constraint : constraints) {
            if (shown++ == MOST_LINES) {
                break;
            }
            lines.append("\n  ").append(constraint.name()).append(": ").append(of(constraint));
        }
        appendRest(lines, constraints.size());
        for (OrderedSet set : sets.subList(0, Math.min(sets.size(), MOST_LINES))) {
            lines.append("\n  ").append(set.name()).append(": sos").append(set.width());
            for (int k = 0; k < Math.min(set.columns().length, MOST_LINES); k++) {
                lines.append(k == 0 ? " of " : ", ").append(model.variableAt(set.columns()[k]));
            }
            lines.append(set.columns().length > MOST_LINES ? ", ..." : "");
        }
        appendRest(lines, sets.size());
        lines.append(variables.isEmpty() ? "" : "\nvariables");
        for (Variable variable : variables.subList(0, Math.min(variables.size(), MOST_LINES))) {
            lines.append("\n  ").append(bounded(variable.name(), variable.lower(), variable.upper()));
            lines.append(variable.column.semiContinuous() ? ", or 0" : "");
            lines.append(variable.isInteger() ? ", integer" : "");
        }
        appendRest(lines, variables.size());
        return lines.toString();
    }

    private static void appendRest(StringBuilder lines, int count) {
        lines.append(count > MOST_LINES ? "\n  ... and " + (count - MOST_LINES) + " more" : "");
    }

    private static String bounded(String body, double lower, double upper) {
        if (lower == upper) {
            return body + " = " + number(lower);
        }
        if (upper == Double.POSITIVE_INFINITY) {
            return lower == Double.NEGATIVE_INFINITY ? body : body + " >= " + number(lower);
        }
        return (lower == Double.NEGATIVE_INFINITY ? "" : number(lower) + " <= ") + body + " <= " + number(upper);
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Text.number(value, Text.MOST_DIGITS) : Double.toString(value);
    }

    private boolean isFull() {
        return text.length() > MOST_CHARACTERS || steps > MOST_STEPS;
    }

    /** Multiplies nested sums out, with a stack of its own since they may be very deep. */
    private void sum(Node root) {
        Deque<Summand> pending = new ArrayDeque<>();
        pending.push(new Summand(root, 1));
        int start = text.length();
        double constant = 0;
        while (!pending.isEmpty() && !isFull()) {
            Summand next = pending.pop();
            Node node = next.node();
            steps++;
            if (node.operator() == Operator.SUM || node.isConstant()) {
                constant += next.weight() * node.number();
                for (int k = Math.min(node.arity(), MOST_STEPS) - 1; k >= 0; k--) {
                    pending.push(new Summand(node.child(k), next.weight() * node.weight(k)));
                }
            } else if (next.weight() != 0) {
                sign(next.weight(), start);
                text.append(Math.abs(next.weight()) == 1 ? "" : number(Math.abs(next.weight())) + "*");
                term(node);
            }
        }
        if (!isFull() && (constant != 0 || text.length() == start)) {
            sign(constant, start);
            text.append(number(Math.abs(constant)));
        }
    }

    private void sign(double weight, int start) {
        text.append(text.length() == start ? (weight < 0 ? "-" : "") : (weight < 0 ? " - " : " + "));
    }

    private void term(Node node) {
        switch (node.operator()) {
            case CONSTANT, SUM -> sum(node);
            case VARIABLE -> text.append(Objects.requireNonNull(model).nameOf(node.column()));
            case PRODUCT, QUOTIENT -> {
                operand(node.child(0), true);
                text.append(node.operator() == Operator.PRODUCT ? '*' : '/');
                operand(node.child(1), true);
            }
            case POWER -> power(node.child(0), node.number());
            case MONOMIAL -> monomial(node);
            case IF -> {
                for (int k = 0; k < node.arity(); k++) {
                    text.append(k == 0 ? "(if " : k == 1 ? " <= 0 then " : " else ");
                    sum(node.child(k));
                }
                text.append(')');
            }
            case X_LOG_X -> call("xLogX", node);
            case LOG_SUM_EXP -> call("logSumExp", node);
            case ODD -> call(node.odd().label(), node);
            case CODED -> call(node.code().name(), node);
            case EXP, LOG, SIN, COS, ABS, MAX, MIN, NORM -> call(Text.key(node.operator()), node);
        }
    }

    private void monomial(Node node) {
        for (int k = 0; k < node.arity() && !isFull(); k++) {
            text.append(k == 0 ? "" : node.isRatio() ? "/" : "*");
            if (node.isRatio()) {
                operand(node.child(k), true);
            } else {
                power(node.child(k), node.weight(k));
            }
        }
    }

    private void power(Node base, double exponent) {
        operand(base, false);
        text.append('^').append(number(exponent));
    }

    private void operand(Node node, boolean ofProduct) {
        boolean bare = switch (node.operator()) {
            case SUM, PRODUCT, QUOTIENT, MONOMIAL -> false;
            case POWER -> ofProduct;
            case CONSTANT -> node.number() >= 0;
            default -> true;
        };
        text.append(bare ? "" : "(");
        sum(node);
        text.append(bare ? "" : ")");
    }

    private void call(String function, Node node) {
        text.append(function).append('(');
        for (int k = 0; k < node.arity() && !isFull(); k++) {
            text.append(k == 0 ? "" : ", ");
            sum(node.child(k));
        }
        text.append(')');
    }
}
