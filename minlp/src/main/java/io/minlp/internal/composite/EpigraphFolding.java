package io.minlp.internal.composite;

import io.minlp.internal.formulation.Curve;
import io.minlp.internal.formulation.CurveAtom;
import io.minlp.internal.formulation.SquareSum;
import io.minlp.internal.linalg.Affine;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.tolerance.Tolerances;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Moves atoms into the objective. A column that only one atom or inequality holds, and whose cost presses it against
 * that, is tight at every optimum, so its cost can be charged to the other side.
 */
final class EpigraphFolding {
    /** Each pass undoes one level of helper columns. */
    private static final int MOST_PASSES = 8;

    private final Reduction reduction;

    /** For each column, the rows, conditions and parts of atoms that hold it. */
    private final int[] uses;

    EpigraphFolding(Reduction reduction) {
        this.reduction = reduction;
        uses = reduction.rowCounts();
        for (CurveAtom atom : reduction.atoms) {
            count(atom, 1);
        }
        for (Reduction.Condition condition : reduction.conditions) {
            uses[condition.column()]++;
        }
    }

    private void count(CurveAtom atom, int change) {
        Reduction.count(atom.argument().terms(), change, uses);
        Reduction.count(atom.scale().terms(), change, uses);
        Reduction.count(atom.limit().terms(), change, uses);
    }

    /** Whether every atom has become a ridge or a norm. */
    boolean run() {
        List<CurveAtom> atoms = reduction.atoms;
        boolean progress = true;
        for (int pass = 0; pass < MOST_PASSES && progress; pass++) {
            progress = new RowFolding(reduction, uses).run();
            int kept = 0;
            for (int a = 0; a < atoms.size(); a++) {
                reduction.stop.checkAt(a);
                CurveAtom atom = atoms.get(a);
                count(atom, -1);
                if (fold(withEpigraphInLimit(atom))) {
                    progress = true;
                } else {
                    count(atom, 1);
                    atoms.set(kept++, atom);
                }
            }
            atoms.subList(kept, atoms.size()).clear();
        }
        return atoms.isEmpty() || gatherNorms();
    }

    private boolean isEpigraph(int column, int ownUses) {
        return uses[column] == ownUses && !reduction.integer[column] && reduction.cost[column] != 0;
    }

    /** Turns the atoms that are left into norms; false if one is no square. */
    private boolean gatherNorms() {
        boolean[] gathered = new boolean[reduction.atoms.size()];
        boolean[] dropped = new boolean[reduction.rows.size()];
        for (SquareSum cone : SquareSum.find(reduction.rows, reduction.atoms, reduction.cost, reduction.modelColumns)) {
            if (!ownsItsColumns(cone)) {
                continue;
            }
            dropped[cone.row()] = true;
            Reduction.count(reduction.rows.get(cone.row()).coefficients(), -1, uses);
            for (int a : cone.atoms()) {
                gathered[a] = true;
                count(reduction.atoms.get(a), -1);
                reduction.removed[reduction.atoms.get(a).limit().terms().indices()[0]] = true;
            }
            addNorm(cone);
        }
        reduction.dropRows(dropped);
        for (int a = 0; a < gathered.length; a++) {
            CurveAtom atom = reduction.atoms.get(a);
            if (!gathered[a]) {
                if (!atom.curve().isSquare()) {
                    return false;
                }
                count(atom, -1);
                addNorm(new SquareSum(-1, new int[] {a}, List.of(atom.argument()), atom.scale(), atom.limit()));
            }
        }
        reduction.atoms.clear();
        for (int k = 0; k < reduction.norms.size(); k++) {
            reduction.norms.set(k, folded(reduction.norms.get(k)));
        }
        return true;
    }

    /** Whether only its atom and the cone's row hold each square's column. A hinge may have taken one from its rows. */
    private boolean ownsItsColumns(SquareSum cone) {
        boolean owns = true;
        for (int a : cone.atoms()) {
            owns &= uses[reduction.atoms.get(a).limit().terms().indices()[0]] == 2;
        }
        return owns;
    }

    /** Where scale s and limit l are not alike, ‖u‖² ≤ s l is ‖(u, (s − l) / 2)‖ ≤ (s + l) / 2. */
    private void addNorm(SquareSum cone) {
        List<Affine> legs = new ArrayList<>(cone.legs());
        Affine axis = cone.axis();
        if (axis == null) {
            legs.add(reduction.combine(0.5, cone.scale(), -0.5, cone.limit()));
            axis = reduction.combine(0.5, cone.scale(), 0.5, cone.limit());
        }
        Norm norm = new Norm(legs, axis);
        reduction.norms.add(norm);
        for (Affine part : norm.parts()) {
            Reduction.count(part.terms(), 1, uses);
        }
    }

    /** The norm as a term of the objective, if its limit has an epigraph column. */
    private Norm folded(Norm norm) {
        Affine limit = Objects.requireNonNull(norm.limit());
        for (int k = limit.terms().size() - 1; k >= 0; k--) {
            int j = limit.terms().indices()[k];
            double coefficient = limit.terms().values()[k];
            double weight = reduction.cost[j] / coefficient;
            Affine rest =
                    isEpigraph(j, 1) && weight > 0 ? reduction.without(limit, j).times(-1 / coefficient) : null;
            double infinite = coefficient * Double.POSITIVE_INFINITY;
            if (rest != null
                    && reduction.keepsBound(j, coefficient > 0, infinite)
                    && reduction.keepsBound(
                            j, coefficient < 0, coefficient > 0 ? rest.least(reduction) : rest.greatest(reduction))) {
                Reduction.count(limit.terms(), -1, uses);
                reduction.remove(new Expansion.Step(j, rest, norm, 1 / coefficient));
                List<Affine> legs = new ArrayList<>();
                for (Affine leg : norm.legs()) {
                    legs.add(leg.times(weight));
                }
                return new Norm(legs, null);
            }
        }
        return norm;
    }

