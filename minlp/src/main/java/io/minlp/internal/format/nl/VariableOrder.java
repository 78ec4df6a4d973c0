package io.minlp.internal.format.nl;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.source.Source;
import java.util.BitSet;

/**
 * Tells the integers of a {@code .nl} file, which only their place in the order marks. The variables come in blocks:
 * nonlinear in both constraints and objective; nonlinear in one of them, in two blocks; and linear. Each block ends with
 * its integers, and in the last the binaries precede the other integers.
 *
 * <p>The header gives three counts, for constraints, objective and both. The side with the smaller count has its block
 * first. AMPL and Pyomo give the ends of the blocks, so the larger count includes the other side's block. JuMP gives
 * the sizes, so it does not.
 */
final class VariableOrder {
    private final NlLayout layout;
    private final int both;
    private final int firstEnd;
    private final int statedEnd;
    private final boolean constraintsFirst;

    /** The variables listed under a nonlinear function of the side whose block is second. */
    private final BitSet listed = new BitSet();

    VariableOrder(NlLayout layout) {
        this.layout = layout;
        int[] counts = layout.nonlinearVariables;
        both = counts[2];
        firstEnd = Math.min(counts[0], counts[1]);
        statedEnd = Math.max(counts[0], counts[1]);
        constraintsFirst = counts[1] > counts[0];
    }

    /** Notes an entry of a J or G segment; the objective's row comes after all constraints. */
    void noteEntry(int row, int variable) {
        if (!layout.commented
                && (constraintsFirst ? row >= layout.header.constraints() : row < layout.nonlinearConstraints)) {
            listed.set(variable);
        }
    }

    void markIntegers(ProblemDraft draft, Source source) throws ModelFormatException {
        int[] integers = layout.discreteVariables;
        int secondEnd = secondEnd();
        int binaryEnd = draft.columnCount() - integers[1];
        mark(draft, source, secondEnd, draft.columnCount(), integers[1]);
        mark(draft, source, secondEnd, binaryEnd, integers[0]);
        mark(draft, source, firstEnd, secondEnd, integers[constraintsFirst ? 4 : 3]);
        mark(draft, source, both, firstEnd, integers[constraintsFirst ? 3 : 4]);
        mark(draft, source, 0, both, integers[2]);
        for (int j = binaryEnd - integers[0]; j < binaryEnd; j++) {
            draft.column(j).makeBinary();
        }
    }

    /** JuMP alone leaves its header without comments, and it lists every variable of a block under its functions. */
    private int secondEnd() {
        long bySizes = (long) statedEnd + Math.max(0, firstEnd - both);
        return listed.nextClearBit(firstEnd) == bySizes ? (int) bySizes : statedEnd;
    }

    private void mark(ProblemDraft draft, Source source, int start, int end, int count) throws ModelFormatException {
        if (count > (long) end - start) {
            throw source.error(
                    layout.kindsPosition, "the header's counts of nonlinear and integer variables do not add up");
        }
        for (int j = end - count; j < end; j++) {
            draft.column(j).integer = true;
        }
    }
}
