package io.minlp.internal.tree;

import io.minlp.internal.formulation.Affine;
import io.minlp.internal.milp.side.SideHandler;

/** The ranges of affine forms under the search's bounds. */
final class Ranges {
    private Ranges() {}

    static double least(Affine form, SideHandler.Bounds bounds) {
        return extreme(form, bounds, false);
    }

    static double greatest(Affine form, SideHandler.Bounds bounds) {
        return extreme(form, bounds, true);
    }

    private static double extreme(Affine form, SideHandler.Bounds bounds, boolean greatest) {
        int[] columns = form.terms().indices();
        double[] weights = form.terms().values();
        double sum = form.constant();
        for (int k = 0; k < columns.length; k++) {
            sum += weights[k] * ((weights[k] > 0) == greatest ? bounds.upper(columns[k]) : bounds.lower(columns[k]));
        }
        return sum;
    }
}
