package io.minlp.internal.convexity.rewrite;

import io.minlp.internal.convexity.term.Kind;
import io.minlp.internal.convexity.term.Sum;
import io.minlp.internal.convexity.term.SumBuilder;
import io.minlp.internal.expression.CodedFunction;
import io.minlp.internal.expression.ExpressionGraph;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.LogOfExponentials;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.OddFunction;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.expression.SpectralFunction;
import io.minlp.internal.expression.SumFlattener;
import io.minlp.internal.interval.Exponents;
import io.minlp.internal.interval.Interval;
import io.minlp.internal.linalg.DoubleList;
import io.minlp.internal.linalg.IntList;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.region.HelperColumn;
import io.minlp.internal.region.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Walks an expression graph and builds its canonical sum. Chains of sums or of products are read in one pass. */
public final class Canonicaliser {
    /** Nodes between two questions to the stop supplier. */
    private static final int STOP_INTERVAL = 64;

    /** A conditional that jumps is tried again with this many levels around it: the pinball loss is a step times r. */
    private static final int CONTEXT_LIMIT = 4;

    /** How a node is read: not at all, as part of its only user, which is of its own family, or by itself. */
    private static final byte UNUSED = 0;

    private static final byte INLINED = 1;
    private static final byte ALONE = 2;

    private final SumAlgebra algebra;
    private final ExpressionGraph graph;
    private final @Nullable Sum[] finished;
    private final byte[] roles;

    /** For each node without a canonical form, 1 plus the levels that it lies above a conditional that has none. */
    private final int[] unresolved;

    /** How often each node is used; null where no sum may get a column. */
    private int @Nullable [] uses;

    private long copiedTerms;

    private final List<Sum> domains;

    /** If not, the region is left alone, and affine conditions that it does not imply go among the domains. */
    private final boolean imposesDomain;

    /**
     * A function in canonical form.
     *
     * @param written its terms as the author grouped them
     * @param gathered the same function with its quadratic and one-variable terms gathered
     * @param domains nonlinear functions that must be nonnegative for it to be defined
     */
    public record Canonical(Sum written, Sum gathered, List<Sum> domains) {}

    private Canonicaliser(ExpressionGraph given, SumAlgebra algebra, List<Sum> domains, boolean imposesDomain) {
        graph = LogOfExponentials.rewrite(given);
        finished = new Sum[graph.size()];
        roles = new byte[graph.size()];
        unresolved = new int[graph.size()];
        this.algebra = algebra;
        this.domains = domains;
        this.imposesDomain = imposesDomain;
    }

    /**
     * Adds the affine conditions of the domain to the region. Returns null on a stop, where a number overflows, and for
     * a conditional that {@link Conditionals} cannot read.
     */
    public static @Nullable Canonical of(Formula formula, SumAlgebra algebra) {
        return of(formula, algebra, false);
    }

    /** The same, but a long affine sum that many terms share becomes a helper column of the region. */
    public static @Nullable Canonical withHelpers(Formula formula, SumAlgebra algebra) {
        return of(formula, algebra, true);
    }

    private static @Nullable Canonical of(Formula formula, SumAlgebra algebra, boolean helpers) {
        // Under a greater effort fixed columns fold, in the linear part too.
        Formula whole = algebra.effort() == RewriteLevel.IDENTITIES ? formula : Formula.of(formula.toNode());
        Canonicaliser walk = new Canonicaliser(whole.graph(), algebra, new ArrayList<>(), true);
        walk.uses = helpers && walk.graph.size() > SumFlattener.LONG_SUM ? walk.graph.useCounts() : null;
        Sum tree = walk.run();
        if (tree == null) {
            return null;
        }
        Sum written = algebra.terms().affine(whole.linear(), 0).plus(tree, 1);
        Sum gathered = algebra.gather(written);
        return gathered.isFinite() ? new Canonical(written, gathered, walk.domains) : null;
    }

    /** Whether the graph holds only sums and constant multiples. */
    public static boolean isAffine(Node root) {
        IdentityHashMap<Node, Node> seen = new IdentityHashMap<>();
        List<Node> pending = new ArrayList<>();
        pending.add(root);
        while (!pending.isEmpty()) {
            Node node = pending.remove(pending.size() - 1);
            if (!isLeaf(node) && !isLinear(node)) {
                return false;
            }
            if (!isLeaf(node) && seen.put(node, node) == null) {
                for (int k = 0; k < node.arity(); k++) {
                    pending.add(node.child(k));
                }
            }
        }
        return true;
    }

    private static boolean isLeaf(Node node) {
        return node.isConstant() || node.operator() == Operator.VARIABLE;
    }

    private static boolean isLinear(Node node) {
        return node.operator() == Operator.SUM
                || (node.operator() == Operator.PRODUCT && node.child(0).isConstant())
                || (isMultiplicative(node) && node.child(1).isConstant());
    }

