package io.minlp.internal.convexity.rewrite;

import io.minlp.internal.convexity.term.Curvature;
import io.minlp.internal.convexity.term.Sum;
import io.minlp.internal.expression.AffineForms;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.expression.Univariate;
import io.minlp.internal.interval.Interval;
import io.minlp.internal.linalg.DoubleList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives a graph with conditionals a canonical form, if it is continuous. Mostly the graph is g(r) plus a part that all
 * branches share, where the <em>index</em> r is an argument within the condition; {@link Pieces} then judges g. This
 * works on the graph, because the domain of a branch binds only where that branch is taken.
 */
final class Conditionals {
    /** Graphs of more operations are not tried. */
    private static final int SIZE_LIMIT = 800;

    private final Canonicaliser walk;
    private final SumAlgebra algebra;
    private final List<Node> order;
    private final AffineForms forms;

    /** The function {@code ofIndex(r) + rest}, where r is column 0 of the graph. */
    private record Split(Node ofIndex, Map<Integer, Double> rest) {}

    private Conditionals(Canonicaliser walk, SumAlgebra algebra, List<Node> order) {
        this.walk = walk;
        this.algebra = algebra;
        this.order = order;
        forms = new AffineForms(order);
    }

    /** Null where no rule applies. */
    static @Nullable Sum canonical(Node root, Canonicaliser walk, SumAlgebra algebra) {
        List<Node> order = root.postOrder();
        int operations = 0;
        Node outermost = null;
        for (Node node : order) {
            operations += node.arity() > 0 ? 1 : 0;
            outermost = node.operator() == Operator.IF ? node : outermost;
        }
        if (outermost == null || operations > SIZE_LIMIT) {
            return null;
        }
        Conditionals rules = new Conditionals(walk, algebra, order);
        boolean bare = root.operator() == Operator.IF;
        Node plain = bare ? rules.asExtremum(root) : null;
        Sum sum = plain == null ? rules.asPieces(root, outermost) : walk.canonical(plain);
        plain = sum == null && bare ? rules.chosen(root) : null;
        sum = plain == null ? sum : walk.canonical(plain);
        return sum == null && bare ? rules.unguarded(root) : sum;
    }

    /**
     * In {@code if s > 0 then f else g} with s ≥ 0, the guard is needless where f tends to g as s does to 0: so it is
     * with p · log(p / q), and with x² / z where the rows switch x off with z.
     */
    private @Nullable Sum unguarded(Node conditional) {
        Node test = conditional.child(0);
        test = test.operator() == Operator.ABS ? test.child(0) : test;
        Sum guard = Canonicaliser.isAffine(test) ? walk.canonical(test) : null;
        if (guard == null || guard.isConstant() || !algebra.terms().isNonnegative(guard)) {
            return null;
        }
        // The domain of a branch may be imposed only if it excludes nothing.
        Sum inside = walk.canonicalIfTotal(conditional.child(2));
        Sum atEdge = inside == null ? null : walk.canonicalIfTotal(conditional.child(1));
        return inside != null && atEdge != null && new Vanishing(guard, algebra.terms()).holds(inside.plus(atEdge, -1))
                ? inside
                : null;
    }

    /** Where the branches differ by a multiple of the test, the result is the larger or the smaller of them. */
    private @Nullable Node asExtremum(Node conditional) {
        NavigableMap<Integer, Double> test = forms.of(conditional.child(0));
        NavigableMap<Integer, Double> difference = forms.of(conditional.child(1));
        AffineForms.addAll(difference, forms.of(conditional.child(2)), -1);
        double multiple = takeMultiple(test, difference);
        return multiple == 0 || !difference.isEmpty()
                ? null
                : Node.of(multiple > 0 ? Operator.MIN : Operator.MAX, conditional.child(1), conditional.child(2));
    }

    /** The branch that the bounds choose, or the mixture of both that a binary makes; or null. */
    private @Nullable Node chosen(Node conditional) {
        Node test = conditional.child(0);
        Sum sum = test.contains(Operator.IF) ? null : walk.canonical(test);
        Interval range = sum == null ? Interval.ALL : algebra.terms().signedRange(sum);
        if (range.upper() <= 0 || range.lower() > 0) {
            return conditional.child(range.upper() <= 0 ? 1 : 2);
        }
        int[] columns = Formula.of(test).columns();
        if (columns.length != 1 || !algebra.region().isBinary(columns[0]) || !conditional.isDefinedEverywhere()) {
            return null;
        }
        Univariate function = new Univariate(test.substitute(Map.of(columns[0], Node.variable(0))));
        Node on = Node.variable(columns[0]);
        return Node.of(Operator.PRODUCT, on, conditional.child(function.value(1) <= 0 ? 1 : 2))
                .plus(Node.of(Operator.PRODUCT, on.affine(-1, 1), conditional.child(function.value(0) <= 0 ? 1 : 2)));
    }

