package io.minlp.internal.format.nl;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.source.Source;
import java.io.IOException;

/** Scans the body of a binary {@code .nl} file, in either byte order. */
final class BinaryScanner extends NlScanner {
    private final boolean bigEndian;
    private int itemStart;

    private BinaryScanner(Source source, int position, boolean bigEndian) {
        super(source, position);
        this.bigEndian = bigEndian;
    }

    /** Continues where the header ends. */
    static NlScanner after(TextScanner header, boolean bigEndian) {
        header.source.binaryFrom(header.position);
        return new BinaryScanner(header.source, header.position, bigEndian);
    }

    @Override
    int key() throws IOException {
        source.reach(position);
        return (int) bits(1);
    }

    @Override
    int integer() throws IOException {
        return (int) bits(Integer.BYTES);
    }

    @Override
    int shortInteger() throws IOException {
        return (short) bits(Short.BYTES);
    }

    @Override
    double real() throws IOException {
        double value = Double.longBitsToDouble(bits(Double.BYTES));
        if (Double.isNaN(value)) {
            throw error("expected a number, not NaN");
        }
        return value;
    }

    @Override
    String name() throws IOException {
        int length = length();
        position += length;
        return source.text(position - length, position);
    }

    @Override
    void endLine() throws IOException {
        source.poll();
    }

    @Override
    ModelFormatException error(String cause) {
        return source.error(itemStart, cause);
    }

    private long bits(int size) throws ModelFormatException {
        itemStart = position;
        if (size > bytes.length - position) {
            throw error(TRUNCATED);
        }
        long bits = 0;
        for (int k = 0; k < size; k++) {
            bits = (bits << Byte.SIZE) | (bytes[position + (bigEndian ? k : size - 1 - k)] & 0xff);
        }
        position += size;
        return bits;
    }
}
