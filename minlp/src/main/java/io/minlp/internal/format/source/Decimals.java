package io.minlp.internal.format.source;

import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Converts decimal numbers, in place and correctly rounded. */
public final class Decimals {
    /** Every power of ten that a double holds exactly. */
    private static final double[] POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private static final long EXACT_INTEGERS = 1L << 53;

    /** Below this, one more digit still fits a {@code long}. */
    private static final long ROOM_FOR_A_DIGIT = 100_000_000_000_000_000L;

    /** Veltkamp's constant 2^27 + 1, which splits a double into two halves whose products are exact. */
    private static final double SPLITTER = 134_217_729;

    /** Far above the relative error of the correction in {@link #divide}, which is a few times 2^-53. */
    private static final double TIE_MARGIN = 1.000001;

    private final byte[] bytes;
    private final boolean fortran;
    private int end;

    /** With {@code fortran}, a d may mark an exponent as an e does. */
    public Decimals(byte[] bytes, boolean fortran) {
        this.fortran = fortran;
        this.bytes = bytes;
    }

    /** A text that reads back as the same finite number, without a fraction where it has none. */
    public static String format(double value) {
        boolean whole = value == Math.rint(value) && Math.abs(value) < (double) EXACT_INTEGERS;
        return whole ? Long.toString((long) value) : Double.toString(value).replace('E', 'e');
    }

    /** Where the number last scanned ends. */
    public int end() {
        return end;
    }

    /** The number or infinity that fills a stretch of bytes exactly, or NaN. */
    public double parse(int start, int limit) {
        double value = scan(start, limit);
        if (end == limit && start < limit) {
            return value;
        }
        return switch (ascii(start, limit).toLowerCase(Locale.ROOT)) {
            case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> Double.NaN;
        };
    }

    /** The longest number, with an optional sign, that begins at {@code start}; NaN if there is none. */
    public double scan(int start, int limit) {
        byte[] text = bytes;
        boolean negative = start < limit && text[start] == '-';
        int first = negative || (start < limit && text[start] == '+') ? start + 1 : start;
        long mantissa = 0;
        boolean fits = true;
        int point = -1;
        int position = first;
        for (; position < limit; position++) {
            int digit = text[position] - '0';
            if (digit >= 0 && digit <= 9) {
                fits &= mantissa < ROOM_FOR_A_DIGIT;
                mantissa = 10 * mantissa + digit;
            } else if (text[position] == '.' && point < 0) {
                point = position;
            } else {
                break;
            }
        }
        if (position - first == (point < 0 ? 0 : 1)) {
            end = start;
            return Double.NaN;
        }
        long exponent = scanExponent(position, limit) - (point < 0 ? 0 : position - point - 1);
        double value = fits ? scale(mantissa, exponent) : Double.NaN;
        if (Double.isNaN(value)) {
            value = Double.parseDouble(ascii(first, end).replace('d', 'e').replace('D', 'e'));
        }
        return negative ? -value : value;
    }

    private long scanExponent(int start, int limit) {
        end = start;
        if (start + 1 >= limit || ((bytes[start] | ' ') != 'e' && !(fortran && (bytes[start] | ' ') == 'd'))) {
            return 0;
        }
        boolean negative = bytes[start + 1] == '-';
        int position = negative || bytes[start + 1] == '+' ? start + 2 : start + 1;
        long exponent = 0;
        while (position < limit && bytes[position] >= '0' && bytes[position] <= '9') {
            exponent = Math.min(10 * exponent + bytes[position++] - '0', Integer.MAX_VALUE);
            end = position;
        }
        return negative ? -exponent : exponent;
    }

    /** With both operands exact, one operation rounds correctly (Clinger, 1990). NaN where that is not enough. */
    private static double scale(long mantissa, long exponent) {
        if (exponent <= -POWERS.length || exponent >= POWERS.length) {
            return Double.NaN;
        }
        if (mantissa > EXACT_INTEGERS) {
            return exponent > 0 ? Double.NaN : divide(mantissa, POWERS[(int) -exponent]);
        }
        return exponent < 0 ? (double) mantissa / POWERS[(int) -exponent] : (double) mantissa * POWERS[(int) exponent];
    }

    /**
     * Rounds m / p for the 16 to 18 digits that modelling tools print. With q ≈ m / p, Dekker's product gives the
     * remainder r = m − q·p, and q + r / p is the quotient to twice the precision. NaN if it lies too near a tie.
     */
    private static double divide(long mantissa, double power) {
        double high = (double) mantissa;
        double quotient = high / power;
        double product = quotient * power;
        double q1 = upperHalf(quotient);
        double q2 = quotient - q1;
        double p1 = upperHalf(power);
        double p2 = power - p1;
        double productError = q1 * p1 - product + q1 * p2 + q2 * p1 + q2 * p2;
        double correction = (high - product - productError + (double) (mantissa - (long) high)) / power;
        double rounded = quotient + correction;
        double roundingError = quotient - rounded + correction;
        return rounded + TIE_MARGIN * roundingError == rounded ? rounded : Double.NaN;
    }

    private static double upperHalf(double value) {
        double scaled = SPLITTER * value;
        return scaled - (scaled - value);
    }

    private String ascii(int start, int limit) {
        return new String(bytes, start, limit - start, StandardCharsets.ISO_8859_1);
    }
}