    private static boolean isMultiplicative(Node node) {
        return node.operator() == Operator.PRODUCT || node.operator() == Operator.QUOTIENT;
    }

    private @Nullable Sum run() {
        roles[graph.root()] = ALONE;
        for (int i = graph.root(); i >= 0; i--) {
            if (roles[i] != UNUSED) {
                assignRolesBelow(i);
            }
        }
        for (int i = 0; i < graph.size(); i++) {
            if ((i + 1) % STOP_INTERVAL == 0 && algebra.stop().shouldStop()) {
                return null;
            }
            if (roles[i] != UNUSED && !isLeaf(graph.node(i)) && !read(i)) {
                return null;
            }
        }
        return unresolved[graph.root()] > 0 ? null : valueOf(graph.root());
    }

    private void assignRolesBelow(int i) {
        Node node = graph.node(i);
        for (int k = 0; k < node.arity(); k++) {
            Node child = node.child(k);
            if (!isLeaf(child) && counts(node, k)) {
                boolean sameFamily = isLinear(node)
                        ? isLinear(child)
                        : isMultiplicative(node) && isMultiplicative(child) && !isLinear(child);
                int below = graph.child(i, k);
                roles[below] = sameFamily && roles[below] == UNUSED ? INLINED : ALONE;
            }
        }
    }

    /** Returns false where the whole graph has no canonical form. */
    private boolean read(int i) {
        Node node = graph.node(i);
        int level = node.operator() == Operator.IF ? 0 : -1;
        for (int k = 0; k < node.arity(); k++) {
            int below = unresolved[graph.child(i, k)];
            level = below > 0 && counts(node, k) ? Math.max(level, below) : level;
        }
        Sum sum = null;
        if (roles[i] == ALONE && level >= 0) {
            sum = Conditionals.canonical(node, this, algebra);
        } else if (roles[i] == ALONE) {
            sum = isLinear(node) ? sum(i) : isMultiplicative(node) ? product(i) : function(i);
        }
        if (sum != null) {
            finished[i] = uses != null && deservesColumn(sum, uses[i]) ? helperFor(sum) : sum;
            return sum.isFinite();
        }
        unresolved[i] = level + 1;
        return level < CONTEXT_LIMIT;
    }

    /** For sums that only the rewriting shows to be affine, such as those of products with fixed columns. */
    private boolean deservesColumn(Sum sum, long useCount) {
        if (useCount < 2 || sum.size() < SumFlattener.LONG_SUM || !sum.isAffine() || !sum.isFinite()) {
            return false;
        }
        copiedTerms += (useCount - 1) * sum.size();
        return SumFlattener.exceedsAllowance(copiedTerms, graph.edgeCount());
    }

    private Sum helperFor(Sum affine) {
        Region region = algebra.region();
        Interval range = algebra.terms().range(affine);
        int column = region.addColumn(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false);
        Sum helper = algebra.variable(column);
        region.imply(column, range.lower(), range.upper());
        region.addRow(
                new LinearRow(helper.plus(affine, -1).linear(), affine.constant(), affine.constant()), Region.ADDED);
        region.define(new HelperColumn.Linear(column, affine.linear(), affine.constant()));
        return helper;
    }

    /** The form of another graph, whose domain is part of this one's; or null. */
    @Nullable
    Sum canonical(Node part) {
        return new Canonicaliser(ExpressionGraph.of(part), algebra, domains, imposesDomain).runNested();
    }

    /** The form of a graph whose domain holds the whole region; or null. */
    @Nullable
    Sum canonicalIfTotal(Node part) {
        Canonicaliser walk = new Canonicaliser(ExpressionGraph.of(part), algebra, new ArrayList<>(), false);
        Sum sum = walk.runNested();
        return walk.domains.isEmpty() ? sum : null;
    }

    private @Nullable Sum runNested() {
        if (!algebra.enter()) {
            return null;
        }
        Sum sum = run();
        algebra.leave();
        return sum;
    }

    /** As on a tape, a term of weight 0 is absent, and so is its domain. A conditional reads its own children. */
    private static boolean counts(Node node, int k) {
        return node.operator() == Operator.SUM ? node.weight(k) != 0 : node.operator() != Operator.IF;
    }

    private Sum valueOf(int i) {
        Node node = graph.node(i);
        if (node.isConstant()) {
            return Sum.of(node.number());
        }
        return isLeaf(node) ? algebra.variable(node.column()) : Objects.requireNonNull(finished[i]);
    }

