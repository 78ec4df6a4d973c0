package io.minlp.internal.format.point;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.source.Decimals;
import io.minlp.internal.format.source.Source;
import io.minlp.internal.problem.Column;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes and reads a name and a value a line. The value is the line's last word, so a name may hold blanks. Variables
 * that share a name take its lines in turn.
 */
public final class PointFile {
    private static final int NONE = -1;

    private final Source source;
    private final Decimals decimals;
    private final double[] point;

    /** For each name, the first of its columns that has no value yet. */
    private final Map<String, Integer> waiting = new HashMap<>();

    private final int[] nextOfSameName;

    private PointFile(Source source, List<Column> columns) {
        this.source = source;
        this.decimals = new Decimals(source.bytes(), false);
        this.point = new double[columns.size()];
        this.nextOfSameName = new int[point.length];
        Arrays.fill(point, Double.NaN);
        for (int j = point.length - 1; j >= 0; j--) {
            Integer later = waiting.put(columns.get(j).name(), j);
            nextOfSameName[j] = later == null ? NONE : later;
        }
    }

    /** Lines that read back as exactly these values, which must be finite. */
    public static String text(List<Column> columns, double[] point) {
        assert columns.size() == point.length;
        StringBuilder text = new StringBuilder();
        for (int j = 0; j < point.length; j++) {
            text.append(QuotedNames.spell(columns.get(j).name())).append(' ');
            text.append(Decimals.format(point[j])).append('\n');
        }
        return text.toString();
    }

    /** A value for each column; NaN where the file gives none. */
    public static double[] read(Source file, List<Column> columns) throws IOException {
        Source source = file.asText();
        PointFile reader = new PointFile(source, columns);
        int start = 0;
        while (start < source.bytes().length) {
            source.reach(start);
            int end = source.lineEnd(start);
            reader.line(start, end);
            start = end + 1;
        }
        return reader.point;
    }

    private void line(int lineStart, int lineEnd) throws ModelFormatException {
        int end = beforeBlanks(lineStart, lineEnd);
        int start = lineStart;
        while (start < end && isBlank(start)) {
            start++;
        }
        if (start == end || source.at(start) == '#') {
            return;
        }
        int valueStart = end;
        while (valueStart > start && !isBlank(valueStart - 1)) {
            valueStart--;
        }
        if (valueStart == start) {
            throw source.error(start, "expected a name, a blank and a value, but found " + source.quote(start, end));
        }
        double value = decimals.parse(valueStart, end);
        if (!Double.isFinite(value)) {
            throw source.error(
                    valueStart,
                    "expected a finite number such as 10, 0.5 or 1e-3 to end the line, but found "
                            + source.quote(valueStart, end));
        }
        int nameEnd = beforeBlanks(start, valueStart);
        // The command line's summary has name = value.
        boolean hasSign = nameEnd - start > 1 && source.at(nameEnd - 1) == '=' && isBlank(nameEnd - 2);
        if (hasSign && !waiting.containsKey(source.text(start, nameEnd))) {
            nameEnd = beforeBlanks(start, nameEnd - 1);
        }
        point[takeColumn(start, nameEnd)] = value;
    }

    private int takeColumn(int start, int end) throws ModelFormatException {
        String name = QuotedNames.name(source.text(start, end));
        if (name == null) {
            throw source.error(start, "a backslash within quotes must be followed by u and four hexadecimal digits");
        }
        Integer column = waiting.get(name);
        if (column == null) {
            throw source.error(start, "the model has no variable " + source.quote(start, end));
        }
        if (column == NONE) {
            throw source.error(start, "the variable " + source.quote(start, end) + " already has a value");
        }
        waiting.put(name, nextOfSameName[column]);
        return column;
    }

    private boolean isBlank(int position) {
        return source.at(position) == ' ' || source.at(position) == '\t';
    }

    private int beforeBlanks(int start, int end) {
        int position = end;
        while (position > start && isBlank(position - 1)) {
            position--;
        }
        return position;
    }
}
