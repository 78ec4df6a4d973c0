package io.minlp.internal.milp.symmetry;

import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.propagation.Slot;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A few passes over the rows that spare most programs the search for reflections. */
final class ReflectionScreen {
    /** A binary that only equations hold looks like its complement until its neighbours' neighbours are known. */
    private static final int ROUNDS = 3;

    private ReflectionScreen() {}

    /** Whether a reflection that matters to the integers seems possible. */
    static boolean passes(
            MixedIntegerProgram program, List<ConditionalRow> rows, CentredColumns columns, boolean[] pinned) {
        for (ConditionalRow row : rows) {
            if (row.condition() != ConditionalRow.ALWAYS
                    && ordersPositions(row.form().terms(), columns)) {
                return true;
            }
        }
        long[] colours = new long[2 * program.columnCount()];
        for (int j = 0; j < pinned.length; j++) {
            colours[Slot.upper(j)] = (long) Math.signum(program.relaxation().cost()[j]);
            colours[Slot.lower(j)] = -colours[Slot.upper(j)];
        }
        for (int round = 0; round < ROUNDS; round++) {
            long[] refined = colours.clone();
            for (ConditionalRow row : rows) {
                spread(row, colours, refined);
            }
            colours = refined;
            if (!hasOppositeIntegers(program, colours, pinned)) {
                return false;
            }
        }
        return true;
    }

    /** A binary that puts one position before another may have a mirror image that puts it after. */
    private static boolean ordersPositions(SparseVector terms, CentredColumns columns) {
        int positions = 0;
        for (int column : terms.indices()) {
            positions += columns.hasMovingCentre(column) ? 1 : 0;
        }
        return positions > 1;
    }

    /** One row's part in a round of colour refinement. It reads only signs, which no scale or shift changes. */
    private static void spread(ConditionalRow row, long[] colours, long[] refined) {
        SparseVector terms = row.form().terms();
        boolean conditional = row.condition() != ConditionalRow.ALWAYS;
        long sum = conditional ? ~colourOf(row.condition(), colours) : 0;
        for (int k = 0; k < terms.size(); k++) {
            sum += colourOf(Slot.of(terms.indices()[k], terms.values()[k] > 0), colours);
        }
        long colour = ColouredGraph.mix(sum);
        for (int k = 0; k < terms.size(); k++) {
            refined[Slot.of(terms.indices()[k], terms.values()[k] > 0)] += colour;
        }
        if (conditional) {
            refined[row.condition()] += ColouredGraph.mix(colour);
        }
    }

    private static long colourOf(int slot, long[] colours) {
        return ColouredGraph.mix(colours[slot] + ColouredGraph.mix(colours[Slot.opposite(slot)]));
    }

    /** Whether some integer column looks like the complement of one, which may be itself. */
    private static boolean hasOppositeIntegers(MixedIntegerProgram program, long[] colours, boolean[] pinned) {
        Set<Long> seen = new HashSet<>();
        for (int j = 0; j < pinned.length; j++) {
            if (program.integer()[j] && !pinned[j]) {
                seen.add(colourOf(Slot.upper(j), colours));
                if (seen.contains(colourOf(Slot.lower(j), colours))) {
                    return true;
                }
            }
        }
        return false;
    }
}
