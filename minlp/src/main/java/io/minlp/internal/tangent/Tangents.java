package io.minlp.internal.tangent;

import io.minlp.internal.context.SearchContext;
import io.minlp.internal.formulation.Atom;
import io.minlp.internal.formulation.CurveAtom;
import io.minlp.internal.formulation.Formulation;
import io.minlp.internal.formulation.FunctionAtom;
import io.minlp.internal.linalg.Affine;
import io.minlp.internal.linalg.SparseAccumulator;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.nlp.Oracle;
import io.minlp.internal.tolerance.Tolerances;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes the tangent cuts of a formulation's atoms. Every cut is a {@code ≤} row that holds wherever its atom and the
 * formulation's bounds do. Atoms are given by their position. One thread uses it at a time.
 */
public final class Tangents {
    /**
     * Cuts are scaled down no further than to this largest coefficient, so that the LP still sees a small violation.
     */
    private static final double LARGEST_COEFFICIENT = 1e4;

    /** Nor are they scaled up by more than this, which would only magnify rounding errors. */
    private static final double LARGEST_FACTOR = 1e6;

    /** It stands in for a missing bound, since a column beyond it has lost its units digit. */
    private static final double HORIZON = 1e16;

    private final SearchContext context;
    private final List<Atom> atoms;
    private final LinearProgram box;
    private final double[] costs;
    private final int modelColumns;
    private final CurveTangents curves = new CurveTangents();
    private final @Nullable FunctionTangents[] functions;
    private final SparseAccumulator sum = new SparseAccumulator(0);
    private final double[] trial;

    public Tangents(SearchContext context, Formulation formulation) {
        this.context = context;
        atoms = formulation.atoms();
        box = formulation.linear().relaxation();
        costs = formulation.impliedCosts();
        modelColumns = formulation.model().linear().columnCount();
        functions = new FunctionTangents[atoms.size()];
        trial = new double[box.columnCount()];
    }

    /** The atom's function less its limit; infinite outside the domain. At a zero scale it is that of the best cut. */
    public double violation(int atom, double[] point) {
        if (!(atoms.get(atom) instanceof CurveAtom curved)) {
            return function(atom).violation(point);
        }
        double scale = curved.scale().valueAt(point);
        double argument = CurveTangents.argument(curved, point);
        double limit = curved.limit().valueAt(point);
        if (scale > Tolerances.APEX) {
            return scale * curved.curve().value(argument / scale) - limit;
        }
        LinearRow cut = cut(atom, point);
        return cut == null ? Math.min(0, -limit) : cut.violation(point);
    }

    /**
     * The tangent cut at a point. Where that is too steep or does not exist, as at a domain's edge or a zero scale, it
     * is a gentler cut that still separates the point. Null where there is no use in either.
     */
    public @Nullable LinearRow cut(int atom, double[] point) {
        return toRow(tangent(atom, point));
    }

    /** The cut of a {@link CurveAtom} at this ratio of argument to scale; null where the slope is all but infinite. */
    public @Nullable LinearRow cutAtRatio(int atom, double ratio) {
        return toRow(curves.at((CurveAtom) atoms.get(atom), ratio));
    }

    /** The same cut as {@link #cut}, as an unscaled function that must be at most 0. */
    public @Nullable Affine tangent(int atom, double[] point) {
        return atoms.get(atom) instanceof CurveAtom curved
                ? curves.at(curved, CurveTangents.ratio(curved, point))
                : function(atom).at(point);
    }

    /** Appends the cuts that the point violates by more than the tolerance, one an atom, and returns how many. */
    public int separate(double[] point, double tolerance, List<LinearRow> cutsOut) {
        int before = cutsOut.size();
        for (int atom = 0; atom < atoms.size(); atom++) {
            if (atoms.get(atom) instanceof CurveAtom && violation(atom, point) <= 0) {
                continue;
            }
            LinearRow cut = cut(atom, point);
            if (cut != null && cut.violation(point) > tolerance) {
                cutsOut.add(cut);
            }
        }
        return cutsOut.size() - before;
    }

    /** Appends about this many tangents for each curve atom, spread over the range of its ratio. */
    public void addInitialCuts(int countPerAtom, List<LinearRow> cutsOut) {
        for (int atom = 0; atom < atoms.size(); atom++) {
            addInitialCuts(atom, countPerAtom, cutsOut);
        }
    }

    /** The same for one atom. */
    public void addInitialCuts(int atom, int count, List<LinearRow> cutsOut) {
        if (atoms.get(atom) instanceof CurveAtom curved) {
            for (double ratio : InitialRatios.of(curved, box, count)) {
                LinearRow cut = CurveTangents.isGentle(curved.curve(), ratio) ? cutAtRatio(atom, ratio) : null;
                if (cut != null) {
                    cutsOut.add(cut);
                }
            }
        }
    }

