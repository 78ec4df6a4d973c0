package io.minlp.internal.format.source;

import java.nio.charset.StandardCharsets;

/** Words an error as compilers do: file, line and cause, then the line with a caret under the place. */
final class Excerpt {
    /** Bytes shown on each side of the place; generated files may be one long line. */
    private static final int CONTEXT = 70;

    private Excerpt() {}

    static String message(String name, byte[] bytes, int position, String cause) {
        int place = Math.min(position, bytes.length);
        if (place == bytes.length) {
            // The end of the file is shown after its last word, not on an empty line.
            while (place > 0 && bytes[place - 1] >= 0 && bytes[place - 1] <= ' ') {
                place--;
            }
        }
        int lineStart = place;
        while (lineStart > 0 && !isBreak(bytes[lineStart - 1])) {
            lineStart--;
        }
        int start = Math.max(lineStart, place - CONTEXT);
        int end = place;
        while (end < bytes.length && end < place + CONTEXT && !isBreak(bytes[end])) {
            end++;
        }
        String before = (start > lineStart ? "..." : "") + decode(bytes, start, place);
        String after = decode(bytes, place, end) + (end < bytes.length && !isBreak(bytes[end]) ? "..." : "");
        return name + ":" + line(bytes, place) + ": " + printable(cause) + "\n  " + before + after + "\n  "
                + " ".repeat(before.codePointCount(0, before.length())) + "^";
    }

    /** The number of the line that holds a position. */
    static int line(byte[] bytes, int position) {
        int line = 1;
        for (int i = 0; i < position; i++) {
            if (bytes[i] == '\n' || (bytes[i] == '\r' && (i + 1 == bytes.length || bytes[i + 1] != '\n'))) {
                line++;
            }
        }
        return line;
    }

    /** Keeps a corrupt file's control characters away from the terminal. */
    static String printable(String text) {
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            if (Character.isISOControl(characters[i])) {
                characters[i] = characters[i] == '\t' ? ' ' : '?';
            }
        }
        return new String(characters);
    }

    private static String decode(byte[] bytes, int start, int end) {
        return printable(new String(bytes, start, end - start, StandardCharsets.UTF_8));
    }

    private static boolean isBreak(byte c) {
        return c == '\n' || c == '\r';
    }
}
