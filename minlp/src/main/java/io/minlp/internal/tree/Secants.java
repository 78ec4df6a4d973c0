package io.minlp.internal.tree;

import io.minlp.internal.formulation.Atom;
import io.minlp.internal.formulation.CurveAtom;
import io.minlp.internal.formulation.Formulation;
import io.minlp.internal.linalg.SparseAccumulator;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.milp.model.Tolerances;
import io.minlp.internal.nlp.Tangent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts for curves whose argument is confined to a lattice by integer columns. The line through the curve at two
 * neighbouring lattice points lies below it at all the others, and above every tangent in between.
 */
final class Secants {
    private final List<Atom> atoms;

    /** For each atom the distance between its argument's possible values, or 0. */
    private final double[] spacing;

    private final SparseAccumulator sum = new SparseAccumulator(0);

    Secants(Formulation formulation, boolean enabled) {
        atoms = formulation.atoms();
        spacing = new double[atoms.size()];
        for (int a = 0; enabled && a < spacing.length; a++) {
            if (atoms.get(a) instanceof CurveAtom atom
                    && atom.scale().isConstant()
                    && atom.scale().constant() == 1) {
                spacing[a] =
                        spacing(atom.argument().terms(), formulation.linear().integer());
            }
        }
    }

    private static double spacing(SparseVector terms, boolean[] integer) {
        double smallest = Double.POSITIVE_INFINITY;
        for (double weight : terms.values()) {
            smallest = Math.min(smallest, Math.abs(weight));
        }
        for (int k = 0; k < terms.size(); k++) {
            if (!integer[terms.indices()[k]] || terms.values()[k] % smallest != 0) {
                return 0;
            }
        }
        return terms.size() == 0 ? 0 : smallest;
    }

    boolean appliesTo(int atom) {
        return spacing[atom] > 0;
    }

    /** The secant around the point, less the limit; null where it leaves the domain or is too steep to use. */
    @Nullable
    Tangent at(int position, double[] point) {
        CurveAtom atom = (CurveAtom) atoms.get(position);
        double step = spacing[position];
        double origin = atom.argument().constant();
        double left = origin + step * Math.floor(atom.argument().terms().dot(point) / step + Tolerances.EPSILON);
        double leftValue = atom.curve().value(left);
        double slope = (atom.curve().value(left + step) - leftValue) / step;
        if (!(Math.abs(slope) < 1e6) || step < 1e-6 * Math.abs(left)) {
            return null;
        }
        sum.add(atom.argument().terms(), slope);
        sum.add(atom.limit().terms(), -1);
        return new Tangent(
                sum.drain(), leftValue + slope * (origin - left) - atom.limit().constant(), 0);
    }
}
