package io.minlp.internal.format.mod;

import io.minlp.internal.format.source.Decimals;
import java.text.Normalizer;

/** What tuples consist of: each atom is a {@code Double} other than −0, or a {@code String}. */
final class Atoms {
    /** As many digits as every double holds. */
    private static final int DIGITS = 15;

    private static final int FIRST_COMBINING_MARK = 0x300;

    private Atoms() {}

    static Double of(double number) {
        return number + 0.0;
    }

    /** An accent is the same whether a file has it within its letter or after it. */
    static String symbol(String text) {
        for (int k = 0; k < text.length(); k++) {
            if (text.charAt(k) >= FIRST_COMBINING_MARK) {
                return Normalizer.normalize(text, Normalizer.Form.NFC);
            }
        }
        return text;
    }

    /** The number that a whole text spells, or NaN. */
    static double parse(String text) {
        if (text.isEmpty() || "0123456789.".indexOf(text.charAt(text.length() - 1)) < 0) {
            return Double.NaN;
        }
        for (int k = 0; k < text.length(); k++) {
            if ((k == 0 ? "0123456789.+-" : "0123456789.+-eEdD").indexOf(text.charAt(k)) < 0) {
                return Double.NaN;
            }
        }
        try {
            return Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }

    /** The number that an atom is or spells, or NaN. */
    static double number(Object atom) {
        if (atom instanceof Double number) {
            return number;
        }
        return switch ((String) atom) {
            case "Infinity", "+Infinity" -> Double.POSITIVE_INFINITY;
            case "-Infinity" -> Double.NEGATIVE_INFINITY;
            default -> parse((String) atom);
        };
    }

    /** Numbers come before strings. */
    static int compare(Object left, Object right) {
        if (left instanceof Double first) {
            return right instanceof Double second ? Double.compare(first, second) : -1;
        }
        return right instanceof String second ? ((String) left).compareTo(second) : 1;
    }

    static String text(Object atom) {
        if (atom instanceof Double number) {
            long whole = number.longValue();
            return (double) whole == number && Math.abs(number) < 1e15
                    ? Long.toString(whole)
                    : Printf.general(number, DIGITS);
        }
        return (String) atom;
    }

    /** As a data section would have it, so that distinct atoms look distinct. */
    static String quoted(Object atom) {
        if (atom instanceof Double number) {
            String text = text(atom);
            return number % 1 == 0 && text.indexOf('e') < 0 ? text : Decimals.format(number);
        }
        String text = (String) atom;
        boolean plain = !text.isEmpty() && Double.isNaN(parse(text));
        for (int k = 0; k < text.length(); k++) {
            plain &= Character.isLetterOrDigit(text.charAt(k)) || "_+-.".indexOf(text.charAt(k)) >= 0;
        }
        return plain ? text : "'" + text.replace("'", "''") + "'";
    }
}
