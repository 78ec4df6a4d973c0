package io.minlp.internal.format.point;

import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Spells the names that would not read back as they are: in double quotes, with hexadecimal escapes as in Java. */
final class QuotedNames {
    private static final String ESCAPE = "\\u";
    private static final int ESCAPE_LENGTH = 6;
    private static final char MINUS_SIGN = 0x2212;

    private QuotedNames() {}

    /** The name itself, unless it needs quotes. */
    static String spell(String name) {
        boolean plain = !name.isEmpty() && "#\" ".indexOf(name.charAt(0)) < 0 && !name.endsWith(" ");
        for (int k = 0; plain && k < name.length(); k++) {
            plain = !isFragile(name.charAt(k));
        }
        if (plain) {
            return name;
        }
        StringBuilder quoted = new StringBuilder("\"");
        for (int k = 0; k < name.length(); k++) {
            char character = name.charAt(k);
            if (character == '\\' || isFragile(character)) {
                quoted.append(ESCAPE).append(HexFormat.of().toHexDigits(character));
            } else {
                quoted.append(character);
            }
        }
        return quoted.append('"').toString();
    }

    /** Whether it ends a line, or is typography of the kind that reading a text makes plain. */
    private static boolean isFragile(char character) {
        return switch (Character.getType(character)) {
            case Character.CONTROL, Character.FORMAT, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR -> true;
            case Character.SPACE_SEPARATOR, Character.DASH_PUNCTUATION -> character != ' ' && character != '-';
            default -> character == MINUS_SIGN;
        };
    }

    /** The name that a text spells, or null if it has a faulty escape. */
    static @Nullable String name(String text) {
        int end = text.length() - 1;
        if (end < 1 || text.charAt(0) != '"' || text.charAt(end) != '"') {
            return text;
        }
        StringBuilder name = new StringBuilder();
        int k = 1;
        while (k < end) {
            if (text.charAt(k) != '\\') {
                name.append(text.charAt(k++));
                continue;
            }
            if (!text.startsWith(ESCAPE, k) || k + ESCAPE_LENGTH > end) {
                return null;
            }
            try {
                name.append((char) HexFormat.fromHexDigits(text, k + ESCAPE.length(), k + ESCAPE_LENGTH));
            } catch (IllegalArgumentException notHexadecimal) {
                return null;
            }
            k += ESCAPE_LENGTH;
        }
        return name.toString();
    }
}
