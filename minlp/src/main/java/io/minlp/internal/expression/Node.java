package io.minlp.internal.expression;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable node of an expression graph. Nodes may be shared and chains may be very deep, so equality is identity,
 * and algorithms loop over {@link #postOrder} instead of recursing. The factories keep the arrays that they are given.
 */
public final class Node {
    private static final Node[] NO_CHILDREN = {};
    private static final double[] NO_WEIGHTS = {};

    public static final Node ZERO = constant(0);

    private final Operator operator;
    private final Node[] children;
    private final double[] weights;
    private final double number;
    private final @Nullable CodedFunction code;

    /** See {@link #affineLength}. */
    private final int length;

    private Node(Operator operator, Node[] children, double[] weights, double number, @Nullable CodedFunction code) {
        this.operator = operator;
        this.children = children;
        this.weights = weights;
        this.number = number;
        this.code = code;
        boolean leaf = operator == Operator.VARIABLE || operator == Operator.CONSTANT;
        length = leaf ? 0 : operator == Operator.SUM ? lengthOfSum(children) : -1;
    }

    private static int lengthOfSum(Node[] terms) {
        long total = terms.length;
        for (Node term : terms) {
            if (term.length < 0) {
                return -1;
            }
            total += term.length;
        }
        return (int) Math.min(total, Integer.MAX_VALUE);
    }

    public static Node constant(double value) {
        return new Node(Operator.CONSTANT, NO_CHILDREN, NO_WEIGHTS, value, null);
    }

    public static Node variable(int column) {
        return new Node(Operator.VARIABLE, NO_CHILDREN, NO_WEIGHTS, column, null);
    }

    public static Node sum(Node[] terms, double[] weights, double constant) {
        assert terms.length == weights.length : "one weight for each term";
        return new Node(Operator.SUM, terms, weights, constant, null);
    }

    public static Node power(Node base, double exponent) {
        return new Node(Operator.POWER, new Node[] {base}, NO_WEIGHTS, exponent, null);
    }

    public static Node monomial(Node[] bases, double[] exponents) {
        assert bases.length == exponents.length : "one exponent for each base";
        return new Node(Operator.MONOMIAL, bases, exponents, 0, null);
    }

    public static Node coded(CodedFunction code, Node[] arguments) {
        return new Node(Operator.CODED, arguments, NO_WEIGHTS, 0, code);
    }

    /** Its number stands for the function, so that code which copies or compares nodes needs no case for it. */
    @SuppressWarnings("EnumOrdinal")
    public static Node odd(OddFunction function, Node argument) {
        return new Node(Operator.ODD, new Node[] {argument}, NO_WEIGHTS, function.ordinal(), null);
    }

    /** An {@link Operator#IF} whose branches are known to meet with equal values and slopes. Its number is 1. */
    public static Node smoothIf(Node test, Node first, Node second) {
        return new Node(Operator.IF, new Node[] {test, first, second}, NO_WEIGHTS, 1, null);
    }

    /**
     * A power whose exponent is a function, as {@code exp(exponent · log base)} with the number 1. That mark lets it
     * have
     * a value for a base below 0, so that it becomes an ordinary power where the exponent turns out to be fixed.
     */
    public static Node variablePower(Node base, Node exponent) {
        Node logarithm = of(Operator.PRODUCT, exponent, of(Operator.LOG, base));
        return new Node(Operator.EXP, new Node[] {logarithm}, NO_WEIGHTS, 1, null);
    }

    /** {@code p · log(p / q)}. A limit is taken only for variables, so a constant 0 leaves just the domain. */
    public static Node relativeEntropy(Node p, Node q) {
        if (p.isZero()) {
            return zeroIfNonnegative(q);
        }
        // Unlike a quotient, a monomial has no value where both are negative, and the function would be concave.
        Node ratio = monomial(new Node[] {p, q}, new double[] {1, -1});
        return q.isZero()
                ? zeroIfNonnegative(p).plus(zeroIfNonnegative(p.affine(-1, 0)))
                : of(Operator.PRODUCT, p, of(Operator.LOG, ratio));
    }

    private static Node zeroIfNonnegative(Node x) {
        return of(Operator.MAX, power(x, 0.5).affine(-1, 0), constant(0));
    }

    private boolean isZero() {
        return isConstant() && number == 0;
    }

    /** Whether this is {@code p · log(p / q)}, which has a value at p = 0 although its second child has none. */
    public boolean isRelativeEntropy() {
        Node ratio = operator == Operator.PRODUCT ? children[1].ratio() : null;
        return ratio != null && ratio.children[0] == children[0];
    }

    /** The quotient under this logarithm, or null. */
    private @Nullable Node ratio() {
        return operator == Operator.LOG && children[0].isRatio() ? children[0] : null;
    }

    /** Whether this is its first child over its second. */
    public boolean isRatio() {
        return operator == Operator.QUOTIENT
                || (operator == Operator.MONOMIAL && weights.length == 2 && weights[0] == 1 && weights[1] == -1);
    }

    /** Applies an operator that needs nothing but children. */
    public static Node of(Operator operator, Node... children) {
        return new Node(operator, children, NO_WEIGHTS, 0, null);
    }

    /** The same operation on other children. A {@link #relativeEntropy} keeps its limit where they bring a 0. */
    public Node withChildren(Node[] others) {
        Node after = isRelativeEntropy() ? others[1].ratio() : null;
        if (after != null && (others[0].isZero() || after.children[1].isZero())) {
            return relativeEntropy(others[0], after.children[1]);
        }
        return new Node(operator, others, weights, number, code);
    }

    /** If the map replaces any child, adds this node to it, rebuilt over the replacements. Call it in post-order. */
    public void rebuildInto(IdentityHashMap<Node, Node> replacements) {
        Node[] others = null;
        for (int k = 0; k < children.length; k++) {
            Node replacement = replacements.get(children[k]);
            if (replacement != null) {
                others = others == null ? children.clone() : others;
                others[k] = replacement;
            }
        }
        if (others != null) {
            replacements.put(this, withChildren(others));
        }
    }

    /** The same graph with some columns replaced. */
    public Node substitute(Map<Integer, Node> byColumn) {
        IdentityHashMap<Node, Node> replacements = new IdentityHashMap<>();
        for (Node node : postOrder()) {
            Node replacement = node.operator == Operator.VARIABLE ? byColumn.get(node.column()) : null;
            if (replacement == null) {
                node.rebuildInto(replacements);
            } else {
                replacements.put(node, replacement);
            }
        }
        return replacements.getOrDefault(this, this);
    }

    public Node plus(Node other) {
        return sum(new Node[] {this, other}, new double[] {1, 1}, 0);
    }

    public Node minus(Node other) {
        return sum(new Node[] {this, other}, new double[] {1, -1}, 0);
    }

    /** Returns {@code factor · this + constant}. */
    public Node affine(double factor, double constant) {
        return sum(new Node[] {this}, new double[] {factor}, constant);
    }

    public Operator operator() {
        return operator;
    }

    public int arity() {
        return children.length;
    }

    public Node child(int k) {
        return children[k];
    }

    public double weight(int k) {
        return weights[k];
    }

    public double number() {
        return number;
    }

    public int column() {
        assert operator == Operator.VARIABLE : operator;
        return (int) number;
    }

    public OddFunction odd() {
        return OddFunction.numbered(number);
    }

    public CodedFunction code() {
        return Objects.requireNonNull(code);
    }

    public boolean isUserCode() {
        return code != null && !code.isBuiltIn();
    }

    /** Whether it is a {@link #variablePower}, and still has that shape. */
    public boolean isVariablePower() {
        return operator == Operator.EXP
                && number == 1
                && children[0].operator == Operator.PRODUCT
                && children[0].children[1].operator == Operator.LOG;
    }

    /** Of a {@link #variablePower}. */
    public Node base() {
        return children[0].children[1].children[0];
    }

    public Node exponent() {
        return children[0].children[0];
    }

    public boolean isConstant() {
        return operator == Operator.CONSTANT;
    }

    /**
     * For sums of sums of variables, the operands that are met if each is written out at each use, up to the largest
     * {@code int}. It is 0 for a variable or a constant, and −1 for anything else.
     */
    public int affineLength() {
        return length;
    }

    /** Whether this node or one below it has the operator. */
    public boolean contains(Operator wanted) {
        for (Node node : postOrder()) {
            if (node.operator == wanted) {
                return true;
            }
        }
        return false;
    }

    /** Whether no operator in the graph has a domain that ends. */
    public boolean isDefinedEverywhere() {
        for (Node node : postOrder()) {
            boolean everywhere = switch (node.operator) {
                case MONOMIAL, LOG, X_LOG_X, ODD, CODED -> false;
                case QUOTIENT -> node.children[1].isConstant();
                case POWER -> node.number > 0 && node.number % 1 == 0;
                default -> true;
            };
            if (!everywhere) {
                return false;
            }
        }
        return true;
    }

    /** Every node below this one, once each, children before parents and this node last. */
    public List<Node> postOrder() {
        return ExpressionGraph.of(this).nodes();
    }
}
