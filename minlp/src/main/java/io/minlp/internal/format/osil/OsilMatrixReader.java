package io.minlp.internal.format.osil;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.source.Decimals;
import io.minlp.internal.linalg.DoubleList;
import java.io.IOException;

/** Reads {@code <linearConstraintCoefficients>}: a compressed sparse matrix, by rows or by columns. */
final class OsilMatrixReader {
    /** An entry is held as an index and a value here, again in its row, and again in the problem. */
    private static final int BYTES_PER_ENTRY = 40;

    private final XmlScanner in;
    private final ProblemDraft draft;
    private final int place;
    private final DoubleList starts = new DoubleList();
    private final DoubleList indices = new DoubleList();
    private final DoubleList values = new DoubleList();
    private boolean byRows;

    OsilMatrixReader(XmlScanner in, ProblemDraft draft) {
        this.in = in;
        this.draft = draft;
        this.place = in.place();
    }

    void read() throws IOException {
        int count = in.integer("numberOfValues", Double.NaN, 0, Integer.MAX_VALUE);
        while (in.nextChild()) {
            switch (in.name()) {
                case "start" -> readArray(starts);
                case "value" -> readArray(values);
                case "rowIdx", "colIdx" -> {
                    byRows = in.name().equals("colIdx");
                    readArray(indices);
                }
                default -> throw in.unsupported();
            }
        }
        if (indices.size() != count || values.size() != count) {
            throw error("numberOfValues is " + count + ", but there are " + indices.size() + " indices and "
                    + values.size() + " values");
        }
        if (count > 0) {
            distribute();
        }
    }

    /** An element stands for {@code mult} numbers that rise by {@code incr}. */
    private void readArray(DoubleList array) throws IOException {
        while (in.nextChild("el")) {
            in.allowOnly("mult", "incr");
            int repeats = OsilReader.repeats(in, array.size(), BYTES_PER_ENTRY);
            double increment = in.number("incr", 0);
            double first = in.content();
            for (int k = 0; k < repeats; k++) {
                in.source.poll();
                array.add(first + k * increment);
            }
        }
    }

    private void distribute() throws IOException {
        int lines = starts.size() - 1;
        if (lines < 1
                || lines > (byRows ? draft.rowCount() : draft.columnCount())
                || starts.get(0) != 0
                || starts.get(lines) != values.size()) {
            throw error("<start> must run from 0 to numberOfValues, with an entry for each row or column and one more");
        }
        int lastIndex = (byRows ? draft.columnCount() : draft.rowCount()) - 1;
        int entry = 0;
        for (int line = 0; line < lines; line++) {
            for (int end = whole(starts.get(line + 1), entry, values.size(), "start"); entry < end; entry++) {
                in.source.poll();
                int index = whole(indices.get(entry), 0, lastIndex, "index");
                draft.row(byRows ? line : index).add(byRows ? index : line, values.get(entry));
            }
        }
    }

    private int whole(double value, int lowest, int highest, String what) throws ModelFormatException {
        if (!(value >= lowest && value <= highest) || value != Math.rint(value)) {
            throw error("the " + what + " " + Decimals.format(value) + " is not one of " + lowest + " to " + highest);
        }
        return (int) value;
    }

    private ModelFormatException error(String cause) {
        return in.source.error(place, cause);
    }
}
