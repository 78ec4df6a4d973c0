package io.minlp.internal.format.nl;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.draft.SuffixSets;
import java.io.IOException;

/** Reads the S segments. Suffixes that it does not know are hints to other solvers, and leave the model as it is. */
final class SuffixReader {
    /** The bits of a suffix's kind that say what it is attached to; 0 stands for variables. */
    private static final int TARGET = 3;

    private static final int IS_REAL = 4;

    /** In the suffix {@code sos}, the set's number lies above this many flags. */
    private static final int FLAG_BITS = 4;

    private static final int TYPE_TWO = 1;

    /** Marks a binary that AMPL added to enforce a set. It is no member. */
    private static final int AUXILIARY = 2;

    private final NlScanner in;
    private final ProblemDraft draft;
    private final SuffixSets declared = new SuffixSets();

    /** The sets that AMPL makes of piecewise-linear terms and unions. */
    private final SuffixSets generated = new SuffixSets();

    SuffixReader(NlScanner in, ProblemDraft draft) {
        this.in = in;
        this.draft = draft;
    }

    void read() throws IOException {
        int kind = in.count();
        int count = in.length();
        String name = in.name();
        in.endLine();
        boolean onVariables = (kind & TARGET) == 0;
        for (int k = 0; k < count; k++) {
            int index = onVariables ? in.index(draft.columnCount(), "variable") : in.count();
            double value = (kind & IS_REAL) != 0 ? in.real() : in.integer();
            switch (onVariables ? name : "") {
                case "priority" -> draft.column(index).priority = (int) value;
                case "sosno" -> declared.setNumber(index, (int) value);
                case "ref" -> declared.setWeight(index, value);
                case "sos" -> generated.setNumber(index, setNumber((int) value));
                case "sosref" -> generated.setWeight(index, value);
                default -> {}
            }
            in.endLine();
        }
    }

    private int setNumber(int code) throws ModelFormatException {
        if (code == 0 || (code > 0 && (code & AUXILIARY) != 0)) {
            return 0;
        }
        int number = code >> FLAG_BITS;
        if (number <= 0) {
            throw in.error("this value of the suffix 'sos' is not one of AMPL's; declare sets by 'sosno' and 'ref'");
        }
        return (code & TYPE_TWO) != 0 ? -number : number;
    }

    void addSets() {
        declared.addTo(draft);
        generated.addTo(draft);
    }
}