    private Sum sum(int root) {
        SumBuilder total = new SumBuilder();
        IntList chain = new IntList();
        DoubleList factors = new DoubleList();
        chain.add(root);
        factors.add(1);
        for (int next = 0; next < chain.size(); next++) {
            int i = chain.get(next);
            Node node = graph.node(i);
            double factor = factors.get(next);
            if (next > 0 && roles[i] != INLINED) {
                total.add(valueOf(i), factor);
            } else if (node.operator() == Operator.SUM) {
                total.add(factor * node.number());
                for (int k = 0; k < node.arity(); k++) {
                    if (counts(node, k)) {
                        chain.add(graph.child(i, k));
                        factors.add(factor * node.weight(k));
                    }
                }
            } else {
                int fixed = node.child(1).isConstant() ? 1 : 0;
                double number = node.child(fixed).number();
                chain.add(graph.child(i, 1 - fixed));
                factors.add(node.operator() == Operator.PRODUCT ? factor * number : factor / number);
            }
        }
        return total.build();
    }

    private Sum product(int root) {
        Node top = graph.node(root);
        if (top.operator() == Operator.PRODUCT && isLeaf(top.child(0)) && isLeaf(top.child(1))) {
            return algebra.product(valueOf(graph.child(root, 0)), valueOf(graph.child(root, 1)));
        }
        FactorProduct product = new FactorProduct(algebra);
        IntList chain = new IntList();
        IntList exponents = new IntList();
        chain.add(root);
        exponents.add(1);
        for (int next = 0; next < chain.size(); next++) {
            int i = chain.get(next);
            int exponent = exponents.get(next);
            if (next > 0 && roles[i] != INLINED) {
                product.times(valueOf(i), exponent);
            } else {
                chain.add(graph.child(i, 0));
                exponents.add(exponent);
                chain.add(graph.child(i, 1));
                exponents.add(graph.node(i).operator() == Operator.PRODUCT ? exponent : -exponent);
            }
        }
        return product.build();
    }

    private Sum function(int i) {
        Node node = graph.node(i);
        Sum[] a = new Sum[node.arity()];
        for (int k = 0; k < a.length; k++) {
            a[k] = valueOf(graph.child(i, k));
        }
        return switch (node.operator()) {
            case POWER -> algebra.power(Exponents.isInteger(node.number()) ? a[0] : confined(a[0]), node.number());
            case MONOMIAL -> {
                FactorProduct product = new FactorProduct(algebra);
                for (int k = 0; k < a.length; k++) {
                    product.times(confined(a[k]), node.weight(k));
                }
                yield product.build();
            }
            case EXP -> algebra.exp(a[0]);
            case LOG -> algebra.log(confined(a[0]));
            case X_LOG_X -> algebra.xLogX(confined(a[0]));
            case SIN -> a[0].isConstant() ? Sum.of(Math.sin(a[0].constant())) : algebra.apply(Kind.SIN, a);
            case COS -> a[0].isConstant() ? Sum.of(Math.cos(a[0].constant())) : algebra.apply(Kind.COS, a);
            case ODD -> odd(node.odd(), a[0]);
            case ABS -> algebra.abs(a[0]);
            case MAX -> algebra.max(a, 1);
            case MIN -> algebra.max(a, -1);
            case NORM -> algebra.norm(Arrays.asList(a), 2);
            case LOG_SUM_EXP -> algebra.apply(Kind.LOG_SUM_EXP, a);
            case CODED -> coded(node.code(), a);
            case CONSTANT, VARIABLE, SUM, PRODUCT, QUOTIENT, IF ->
                throw new IllegalArgumentException("not a function: " + node.operator());
        };
    }

    /** Under a log-determinant the least eigenvalue is nonnegative, whose cuts can prove that there is no point. */
    private Sum coded(CodedFunction code, Sum[] arguments) {
        if (code.function() == SpectralFunction.NEGATED_LOG_DET) {
            Sum[] negated = new Sum[arguments.length];
            for (int k = 0; k < negated.length; k++) {
                negated[k] = arguments[k].times(-1);
            }
            CodedFunction largest = new CodedFunction(code.name(), SpectralFunction.LARGEST_EIGENVALUE);
            domains.add(Sum.of(algebra.terms().coded(largest, negated)).times(-1));
        }
        return Sum.of(algebra.terms().coded(code, arguments));
    }

    private Sum odd(OddFunction function, Sum argument) {
        if (function.isConfined()) {
            confined(argument.plus(1));
            confined(argument.times(-1).plus(1));
        }
        return argument.isConstant()
                ? Sum.of(function.value(argument.constant()))
                : algebra.sumOf(algebra.terms().odd(function, algebra.gather(argument)));
    }

    /** Records that the argument must be nonnegative, which later identities such as (√x)² = x would forget. */
    private Sum confined(Sum argument) {
        if (argument.isAffine() && imposesDomain) {
            algebra.region().requireNonnegative(argument.linear(), argument.constant());
        } else if (!algebra.terms().isNonnegative(argument) && new Squares(algebra).legs(argument) == null) {
            domains.add(argument);
        }
        return argument;
    }
}
