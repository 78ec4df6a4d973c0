package io.minlp.internal.convexity.rewrite;

import io.minlp.internal.convexity.term.Curvature;
import io.minlp.internal.convexity.term.Piecewise;
import io.minlp.internal.convexity.term.Sum;
import io.minlp.internal.convexity.term.Terms;
import io.minlp.internal.expression.Enclosure;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.expression.Univariate;
import io.minlp.internal.interval.Interval;
import io.minlp.internal.tolerance.Tolerances;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A continuous function of one variable, as its pieces. It is convex if each piece is, and the slope does not fall
 * where two of them meet.
 */
final class Pieces {
    private final PieceFinder finder;
    private final List<PieceFinder.Piece> pieces;

    /** The pieces' curvature, and what their joints add to it. */
    private Curvature curvature = Curvature.AFFINE;

    /** The pieces that are lines, without the domains of the graphs that give them. */
    private final List<Node> lines = new ArrayList<>();

    private boolean smooth = true;
    private @Nullable Piecewise convex;

    private Pieces(PieceFinder finder, List<PieceFinder.Piece> pieces) {
        this.finder = finder;
        this.pieces = pieces;
    }

    /** Null unless the function is continuous on the range, and either convex, concave or a single piece. */
    static @Nullable Pieces of(PieceFinder finder, Interval range) {
        List<PieceFinder.Piece> found = finder.split(range);
        if (found == null) {
            return null;
        }
        Pieces pieces = new Pieces(finder, found);
        return pieces.isContinuous() && (found.size() == 1 || pieces.hasCurvature()) ? pieces : null;
    }

    /** Also at the ends of the range, where a fixed charge jumps. */
    private boolean isContinuous() {
        for (PieceFinder.Piece piece : pieces) {
            if (!reaches(piece.graph(), piece.over().lower())
                    || !reaches(piece.graph(), piece.over().upper())) {
                return false;
            }
        }
        return true;
    }

    /** Whether the function at r is what this branch gives there. */
    private boolean reaches(Node branch, double r) {
        Node chosen = Double.isFinite(r) ? finder.branchOn(Interval.of(r)) : branch;
        if (chosen == null || !Double.isFinite(r)) {
            return chosen != null;
        }
        double value = new Univariate(chosen).value(r);
        double limit = new Univariate(branch).value(r);
        if (!Double.isFinite(value) || !Double.isFinite(limit)) {
            boolean outermost = r == pieces.get(0).over().lower()
                    || r == pieces.get(pieces.size() - 1).over().upper();
            return outermost && Double.compare(value, limit) == 0;
        }
        return Math.abs(value - limit)
                <= Tolerances.PIECE_AGREEMENT * Math.abs(value) + noise(chosen, r) + noise(branch, r);
    }

    /** How much of a branch's value is left open by rounding, in it and in the breakpoint. */
    private double noise(Node branch, double r) {
        double blur = finder.blur(r);
        Enclosure near = Enclosure.of(Formula.of(branch), new double[] {r - blur}, new double[] {r + blur});
        return near.isKnown() ? near.upper() - near.lower() : 0;
    }

    private boolean hasCurvature() {
        for (int k = 0; k < pieces.size() && curvature != Curvature.UNKNOWN; k++) {
            Sum sum = finder.canonical(pieces.get(k));
            curvature = curvature.plus(sum == null ? Curvature.UNKNOWN : sum.curvature());
            if (sum != null && sum.isAffine()) {
                lines.add(Node.variable(0).affine(sum.leadingWeight(), sum.constant()));
            }
            if (k > 0) {
                curvature = curvature.plus(joint(pieces.get(k - 1), pieces.get(k)));
            }
        }
        return curvature != Curvature.UNKNOWN;
    }

    /** The slopes are taken just inside the pieces, so that a blurred breakpoint errs towards the pieces' own bend. */
    private Curvature joint(PieceFinder.Piece left, PieceFinder.Piece right) {
        double r = left.over().upper();
        double before = new Univariate(left.graph()).slope(r - finder.blur(r));
        double after = new Univariate(right.graph()).slope(r + finder.blur(r));
        double size = Math.abs(before) + Math.abs(after);
        double spread = Math.abs(new Univariate(left.graph()).slope(r - 2 * finder.blur(r)) - before)
                + Math.abs(new Univariate(right.graph()).slope(r + 2 * finder.blur(r)) - after);
        smooth &= Math.abs(after - before) <= Tolerances.SMOOTH_JOIN * size + 2 * spread;
        if (!Double.isFinite(size)) {
            return Curvature.UNKNOWN;
        }
        return Math.abs(after - before) <= Tolerances.PIECE_AGREEMENT * size
                ? Curvature.AFFINE
                : Curvature.CONVEX.times(after - before);
    }

    /** The function in the graph's other operators, where one piece or a maximum of lines gives it; or null. */
    @Nullable
    Node withoutConditionals() {
        if (pieces.size() == 1) {
            return pieces.get(0).graph();
        }
        if (lines.size() < pieces.size()) {
            return null;
        }
        Operator extremum = curvature == Curvature.CONVEX ? Operator.MAX : Operator.MIN;
        return curvature == Curvature.AFFINE ? lines.get(0) : Node.of(extremum, lines.toArray(new Node[0]));
    }

    /** Whether the range reaches into every piece, so that it allows no simpler form. */
    boolean areAllMetBy(Interval range) {
        return range.lower() < pieces.get(0).over().upper()
                && range.upper() > pieces.get(pieces.size() - 1).over().lower();
    }

    /** The function of this argument, as a multiple of one term. */
    Sum applyTo(Sum argument, Terms terms) {
        int sign = curvature == Curvature.CONVEX ? 1 : -1;
        if (convex == null) {
            convex = times(sign);
        }
        return Sum.of(terms.piecewise(convex, argument)).times(sign);
    }

    private Piecewise times(int sign) {
        Node graph = pieces.get(pieces.size() - 1).graph();
        for (int k = pieces.size() - 2; k >= 0; k--) {
            Node test = Node.variable(0).affine(1, -pieces.get(k).over().upper());
            Node branch = pieces.get(k).graph();
            graph = smooth ? Node.smoothIf(test, branch, graph) : Node.of(Operator.IF, test, branch, graph);
        }
        Interval first = pieces.get(0).over();
        Interval proven =
                new Interval(first.lower(), pieces.get(pieces.size() - 1).over().upper());
        return new Piecewise(graph.affine(sign, 0), proven, first.upper());
    }
}