    /** For each curve atom, the ratio at which it has its tangent at the point; NaN for any other atom. */
    public double[] ratios(double[] point) {
        double[] ratios = new double[atoms.size()];
        for (int atom = 0; atom < ratios.length; atom++) {
            ratios[atom] = atoms.get(atom) instanceof CurveAtom curved
                            && curved.scale().valueAt(point) > Tolerances.APEX
                    ? CurveTangents.ratio(curved, point)
                    : Double.NaN;
        }
        return ratios;
    }

    /** Appends the tangents at {@link #ratios} that may be those of another formulation, if their number fits. */
    public void addCutsAtRatios(double[] ratios, List<LinearRow> cutsOut) {
        for (int atom = 0; atom < ratios.length && ratios.length == atoms.size(); atom++) {
            double ratio = ratios[atom];
            boolean usable = Double.isFinite(ratio)
                    && atoms.get(atom) instanceof CurveAtom curved
                    && (ratio > 0 || curved.curve().isEntire())
                    && CurveTangents.isGentle(curved.curve(), ratio);
            LinearRow cut = usable ? cutAtRatio(atom, ratio) : null;
            if (cut != null) {
                cutsOut.add(cut);
            }
        }
    }

    /** The scaled and cleaned row {@code tangent ≤ 0}; null for no tangent, or one that says nothing. */
    public @Nullable LinearRow toRow(@Nullable Affine tangent) {
        if (tangent == null) {
            return null;
        }
        double largest = tangent.terms().maxMagnitude();
        if (!Double.isFinite(largest + tangent.constant()) || (largest == 0 && tangent.constant() <= 0)) {
            return null;
        }
        double visible = Math.min(LARGEST_FACTOR, Math.max(1 / largest, price(tangent.terms(), -1)));
        double wanted = Math.min(visible, LARGEST_COEFFICIENT / largest);
        // A power of two scales without rounding.
        double factor = largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(wanted));
        double side = -factor * tangent.constant();
        int[] columns = tangent.terms().indices();
        boolean keepsTiny = false;
        for (int k = 0; k < columns.length; k++) {
            double coefficient = factor * tangent.terms().values()[k];
            double lower = Math.max(-HORIZON, box.lower()[columns[k]]);
            double upper = Math.min(HORIZON, box.upper()[columns[k]]);
            boolean tiny = Math.abs(coefficient) < Tolerances.TINY_COEFFICIENT * factor * largest;
            if (tiny && Math.abs(coefficient) * (upper - lower) <= Tolerances.DROP_LOSS) {
                side -= coefficient * (coefficient > 0 ? lower : upper);
            } else {
                sum.add(columns[k], coefficient);
                keepsTiny |= tiny;
            }
        }
        // Propagation divides the side by such a coefficient, and would make a real bound of one that is only rounding.
        boolean noise = keepsTiny && Math.abs(side) < Tolerances.ALGEBRA_ROUNDING;
        return LinearRow.atMost(sum.drain(), noise ? Tolerances.ALGEBRA_ROUNDING : side);
    }

    /** Whether the atom is a term of the objective, be that written as one or as a constraint. */
    public boolean isInObjective(int atom) {
        SparseVector limit = atoms.get(atom).limit().terms();
        boolean ownColumn = limit.size() == 1 && limit.indices()[0] >= modelColumns;
        return atoms.get(atom).origin() == Atom.OBJECTIVE
                || (ownColumn && costs[limit.indices()[0]] * limit.values()[0] > 0);
    }

    /** How much of the objective a unit of the atom's violation hides, or 1 if that is more. */
    public double price(int atom) {
        return price(atoms.get(atom).limit().terms(), 1);
    }

    /** The same for a row in which the limit has this sign. */
    private double price(SparseVector terms, int limitSign) {
        double price = 1;
        for (int k = terms.size() - 1; k >= 0 && terms.indices()[k] >= modelColumns; k--) {
            price = Math.max(price, limitSign * costs[terms.indices()[k]] / terms.values()[k]);
        }
        return price;
    }

    private FunctionTangents function(int position) {
        FunctionTangents function = functions[position];
        if (function == null) {
            FunctionAtom atom = (FunctionAtom) atoms.get(position);
            Oracle oracle = context.watch().oracle(atom.function(), atom.region(), atom.origin(), false);
            function = new FunctionTangents(atom, oracle, box, trial, sum);
            functions[position] = function;
        }
        return function;
    }
}