    /**
     * A cone a² ≤ s · l may spread its epigraph column t over all three parts, with factors α, σ and λ. If t² cancels,
     * it is also (a − α s / σ)² ≤ (σ l + λ s − 2 α a) · s / σ, where only the last factor holds t.
     */
    private CurveAtom withEpigraphInLimit(CurveAtom atom) {
        if (!atom.curve().isSquare()) {
            return atom;
        }
        for (int j : atom.scale().terms().indices()) {
            double alpha = atom.argument().terms().get(j);
            double sigma = atom.scale().terms().get(j);
            double lambda = atom.limit().terms().get(j);
            if (isEpigraph(j, 0)
                    && Math.abs(alpha * alpha - sigma * lambda) <= Tolerances.ALGEBRA_ROUNDING * alpha * alpha) {
                Affine both = reduction.combine(1, atom.limit(), lambda / sigma, atom.scale());
                Affine scale = reduction.without(reduction.combine(1, both, -2 * alpha / sigma, atom.argument()), j);
                Affine argument =
                        reduction.without(reduction.combine(1, atom.argument(), -alpha / sigma, atom.scale()), j);
                return new CurveAtom(atom.curve(), argument, scale, atom.scale(), atom.origin());
            }
        }
        return atom;
    }

    /** The atom's own uses have been taken off the counts. */
    private boolean fold(CurveAtom atom) {
        SparseVector limit = atom.limit().terms();
        for (int k = limit.size() - 1; k >= 0; k--) {
            int j = limit.indices()[k];
            double weight = reduction.cost[j] / limit.values()[k];
            if (isEpigraph(j, 0)
                    && weight > 0
                    && atom.argument().terms().get(j) == 0
                    && atom.scale().terms().get(j) == 0) {
                Affine rest = reduction.without(atom.limit(), j).times(-1 / limit.values()[k]);
                Expansion.Step step = new Expansion.Step(j, rest, new Expansion.Curved(atom), 1 / limit.values()[k]);
                Parts parts = atom.scale().isConstant() ? plainParts(atom) : switchedParts(atom);
                if (parts == null || !keepsBounds(step, parts)) {
                    return false;
                }
                reduction.remove(step);
                add(parts, weight);
                return true;
            }
        }
        return false;
    }

    /**
     * An atom's left side at integral points, as a ridge plus an affine function.
     *
     * @param on a binary or its complement, without which the ridge's argument must be 0; null for none
     */
    private record Parts(Ridge ridge, Affine rest, @Nullable Affine on) {}

    /** Null unless the curve has two derivatives all over the box. */
    private @Nullable Parts plainParts(CurveAtom atom) {
        double scale = atom.scale().constant();
        Curve curve = atom.curve();
        Affine argument = atom.argument().times(1 / scale);
        boolean smooth = curve.isEntire()
                ? curve.shape() != Curve.Shape.ABS_POWER || curve.exponent() >= 2
                : argument.least(reduction) > 0;
        return scale > 0 && smooth ? new Parts(new Ridge(scale, curve, argument), Affine.ZERO, null) : null;
    }

    /** With a scale s that a binary takes to 0, and an argument u + γ s, the square is u² / s + 2 γ u + γ² s. */
    private @Nullable Parts switchedParts(CurveAtom atom) {
        Affine scale = atom.scale();
        int binary = scale.terms().indices()[0];
        double whenOn = scale.greatest(reduction);
        if (scale.terms().size() > 1 || !reduction.isBinary(binary) || scale.least(reduction) != 0) {
            return null;
        }
        double gamma = atom.argument().terms().get(binary) / scale.terms().values()[0];
        Affine leg = reduction.without(reduction.combine(1, atom.argument(), -gamma, scale), binary);
        Ridge square = new Ridge(1 / whenOn, atom.curve(), leg);
        return atom.curve().isSquare() && leg.terms().size() == 1
                ? new Parts(square, reduction.combine(2 * gamma, leg, gamma * gamma, scale), scale.times(1 / whenOn))
                : null;
    }

    private boolean keepsBounds(Expansion.Step step, Parts parts) {
        if (step.column() >= reduction.modelColumns) {
            return true;
        }
        Ridge ridge = parts.ridge();
        double from = ridge.argument().least(reduction);
        double to = ridge.argument().greatest(reduction);
        double weight = step.factor() * ridge.weight();
        double lowest = weight * (parts.on() == null ? ridge.curve().infimum(from, to) : 0);
        double highest =
                weight * Math.max(ridge.curve().value(from), ridge.curve().value(to));
        Affine rest = reduction.combine(1, step.value(), step.factor(), parts.rest());
        return reduction.keepsBounds(
                step.column(),
                rest.least(reduction) + Math.min(lowest, highest),
                rest.greatest(reduction) + Math.max(lowest, highest));
    }

    private void add(Parts parts, double weight) {
        Ridge ridge = parts.ridge();
        reduction.ridges.add(new Ridge(weight * ridge.weight(), ridge.curve(), ridge.argument()));
        reduction.addCost(parts.rest(), weight);
        Reduction.count(ridge.argument().terms(), 1, uses);
        Affine on = parts.on();
        if (on != null) {
            SparseVector leg = ridge.argument().terms();
            reduction.conditions.add(new Reduction.Condition(
                    on, leg.indices()[0], 0 - ridge.argument().constant() / leg.values()[0]));
        }
    }
}
