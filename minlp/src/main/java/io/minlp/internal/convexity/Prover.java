package io.minlp.internal.convexity;

import io.minlp.internal.convexity.rewrite.BinaryProducts;
import io.minlp.internal.convexity.rewrite.Canonicaliser;
import io.minlp.internal.convexity.rewrite.RewriteLevel;
import io.minlp.internal.convexity.rewrite.SumAlgebra;
import io.minlp.internal.convexity.term.Emitter;
import io.minlp.internal.convexity.term.Kind;
import io.minlp.internal.convexity.term.Sum;
import io.minlp.internal.convexity.term.Term;
import io.minlp.internal.convexity.term.Terms;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import io.minlp.internal.region.HelperColumn;
import io.minlp.internal.region.ImpliedBounds;
import io.minlp.internal.region.Region;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Brings each nonlinear function into convex form. It tries, from the least intrusive on: the composition rules,
 * recognition of a convex feasible set, relaxing a side that can be repaired, linearising products of binaries, and
 * raising binaries to a power.
 */
final class Prover {
    private final LinearPart linear;
    private final StopSignal stop;
    private final SumAlgebra algebra;
    private final Emitter emitter = new Emitter();
    private final List<Side> sides = new ArrayList<>();
    private final Set<String> assumed = new LinkedHashSet<>();
    private final List<Suspect> suspects = new ArrayList<>();
    private List<Repair> repairs = List.of();

    Prover(LinearPart linear, StopSignal stop) {
        this.linear = linear;
        this.stop = stop;
        algebra = linear.algebra();
    }

    /** Also completes the linear part. */
    ConvexFunctions run() {
        readAll();
        if (!proveOpenSides() && !stop.shouldStop()) {
            // Domains may have added bounds after some of the terms were judged.
            ImpliedBounds.tighten(linear.region(), stop);
            algebra.terms().reassess(linear.region());
            if (!reread(algebra)) {
                repairs = new SafeSides(linear, sides).relax();
                linearise();
                raiseBinaries();
            }
        }
        return collect();
    }

    /** The names of the functions that are not proven convex. */
    List<String> assumed() {
        return List.copyOf(assumed);
    }

    /** Those of them for which the user has not vouched. */
    List<Suspect> suspects() {
        return suspects;
    }

    private void readAll() {
        Problem problem = linear.problem();
        if (!linear.hasLinearObjective()) {
            Formula body = problem.objective().body();
            add(new Side(Side.OBJECTIVE, linear.sense(), 0, body, false), read(body, Side.OBJECTIVE, algebra));
        }
        for (int i : linear.nonlinearRows()) {
            Row row = problem.rows().get(i);
            Canonicaliser.Canonical canonical = read(row.body(), i, algebra);
            if (canonical != null && canonical.gathered().isAffine()) {
                linear.addRow(
                        canonical.gathered().linear(), canonical.gathered().constant(), i);
                continue;
            }
            if (row.upper() < Double.POSITIVE_INFINITY) {
                add(new Side(i, 1, row.upper(), row.body(), false), canonical);
            }
            if (row.lower() > Double.NEGATIVE_INFINITY) {
                add(new Side(i, -1, row.lower(), row.body(), false), canonical);
            }
        }
    }

    private Canonicaliser.@Nullable Canonical read(Formula body, int origin, SumAlgebra rules) {
        Canonicaliser.Canonical canonical = stop.shouldStop() ? null : Canonicaliser.withHelpers(body, rules);
        if (canonical != null) {
            IntegerPoles.exclude(canonical.written(), linear);
            for (Sum argument : canonical.domains()) {
                Side side = new Side(origin, -1, 0, emitter.formula(argument), true);
                add(side, new Canonicaliser.Canonical(argument, algebra.gather(argument), List.of()));
            }
        }
        return canonical;
    }

    private void add(Side side, Canonicaliser.@Nullable Canonical canonical) {
        side.read(canonical);
        sides.add(side);
    }

    /** Returns whether every side is now decided. */
    private boolean proveOpenSides() {
        boolean all = true;
        for (Side side : sides) {
            if (side.state() == Side.State.OPEN) {
                prove(side);
                all &= side.state() != Side.State.OPEN;
            }
        }
        return all;
    }