    /** Tries the arguments nested in the test as the index, from the innermost on. */
    private @Nullable Sum asPieces(Node root, Node conditional) {
        List<NavigableMap<Integer, Double>> indices = new ArrayList<>();
        for (Node node = conditional; node != null; ) {
            boolean skips = node.arity() > 1 && node.child(0).isConstant();
            NavigableMap<Integer, Double> form = forms.of(node.child(skips ? 1 : 0));
            indices.add(form);
            node = !form.isEmpty() && form.firstKey() < AffineForms.CONSTANT ? forms.part(form.firstKey()) : null;
        }
        Sum chosen = null;
        for (int k = indices.size() - 1; k >= 0; k--) {
            Split split = split(root, indices.get(k));
            Sum piecewise = split.ofIndex().contains(Operator.IF) ? piecewise(split.ofIndex(), indices.get(k)) : null;
            Sum rest = piecewise == null ? null : walk.canonical(forms.toNode(split.rest()));
            if (piecewise != null && rest != null) {
                chosen = piecewise.plus(rest, 1);
                if (piecewise.curvature() != Curvature.UNKNOWN) {
                    break;
                }
            }
        }
        return chosen;
    }

    /** A proof on the whole line also serves where the index is later taken over a wider range. */
    private @Nullable Sum piecewise(Node function, Map<Integer, Double> form) {
        Node index = forms.toNode(form);
        Sum written = walk.canonical(index);
        if (written == null) {
            return null;
        }
        Sum argument = algebra.gather(written);
        Interval range = algebra.terms().signedRange(argument);
        Pieces known = algebra.shapes().find(function);
        if (known != null && known.areAllMetBy(range)) {
            return known.applyTo(argument, algebra.terms());
        }
        PieceFinder finder = new PieceFinder(function, index.number(), algebra.stop());
        Pieces pieces = Pieces.of(finder, range);
        Node plain = pieces == null ? null : pieces.withoutConditionals();
        if (pieces == null || plain != null) {
            return plain == null ? null : walk.canonical(plain.substitute(Map.of(0, index)));
        }
        Pieces wider = range.equals(Interval.ALL) ? pieces : Pieces.of(finder, Interval.ALL);
        if (wider != null) {
            algebra.shapes().add(function, wider);
        }
        return (wider == null ? pieces : wider).applyTo(argument, algebra.terms());
    }

    private Split split(Node root, Map<Integer, Double> index) {
        Map<Integer, Split> parts = new HashMap<>();
        for (Node node : order) {
            int key = forms.keyOf(node);
            Split split = key < AffineForms.CONSTANT && !parts.containsKey(key) ? splitPart(node, index, parts) : null;
            if (split != null) {
                parts.put(key, split);
            }
        }
        return splitSum(root, index, parts);
    }

    /** Null unless the arguments depend on the index alone. The branches of a conditional may share a rest. */
    private @Nullable Split splitPart(Node node, Map<Integer, Double> index, Map<Integer, Split> parts) {
        Node[] children = new Node[node.arity()];
        Map<Integer, Double> shared = Map.of();
        for (int k = 0; k < children.length; k++) {
            Split child = splitSum(node.child(k), index, parts);
            children[k] = child.ofIndex();
            shared = node.operator() == Operator.IF && k == 1 ? Map.copyOf(child.rest()) : shared;
            AffineForms.addAll(child.rest(), shared, -1);
            if (!child.rest().isEmpty()) {
                return null;
            }
        }
        return new Split(node.withChildren(children), shared);
    }

    private Split splitSum(Node node, Map<Integer, Double> index, Map<Integer, Split> parts) {
        NavigableMap<Integer, Double> form = forms.of(node);
        List<Node> terms = new ArrayList<>();
        DoubleList weights = new DoubleList();
        terms.add(Node.variable(0));
        weights.add(takeMultiple(index, form));
        Map<Integer, Double> rest = new TreeMap<>();
        for (Map.Entry<Integer, Double> entry : form.entrySet()) {
            Split part = parts.get(entry.getKey());
            if (part != null) {
                terms.add(part.ofIndex());
                weights.add(entry.getValue());
                AffineForms.addAll(rest, part.rest(), entry.getValue());
            } else if (entry.getKey() != AffineForms.CONSTANT) {
                AffineForms.add(rest, entry.getKey(), entry.getValue());
            }
        }
        double constant = form.getOrDefault(AffineForms.CONSTANT, 0.0);
        return new Split(Node.sum(terms.toArray(new Node[0]), weights.toArray(), constant), rest);
    }

    /** Subtracts from the form the multiple of the index that clears the index's first term, and returns it. */
    private static double takeMultiple(Map<Integer, Double> index, Map<Integer, Double> form) {
        for (Map.Entry<Integer, Double> first : index.entrySet()) {
            if (first.getKey() != AffineForms.CONSTANT) {
                double multiple = form.getOrDefault(first.getKey(), 0.0) / first.getValue();
                AffineForms.addAll(form, multiple == 0 ? Map.<Integer, Double>of() : index, -multiple);
                return multiple;
            }
        }
        return 0;
    }
}
