package io.minlp.internal.milp.symmetry;

import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.propagation.Slot;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One pass over the rows that spares most programs the search for reflections. */
final class ReflectionScreen {
    private ReflectionScreen() {}

    /** Whether a reflection that matters to the integers seems possible. */
    static boolean passes(
            MixedIntegerProgram program, List<ConditionalRow> rows, CentredColumns columns, boolean[] pinned) {
        long[] signatures = new long[2 * program.columnCount()];
        for (ConditionalRow row : rows) {
            SparseVector terms = row.form().terms();
            double reach = ConditionalRow.greatest(row.form(), program.relaxation());
            int movingSides = 0;
            for (int k = 0; k < terms.size(); k++) {
                // No scale, shift or reflection changes this ratio, and a float hides its rounding errors.
                float ratio = (float) (Math.PI + reach / Math.abs(terms.values()[k]));
                signatures[Slot.of(terms.indices()[k], terms.values()[k] > 0)] +=
                        ColouredGraph.mix(((long) terms.size() << Integer.SIZE) + Float.floatToIntBits(ratio));
                if (columns.hasMovingCentre(terms.indices()[k])) {
                    movingSides++;
                }
            }
            if (row.condition() != ConditionalRow.ALWAYS) {
                // A binary that puts one position before another has a mirror image that puts it after.
                if (movingSides > 1) {
                    return true;
                }
                signatures[row.condition()] += ColouredGraph.mix(terms.size());
            }
        }
        return hasOppositeIntegers(program, signatures, pinned);
    }

    /** Whether some integer column looks like the complement of one, which may be itself. */
    private static boolean hasOppositeIntegers(MixedIntegerProgram program, long[] signatures, boolean[] pinned) {
        Set<Long> seen = new HashSet<>();
        for (int j = 0; j < pinned.length; j++) {
            if (program.integer()[j] && !pinned[j]) {
                long costSign = (long) Math.signum(program.relaxation().cost()[j]);
                long balance = signatures[Slot.upper(j)] - signatures[Slot.lower(j)] + costSign;
                seen.add(balance);
                if (seen.contains(-balance)) {
                    return true;
                }
            }
        }
        return false;
    }
}
