package io.minlp.internal.format.nl;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.source.Decimals;
import io.minlp.internal.format.source.Source;
import java.io.IOException;

/** Scans the header of any {@code .nl} file, and the body of a text one. */
final class TextScanner extends NlScanner {
    /** What DOS tools put at the end of a file. */
    private static final int CONTROL_Z = 26;

    private final Decimals decimals;
    private int itemStart;

    TextScanner(Source source) {
        super(source, 0);
        decimals = new Decimals(bytes, true);
    }

    @Override
    int key() throws IOException {
        startItem();
        source.reach(position);
        return bytes[position++];
    }

    @Override
    int integer() throws IOException {
        startItem();
        byte[] text = bytes;
        int first = text[position] == '-' || text[position] == '+' ? position + 1 : position;
        int end = first;
        long value = 0;
        while (end < text.length && text[end] >= '0' && text[end] <= '9' && value <= Integer.MAX_VALUE) {
            value = 10 * value + text[end++] - '0';
        }
        if (end == first || value > Integer.MAX_VALUE || !endsWord(end)) {
            throw expected("a whole number below 2^31");
        }
        position = end;
        return (int) (text[itemStart] == '-' ? -value : value);
    }

    @Override
    int shortInteger() throws IOException {
        return integer();
    }

    @Override
    double real() throws IOException {
        startItem();
        double value = decimals.scan(position, bytes.length);
        position = decimals.end();
        if (!endsWord(position)) {
            position = wordEnd();
            value = decimals.parse(itemStart, position);
        }
        if (Double.isNaN(value)) {
            throw expected("a number");
        }
        return value;
    }

    @Override
    String name() throws IOException {
        startItem();
        position = wordEnd();
        return source.text(itemStart, position);
    }

    @Override
    void endLine() throws IOException {
        source.poll();
        if (position + 1 < bytes.length && bytes[position] == '\n' && bytes[position + 1] > '#') {
            position++;
            return;
        }
        if (!atLineEnd()) {
            itemStart = position;
            throw expected("the end of the line");
        }
        skipEmptyLines();
    }

    @Override
    ModelFormatException error(String cause) {
        return source.error(itemStart, cause);
    }

    /** Whether only blanks and a comment are left on this line. */
    boolean atLineEnd() {
        skipBlanks();
        return endsWord(position);
    }

    boolean lineHasComment() {
        return source.text(position, source.lineEnd(position)).indexOf('#') >= 0;
    }

    boolean atDigitOrLineEnd() {
        return atLineEnd() || (bytes[position] >= '0' && bytes[position] <= '9');
    }

    /** Moves to the next line of the header, whatever is left on this one. A binary body starts with a letter. */
    void skipLine() {
        position = source.lineEnd(position);
        skipEmptyLines();
    }

    void skipEmptyLines() {
        while (position < bytes.length) {
            int c = bytes[position];
            if (c == '#') {
                position = source.lineEnd(position);
            } else if (c == '\n' || c == '\r' || c == ' ' || c == '\t' || c == CONTROL_Z) {
                position++;
            } else {
                return;
            }
        }
    }

    private void startItem() throws ModelFormatException {
        skipBlanks();
        itemStart = position;
        if (position == bytes.length) {
            throw error(TRUNCATED);
        }
    }

    private void skipBlanks() {
        while (position < bytes.length && (bytes[position] == ' ' || bytes[position] == '\t')) {
            position++;
        }
    }

    private boolean endsWord(int at) {
        if (at == bytes.length) {
            return true;
        }
        int c = bytes[at];
        return c == '\n' || c == ' ' || c == '\t' || c == '\r' || c == '#' || c == CONTROL_Z;
    }

    private int wordEnd() {
        int end = itemStart;
        while (!endsWord(end)) {
            end++;
        }
        return end;
    }

    private ModelFormatException expected(String what) {
        int end = wordEnd();
        return error("expected " + what + (end == itemStart ? "" : ", not " + source.quote(itemStart, end)));
    }
}
