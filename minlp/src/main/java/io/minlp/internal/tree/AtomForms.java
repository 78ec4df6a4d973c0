package io.minlp.internal.tree;

import io.minlp.internal.formulation.Atom;
import io.minlp.internal.formulation.Curve;
import io.minlp.internal.formulation.CurveAtom;
import io.minlp.internal.formulation.Formulation;
import io.minlp.internal.linalg.Affine;
import io.minlp.internal.milp.symmetry.HiddenConstraint;
import java.util.ArrayList;
import java.util.List;

/** Describes atoms by their affine forms, with the symmetries that their curves have. */
final class AtomForms {
    private AtomForms() {}

    /** The caller must pin the columns of whole functions. */
    static List<HiddenConstraint> of(Formulation formulation) {
        List<HiddenConstraint> constraints = new ArrayList<>();
        List<Curve> curves = new ArrayList<>();
        for (Atom atom : formulation.atoms()) {
            if (atom instanceof CurveAtom curved) {
                constraints.add(describe(curved, number(curved.curve(), curves)));
            } else {
                // No two functions are known to be alike, so each is a kind of its own.
                int kind = 2 * (formulation.atoms().size() + constraints.size());
                constraints.add(new HiddenConstraint(kind, List.of(atom.limit()), new int[1], false));
            }
        }
        return constraints;
    }

    private static int number(Curve curve, List<Curve> known) {
        for (int k = 0; k < known.size(); k++) {
            if (known.get(k).shape() == curve.shape() && known.get(k).exponent() == curve.exponent()) {
                return k;
            }
        }
        known.add(curve);
        return known.size() - 1;
    }

    private static HiddenConstraint describe(CurveAtom atom, int curve) {
        Curve.Shape shape = atom.curve().shape();
        Affine scale = atom.scale();
        if (shape == Curve.Shape.RECIPROCAL_POWER
                && atom.curve().exponent() == -1
                && scale.isConstant()
                && scale.constant() > 0) {
            // s² / a ≤ t says that a / s and t / s are positive, with a product of at least 1.
            double factor = 1 / scale.constant();
            List<Affine> factors =
                    List.of(atom.argument().times(factor), atom.limit().times(factor));
            return new HiddenConstraint(2 * curve + 1, factors, new int[2], true);
        }
        if (shape == Curve.Shape.ABS_POWER) {
            List<Affine> forms = List.of(
                    atom.limit(), scale, atom.argument(), atom.argument().times(-1));
            return new HiddenConstraint(2 * curve, forms, new int[] {0, 1, 2, 2}, false);
        }
        return new HiddenConstraint(
                2 * curve, List.of(atom.limit(), scale, atom.argument()), new int[] {0, 1, 2}, false);
    }
}
