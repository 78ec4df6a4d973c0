package io.minlp.internal.format.nl;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.source.Source;
import java.io.IOException;

/** The items of a {@code .nl} file. The text and the binary form have the same items in the same order. */
abstract sealed class NlScanner permits TextScanner, BinaryScanner {
    static final String TRUNCATED = "the file ends early; it is truncated";

    final Source source;
    final byte[] bytes;
    int position;

    NlScanner(Source source, int position) {
        this.source = source;
        this.bytes = source.bytes();
        this.position = position;
    }

    /** The character that opens a segment, an operand or a bound. */
    abstract int key() throws IOException;

    abstract int integer() throws IOException;

    abstract int shortInteger() throws IOException;

    /** A number, which may be infinite. */
    abstract double real() throws IOException;

    abstract String name() throws IOException;

    abstract void endLine() throws IOException;

    /** An error at the item last read. */
    abstract ModelFormatException error(String cause);

    final boolean atEnd() {
        return position >= bytes.length;
    }

    final int count() throws IOException {
        int count = integer();
        if (count < 0) {
            throw error("a count cannot be negative");
        }
        return count;
    }

    /** A count of items that are still to come. */
    final int length() throws IOException {
        int count = count();
        if (count > bytes.length - position) {
            throw error("the file has no room for " + count + " more items; it is truncated or corrupt");
        }
        return count;
    }

    final int index(int limit, String what) throws IOException {
        int index = integer();
        if (index < 0 || index >= limit) {
            throw error(what + " " + index + " is out of range: it must be below " + limit);
        }
        return index;
    }

    final double finite() throws IOException {
        double value = real();
        if (Double.isInfinite(value)) {
            throw error("expected a finite number");
        }
        return value;
    }
}
