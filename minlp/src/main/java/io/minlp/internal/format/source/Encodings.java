package io.minlp.internal.format.source;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Brings text, however an editor saved it, to UTF-8. */
final class Encodings {
    private static final char BYTE_ORDER_MARK = 0xfeff;
    private static final char NO_BREAK_SPACE = 0xa0;
    private static final char NARROW_NO_BREAK_SPACE = 0x202f;
    private static final char THIN_SPACE = 0x2009;
    private static final char ZERO_WIDTH_SPACE = 0x200b;
    private static final char MINUS_SIGN = 0x2212;
    private static final char EN_DASH = 0x2013;

    private Encodings() {}

    /** Drops a byte-order mark and converts UTF-16 and UTF-32. Anything else, binary data too, is left alone. */
    static byte[] narrow(byte[] bytes) {
        if (Unpacker.startsWith(bytes, "\357\273\277")) {
            return Arrays.copyOfRange(bytes, 3, bytes.length);
        }
        String wide = wideEncoding(bytes);
        if (wide == null) {
            return bytes;
        }
        String text = new String(bytes, Charset.forName(wide));
        boolean marked = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK;
        return text.substring(marked ? 1 : 0).getBytes(StandardCharsets.UTF_8);
    }

    /** Every format starts in ASCII, so without a mark the zero bytes show the encoding. */
    private static @Nullable String wideEncoding(byte[] bytes) {
        if (bytes.length < 4) {
            return null;
        }
        if (Unpacker.startsWith(bytes, "\377\376\0\0")) {
            return "UTF-32LE";
        }
        if (Unpacker.startsWith(bytes, "\0\0\376\377")) {
            return "UTF-32BE";
        }
        if (Unpacker.startsWith(bytes, "\377\376") || (bytes[0] > 0 && bytes[1] == 0 && bytes[3] == 0)) {
            return "UTF-16LE";
        }
        if (Unpacker.startsWith(bytes, "\376\377") || (bytes[0] == 0 && bytes[1] > 0 && bytes[2] == 0)) {
            return "UTF-16BE";
        }
        return null;
    }

    /**
     * Takes each byte that is not valid UTF-8 as Windows-1252, which can change a name but never a number. Typographic spaces
     * and minus signs become plain ones, or they would pass as parts of names.
     */
    static byte[] plainUtf8(byte[] bytes) {
        if (isAscii(bytes)) {
            return bytes;
        }
        return decodeMixed(bytes)
                .replace(NO_BREAK_SPACE, ' ')
                .replace(NARROW_NO_BREAK_SPACE, ' ')
                .replace(THIN_SPACE, ' ')
                .replace(String.valueOf(ZERO_WIDTH_SPACE), "")
                .replace(String.valueOf(BYTE_ORDER_MARK), "")
                .replace(MINUS_SIGN, '-')
                .replace(EN_DASH, '-')
                .getBytes(StandardCharsets.UTF_8);
    }

    private static String decodeMixed(byte[] bytes) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer input = ByteBuffer.wrap(bytes);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        while (decoder.decode(input, text, true).isError()) {
            text.put(new String(new byte[] {input.get()}, Charset.forName("windows-1252")));
        }
        return text.flip().toString();
    }

    private static boolean isAscii(byte[] bytes) {
        for (byte c : bytes) {
            if (c < 0) {
                return false;
            }
        }
        return true;
    }
}
