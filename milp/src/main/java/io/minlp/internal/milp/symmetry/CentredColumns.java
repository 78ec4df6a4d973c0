package io.minlp.internal.milp.symmetry;

import io.minlp.internal.linalg.Affine;
import io.minlp.internal.linalg.SparseAccumulator;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.milp.model.MilpTolerances;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.propagation.Slot;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The change of variables x = centre + unit · u in which a reflection is u → −u, and a bounded u lies in [−1, 1]. The
 * centre is the middle of a column's range. That range may depend on other columns: a position with 0 ≤ x ≤ W − w has
 * the centre (W − w) / 2, so its mirror image is W − w − x.
 */
final class CentredColumns {
    private final LinearProgram box;
    private final double[] units;

    /** Null where the centre is a constant. The columns that a centre reads have constant centres. */
    private final @Nullable Affine[] movingCentres;

    private final List<ConditionalRow> boundRows = new ArrayList<>();
    private final SparseAccumulator sum;

    /** Only the columns marked as positions, which must be continuous, may get a centre that moves. */
    CentredColumns(MixedIntegerProgram program, List<ConditionalRow> rows, boolean[] positions) {
        box = program.relaxation();
        int count = program.columnCount();
        units = new double[count];
        movingCentres = new Affine[count];
        sum = new SparseAccumulator(count);
        int[] rowCounts = new int[2 * count];
        Affine[] limits = new Affine[2 * count];
        for (ConditionalRow row : rows) {
            int column = row.condition() == ConditionalRow.ALWAYS ? onlyMarked(row.form(), positions) : -1;
            double value = column < 0 ? 0 : row.form().terms().get(column);
            if (value != 0 && rowCounts[Slot.of(column, value > 0)]++ == 0) {
                sum.add(row.form().terms(), 1);
                sum.add(column, -value);
                limits[Slot.of(column, value > 0)] =
                        new Affine(sum.drain(), row.form().constant()).times(-1 / Math.abs(value));
            }
        }
        for (int j = 0; j < count; j++) {
            double range = box.upper()[j] - box.lower()[j];
            units[j] = Double.isFinite(range) ? range / 2 : 1;
            int below = rowCounts[Slot.lower(j)];
            int above = rowCounts[Slot.upper(j)];
            if (Math.max(below, above) == 1) {
                centreBetween(j, limits[Slot.lower(j)], limits[Slot.upper(j)]);
            }
        }
    }

    /** The middle of a range, or else its finite end, or else 0. */
    static double centre(double lower, double upper) {
        if (Double.isFinite(lower)) {
            return Double.isFinite(upper) ? lower / 2 + upper / 2 : lower;
        }
        return Double.isFinite(upper) ? upper : 0;
    }

    private static int onlyMarked(Affine form, boolean[] marked) {
        int found = -1;
        for (int column : form.terms().indices()) {
            if (marked[column] && found >= 0) {
                return -1;
            }
            found = marked[column] ? column : found;
        }
        return found;
    }

    /** Takes the limits that rows set to −x and to x. */
    private void centreBetween(int column, @Nullable Affine rowBelow, @Nullable Affine rowAbove) {
        Affine below = tighter(rowBelow, -box.lower()[column]);
        Affine above = tighter(rowAbove, box.upper()[column]);
        if (below == null || above == null) {
            return;
        }
        double halfWidth = ConditionalRow.greatest(mean(above, below), box);
        if (!(halfWidth > 0)) {
            return;
        }
        units[column] = Double.isFinite(halfWidth) ? halfWidth : 1;
        movingCentres[column] = mean(above, below.times(-1));
        if (rowBelow == null) {
            addBoundRow(column, -1, below.constant());
        }
        if (rowAbove == null) {
            addBoundRow(column, 1, above.constant());
        }
    }

    /** The limit that implies the other; null if there is none. */
    private @Nullable Affine tighter(@Nullable Affine row, double bound) {
        if (row == null) {
            return Double.isFinite(bound) ? Affine.ZERO.plus(bound) : null;
        }
        return ConditionalRow.greatest(row, box) <= bound + MilpTolerances.EPSILON ? row : null;
    }

    private Affine mean(Affine first, Affine second) {
        sum.add(first.terms(), 0.5);
        sum.add(second.terms(), 0.5);
        return new Affine(sum.drain(), (first.constant() + second.constant()) / 2);
    }

    private void addBoundRow(int column, int sign, double limit) {
        boundRows.add(new ConditionalRow(new Affine(SparseVector.of(column, sign), -limit), ConditionalRow.ALWAYS));
    }

    boolean hasMovingCentre(int column) {
        return movingCentres[column] != null;
    }

    /** The bounds that no row implies, of the columns whose centres move. */
    List<ConditionalRow> boundRows() {
        return boundRows;
    }

    /** The bound of u in one slot. */
    double limit(int slot) {
        int column = Slot.column(slot);
        if (movingCentres[column] != null) {
            return Double.POSITIVE_INFINITY;
        }
        double bound = (Slot.isUpper(slot) ? box.upper() : box.lower())[column];
        return isBounded(column) ? 1 : Double.isFinite(bound) ? 0 : Double.POSITIVE_INFINITY;
    }

    /** Whether |u| ≤ 1 at every feasible point. */
    boolean isBounded(int column) {
        return Double.isFinite(box.upper()[column] - box.lower()[column]);
    }

    /** The same function, written in u. */
    Affine rewrite(Affine form) {
        double constant = add(form, 1);
        return new Affine(sum.drain(), constant);
    }

    private double add(Affine form, double factor) {
        double constant = factor * form.constant();
        for (int k = 0; k < form.terms().size(); k++) {
            int column = form.terms().indices()[k];
            double value = factor * form.terms().values()[k];
            Affine moving = movingCentres[column];
            sum.add(column, value * units[column]);
            constant += moving == null ? value * centre(box.lower()[column], box.upper()[column]) : add(moving, value);
        }
        return constant;
    }

    /** The sum of the magnitudes that {@link #rewrite} adds up, on which its rounding errors depend. */
    double magnitude(Affine form) {
        double total = Math.abs(form.constant());
        for (int k = 0; k < form.terms().size(); k++) {
            int column = form.terms().indices()[k];
            Affine moving = movingCentres[column];
            double centre = moving == null ? centre(box.lower()[column], box.upper()[column]) : magnitude(moving);
            total += Math.abs(form.terms().values()[k]) * (Math.abs(centre) + units[column]);
        }
        return total;
    }
}
