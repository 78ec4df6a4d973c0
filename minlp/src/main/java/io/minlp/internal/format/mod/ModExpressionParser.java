package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.format.draft.Algebra;
import io.minlp.internal.linalg.IntList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Parses AMPL's arithmetic by operator precedence, with stacks of its own so that depth costs no recursion. */
final class ModExpressionParser {
    private static final int NEGATE = 'n';
    private static final int CALL = 'f';

    private static final int ADDITIVE = 1;
    private static final int MULTIPLICATIVE = 2;
    private static final int UNARY = 3;
    private static final int EXPONENTIAL = 4;

    private final ModLexer in;
    private final Symbols symbols;
    private final Algebra build;

    private final List<Node> operands = new ArrayList<>();
    private final IntList operators = new IntList();
    private final IntList places = new IntList();

    /** For each open parenthesis, the operands that were there before it; for each open call, its function. */
    private final IntList groupStarts = new IntList();

    private final List<String> functions = new ArrayList<>();

    ModExpressionParser(ModLexer in, Symbols symbols, Algebra build) {
        this.in = in;
        this.symbols = symbols;
        this.build = build;
    }

    /** An expression without variables. It may be infinite. */
    double constant() throws IOException {
        int start = in.start;
        Node value = parse();
        if (!value.isConstant() || Double.isNaN(value.number())) {
            throw in.source.error(start, "expected a constant");
        }
        return value.number();
    }

    /** Parses up to the first token that cannot continue the expression. */
    Node parse() throws IOException {
        do {
            readOperand();
            while (in.kind == ')' && !groupStarts.isEmpty()) {
                closeGroup();
            }
        } while (readOperator());
        if (!groupStarts.isEmpty()) {
            throw in.expected("an operator or ')'");
        }
        reduceToGroup();
        return pop();
    }

    private void readOperand() throws IOException {
        while (in.kind != ModLexer.NUMBER && (in.kind != ModLexer.NAME || in.peek() == '(')) {
            if (in.kind == ModLexer.NAME) {
                openCall();
            } else if (in.kind == '(') {
                groupStarts.add(operands.size());
                push('(');
            } else if (in.kind == '-') {
                push(NEGATE);
            } else if (!in.accept('+')) {
                throw in.expected("a number, a name or '('");
            }
        }
        operands.add(in.kind == ModLexer.NUMBER ? Node.constant(in.number) : named());
        in.next();
    }

    private void openCall() throws IOException {
        if (in.unsupportedFeature() != null) {
            throw in.expected("a function");
        }
        functions.add(in.keyword());
        groupStarts.add(operands.size());
        push(CALL);
        in.next();
    }

    private Node named() throws ModelFormatException {
        Symbols.Symbol symbol = symbols.find();
        if (symbol == null && in.keyword().equals("infinity")) {
            return Node.constant(Double.POSITIVE_INFINITY);
        }
        if (symbol == null && in.peek() == '{') {
            throw in.error("indexed AMPL (" + in.quote() + ") is not supported");
        }
        Node value = (symbol == null ? symbols.require() : symbol).value;
        if (value == null) {
            throw in.error(in.quote() + " has no value");
        }
        return value;
    }

    /** A run of additions stays on the stack, to become one sum. A power groups from the right. */
    private boolean readOperator() throws IOException {
        if (in.kind == ',' && !groupStarts.isEmpty()) {
            reduceToGroup();
            if (top() != CALL) {
                throw in.expected("an operator or ')'");
            }
            in.next();
            return true;
        }
        int precedence = precedence(in.kind);
        if (precedence == 0) {
            return false;
        }
        while (precedence != EXPONENTIAL && precedence(top()) >= MULTIPLICATIVE) {
            reduce();
        }
        push(in.kind);
        return true;
    }

    private static int precedence(int operator) {
        return switch (operator) {
            case '+', '-' -> ADDITIVE;
            case '*', '/' -> MULTIPLICATIVE;
            case NEGATE -> UNARY;
            case '^' -> EXPONENTIAL;
            default -> 0;
        };
    }

    private void reduceToGroup() throws IOException {
        while (precedence(top()) >= MULTIPLICATIVE) {
            reduce();
        }
        int run = 0;
        while (run < operators.size() && precedence(operators.get(operators.size() - 1 - run)) == ADDITIVE) {
            run++;
        }
        if (run > 0) {
            double[] signs = new double[run + 1];
            signs[0] = 1;
            for (int k = run; k > 0; k--) {
                signs[k] = popOperator() == '+' ? 1 : -1;
            }
            operands.add(Algebra.sum(pop(run + 1), signs));
        }
    }

    private void reduce() throws IOException {
        int operator = popOperator();
        Node right = pop();
        Node result = switch (operator) {
            case NEGATE -> Algebra.scale(right, -1);
            case '*' -> build.product(pop(), right);
            case '/' -> build.quotient(pop(), right);
            default -> build.power(pop(), right);
        };
        operands.add(result);
    }

    private void closeGroup() throws IOException {
        reduceToGroup();
        int count = operands.size() - groupStarts.removeLast();
        if (popOperator() == CALL) {
            operands.add(call(functions.remove(functions.size() - 1), pop(count)));
        }
        in.next();
    }

    private Node call(String name, Node[] arguments) throws IOException {
        if (name.equals("max") || name.equals("min")) {
            return build.extremum(name.equals("max") ? Operator.MAX : Operator.MIN, arguments);
        }
        if (name.equals("signpow")) {
            if (arguments.length != 2) {
                throw in.source.error("'signpow' takes two arguments");
            }
            return build.signedPower(arguments[0], arguments[1]);
        }
        Node value = build.function(name, arguments[0]);
        if (value == null) {
            throw in.source.error("the function '" + name + "' is not supported");
        }
        if (arguments.length > 1) {
            throw in.source.error("'" + name + "' takes one argument");
        }
        return value;
    }

    private void push(int operator) throws IOException {
        operators.add(operator);
        places.add(in.start);
        in.next();
    }

    private int top() {
        return operators.isEmpty() ? 0 : operators.get(operators.size() - 1);
    }

    /** Also points errors at that operator. */
    private int popOperator() throws IOException {
        in.source.reach(places.removeLast());
        return operators.removeLast();
    }

    private Node pop() {
        return operands.remove(operands.size() - 1);
    }

    private Node[] pop(int count) {
        Node[] nodes = new Node[count];
        for (int k = count - 1; k >= 0; k--) {
            nodes[k] = pop();
        }
        return nodes;
    }
}