    private void prove(Side side) {
        Sum function = side.gathered();
        if (function == null) {
            return;
        }
        if (function.curvature().isConvex()) {
            side.decide(Side.State.CONVEX, function, function);
        } else if (!side.isObjective() && !stop.shouldStop()) {
            new ConvexSets(algebra).recognise(side);
        }
    }

    private boolean reread(SumAlgebra rules) {
        for (Side side : List.copyOf(sides)) {
            if (side.state() == Side.State.OPEN && !stop.shouldStop()) {
                // A function that had no form so far has not given its domain either.
                side.read(
                        side.gathered() == null
                                ? read(side.body(), side.origin(), rules)
                                : Canonicaliser.of(side.body(), rules));
            }
        }
        return proveOpenSides();
    }

    private void raiseBinaries() {
        for (Side side : sides) {
            Sum function = side.state() == Side.State.OPEN && !stop.shouldStop() ? side.gathered() : null;
            if (function != null) {
                new BinaryPowers(algebra).recognise(side, function);
            }
        }
    }

    private void linearise() {
        BinaryProducts products = new BinaryProducts();
        if (!reread(algebra.with(RewriteLevel.BINARY_PRODUCTS, products))) {
            reread(algebra.with(RewriteLevel.BINARY_SQUARES, products));
        }
        for (BinaryProducts.Product product : products.products()) {
            linear.region().define(new HelperColumn.Product(product.column(), product.binary(), product.factor()));
        }
    }

    private ConvexFunctions collect() {
        Formula objective = null;
        Sum objectiveTerms = null;
        List<ConvexRow> rows = new ArrayList<>();
        List<@Nullable Sum> rowTerms = new ArrayList<>();
        for (Side side : sides) {
            boolean open = side.state() == Side.State.OPEN;
            if (side.state() == Side.State.DROPPED) {
                continue;
            }
            noteDoubts(side);
            Sum whole = side.whole();
            if (side.isObjective() && open) {
                linear.setCost(side.original().linear(), 0);
                objective = Formula.of(side.original().tree());
            } else if (side.isObjective()) {
                linear.setCost(whole.linear(), whole.constant());
                objectiveTerms = whole.isAffine() ? null : whole.nonlinear();
                objective = objectiveTerms == null ? null : Emitter.deferred(objectiveTerms);
            } else if (!open && whole.isAffine()) {
                addLinear(side);
            } else {
                Formula body = open ? side.original() : emitter.formula(whole);
                int origin = side.isDomain() ? Region.ADDED : side.origin();
                rows.add(new ConvexRow(
                        body, open ? null : whole, origin, side.sign(), side.state() == Side.State.REWRITTEN));
                rowTerms.add(open ? null : side.split());
            }
        }
        return new ConvexFunctions(objective, objectiveTerms, List.copyOf(rows), rowTerms, repairs);
    }

    private void addLinear(Side side) {
        Sum function = side.whole();
        LinearRow row = side.sign() > 0
                ? LinearRow.atMost(function.linear(), -function.constant())
                : LinearRow.atLeast(function.linear().times(-1), function.constant());
        boolean sameScale = side.state() == Side.State.CONVEX && !side.isDomain();
        linear.region().addRow(row, sameScale ? side.origin() : Region.ADDED);
    }

    private void noteDoubts(Side side) {
        Problem problem = linear.problem();
        String name = side.origin() == Side.OBJECTIVE
                ? problem.objective().name()
                : problem.rows().get(side.origin()).name();
        if (side.state() == Side.State.OPEN) {
            assumed.add(name);
            suspects.add(Suspect.of(side, name, problem));
        } else if (callsUserCode(side.whole())) {
            assumed.add(name);
        }
    }

    private static boolean callsUserCode(Sum function) {
        for (Term term : function.isCoded() ? Terms.below(List.of(function)) : List.<Term>of()) {
            if (term.kind() == Kind.CODED && !term.code().isBuiltIn()) {
                return true;
            }
        }
        return false;
    }
}
