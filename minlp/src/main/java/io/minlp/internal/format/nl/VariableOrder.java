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
 * first. The format wants the ends of the blocks, so the larger count includes the other side's block. Some versions of
 * JuMP give the sizes, so it does not. The body tells the two apart where it can, and a warning says where it cannot.
 */
final class VariableOrder {
    private final NlLayout layout;
    private final int both;
    private final int firstEnd;
    private final int statedEnd;
    private final boolean constraintsFirst;

    /** The variables listed under a nonlinear function of the side whose block is second. */
    private final BitSet listed = new BitSet();

    /** One past the last variable in the expression of a constraint or an objective. */
    private int nonlinearEnd;

    private int startValues;

    VariableOrder(NlLayout layout) {
        this.layout = layout;
        int[] counts = layout.nonlinearVariables;
        both = counts[2];
        firstEnd = Math.min(counts[0], counts[1]);
        statedEnd = Math.max(counts[0], counts[1]);
        constraintsFirst = counts[1] > counts[0];
    }

    /** Notes an entry of a J or G segment; the objectives' rows come after all constraints. */
    void noteEntry(int row, int variable) {
        if (constraintsFirst ? row >= layout.header.constraints() : row < layout.nonlinearConstraints) {
            listed.set(variable);
        }
    }

    /** Notes one past the last variable of an expression. */
    void noteExpression(int variablesEnd) {
        nonlinearEnd = Math.max(nonlinearEnd, variablesEnd);
    }

    void noteStartValues(int count) {
        startValues = count;
    }

    void markIntegers(ProblemDraft draft, Source source) throws ModelFormatException {
        int[] integers = layout.discreteVariables;
        int secondIntegers = integers[constraintsFirst ? 4 : 3];
        int secondEnd = secondIntegers == 0 ? statedEnd : secondEnd(draft, source, secondIntegers);
        int binaryEnd = draft.columnCount() - integers[1];
        mark(draft, source, secondEnd, draft.columnCount(), integers[1]);
        mark(draft, source, secondEnd, binaryEnd, integers[0]);
        mark(draft, source, firstEnd, secondEnd, secondIntegers);
        mark(draft, source, both, firstEnd, integers[constraintsFirst ? 3 : 4]);
        mark(draft, source, 0, both, integers[2]);
        for (int j = binaryEnd - integers[0]; j < binaryEnd; j++) {
            draft.column(j).makeBinary();
        }
    }

    /** JuMP counts as nonlinear every variable that it lists under a nonlinear function, and no other. */
    private int secondEnd(ProblemDraft draft, Source source, int integers) throws ModelFormatException {
        long bySizes = (long) statedEnd + firstEnd - both;
        long linearIntegers = (long) layout.discreteVariables[0] + layout.discreteVariables[1];
        boolean sizesFit = bySizes > statedEnd
                && bySizes <= draft.columnCount() - linearIntegers
                && listed.nextClearBit(firstEnd) == bySizes;
        boolean endsFit = nonlinearEnd <= statedEnd && integers <= statedEnd - firstEnd;
        if (!sizesFit) {
            if (nonlinearEnd > statedEnd) {
                throw source.error(
                        layout.kindsPosition,
                        "the integers cannot be told: the header counts " + statedEnd + " nonlinear variables, but '"
                                + draft.column(nonlinearEnd - 1).name + "' is in an expression too");
            }
            return statedEnd;
        }
        if (!endsFit || layout.commented) {
            return endsFit ? statedEnd : (int) bySizes;
        }
        boolean fromJump = layout.countsLogicalConstraints && startValues == draft.columnCount();
        String byAmpl = "'" + draft.column(statedEnd - 1).name + "' as AMPL counts";
        String byJump = "'" + draft.column((int) bySizes - 1).name + "' as some versions of JuMP count";
        draft.warnings.add(
                layout.kindsPosition,
                "the header is ambiguous about which variables are integers:",
                "the last nonlinear one is taken to be " + (fromJump ? byJump : byAmpl) + ", but is "
                        + (fromJump ? byAmpl : byJump));
        return fromJump ? (int) bySizes : statedEnd;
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
