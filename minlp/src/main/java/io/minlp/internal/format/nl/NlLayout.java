package io.minlp.internal.format.nl;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.source.Source;
import java.io.IOException;

/** The ten text lines that open every {@code .nl} file. */
final class NlLayout {
    private static final int MOST_OPTIONS = 9;

    /** The value of the second option which says that a tolerance follows the options. */
    private static final int TOLERANCE_FOLLOWS = 3;

    /** The kind of arithmetic that stands for IEEE with the most significant byte first. */
    private static final int BIG_ENDIAN = 2;

    final NlHeader header;
    final boolean binary;
    final boolean bigEndian;
    final int logicalConstraints;
    final int nonlinearConstraints;
    final int jacobianEntries;
    final int gradientEntries;
    final long definedVariables;

    final int[] nonlinearVariables;
    final int[] discreteVariables;

    /** Whether the line of nonlinear variables has a comment, which tells one writer's conventions from another's. */
    final boolean commented;

    /** Whether the line of sizes has its optional sixth count, as JuMP's always does. */
    final boolean countsLogicalConstraints;

    final int kindsPosition;
    final int sizesPosition;

    NlLayout(TextScanner in) throws IOException {
        in.skipEmptyLines();
        int kind = in.key() | ' ';
        if ((kind != 'g' && kind != 'b') || !in.atDigitOrLineEnd()) {
            throw in.error("this is not a .nl file, which starts with 'g' or 'b' and a number");
        }
        binary = kind == 'b';
        int[] options = new int[in.atLineEnd() ? 0 : in.index(MOST_OPTIONS + 1, "option count")];
        for (int k = 0; k < options.length; k++) {
            options[k] = in.atLineEnd() ? 0 : in.integer();
        }
        boolean hasTolerance = options.length > 1 && options[1] == TOLERANCE_FOLLOWS;
        double tolerance = !hasTolerance ? Double.NaN : in.atLineEnd() ? 0 : in.real();
        in.skipLine();
        sizesPosition = in.position;
        int[] sizes = line(in, 3);
        header = new NlHeader(options, tolerance, sizes[0], sizes[1], sizes[2]);
        countsLogicalConstraints = sizes[5] >= 0;
        logicalConstraints = Math.max(0, sizes[5]);
        nonlinearConstraints = line(in, 2)[0];
        line(in, 2);
        commented = in.lineHasComment();
        nonlinearVariables = line(in, 3);
        bigEndian = line(in, 2)[2] == BIG_ENDIAN;
        kindsPosition = in.position;
        discreteVariables = line(in, 5);
        int[] entries = line(in, 2);
        jacobianEntries = entries[0];
        gradientEntries = entries[1];
        line(in, 2);
        int[] common = line(in, 5);
        definedVariables = (long) common[0] + common[1] + common[2] + common[3] + common[4];
    }

    /** A line's counts, with -1 for those that it leaves out. */
    private static int[] line(TextScanner in, int required) throws IOException {
        int[] counts = {-1, -1, -1, -1, -1, -1};
        for (int k = 0; k < counts.length && (k < required || !in.atLineEnd()); k++) {
            counts[k] = in.count();
        }
        in.skipLine();
        return counts;
    }

    /** Refuses counts that the body has no room for, before anything is allocated: each item takes a byte at least. */
    void checkAgainst(Source source, int bodyLength) throws ModelFormatException {
        if (definedVariables + header.variables() + header.constraints() + logicalConstraints > bodyLength) {
            throw source.error(
                    sizesPosition,
                    "the header claims " + header.variables() + " variables, " + definedVariables
                            + " defined variables and " + ((long) header.constraints() + logicalConstraints)
                            + " constraints, but only " + bodyLength
                            + " bytes follow; the file is truncated or corrupt");
        }
        if (header.objectives() > bodyLength) {
            throw source.error(
                    sizesPosition,
                    "the header claims " + header.objectives() + " objectives; the file is truncated or corrupt");
        }
    }
}
