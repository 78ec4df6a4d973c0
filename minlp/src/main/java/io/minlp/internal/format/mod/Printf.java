package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.source.Source;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Formats as C's {@code printf} does. Java's own formatter differs in {@code %g} and in how it rounds. */
final class Printf {
    /** No number needs a larger width or precision, and a slip must not fill the heap. */
    private static final int WIDEST = 10_000;

    private static final int DEFAULT_PRECISION = 6;

    private final String format;
    private final Source source;
    private int position;

    private Printf(String format, Source source) {
        this.format = format;
        this.source = source;
    }

    /** Errors point at the place that the source last reached. */
    static String format(String format, Tuple arguments, Source source) throws ModelFormatException {
        return new Printf(format, source).apply(arguments);
    }

    private String apply(Tuple arguments) throws ModelFormatException {
        StringBuilder text = new StringBuilder();
        int used = 0;
        while (position < format.length()) {
            char c = format.charAt(position++);
            if (c == '\\' && position < format.length()) {
                char escaped = format.charAt(position++);
                text.append(escaped == 'n' ? '\n' : escaped == 't' ? '\t' : escaped);
            } else if (c != '%' || accept('%')) {
                text.append(c);
            } else if (used == arguments.size()) {
                throw source.error("this format needs more than its " + used + " arguments");
            } else {
                text.append(convert(arguments.get(used++)));
            }
        }
        return text.toString();
    }

    private boolean accept(char expected) {
        boolean found = position < format.length() && format.charAt(position) == expected;
        position += found ? 1 : 0;
        return found;
    }

    private String span(String characters) {
        int start = position;
        while (position < format.length() && characters.indexOf(format.charAt(position)) >= 0) {
            position++;
        }
        return format.substring(start, position);
    }

    private int count() throws ModelFormatException {
        double count = Double.parseDouble("0" + span("0123456789"));
        if (count > WIDEST) {
            throw source.error("a width or a precision above " + WIDEST + " is not supported");
        }
        return (int) count;
    }

    private String convert(Object atom) throws ModelFormatException {
        int start = position;
        String flags = span("-+ 0");
        int width = count();
        int precision = accept('.') ? count() : -1;
        char conversion = position < format.length() ? format.charAt(position++) : ' ';
        if ("sdifFeEgG".indexOf(conversion) < 0) {
            throw source.error("the conversion '%" + format.substring(start, position) + "' is not supported");
        }
        if (conversion == 's') {
            String text = Atoms.text(atom);
            return pad(precision < 0 || precision > text.length() ? text : text.substring(0, precision), width, flags);
        }
        double number = Atoms.number(atom);
        if (Double.isNaN(number)) {
            throw source.error("'%" + conversion + "' needs a number, not '" + atom + "'");
        }
        number = conversion == 'd' || conversion == 'i' ? Math.floor(number + 0.5) : number;
        String sign = number < 0 ? "-" : flags.contains("+") ? "+" : flags.contains(" ") ? " " : "";
        String digits = digits(Math.abs(number), Character.toLowerCase(conversion), precision);
        if (flags.contains("0") && !flags.contains("-") && Double.isFinite(number)) {
            digits = "0".repeat(Math.max(0, width - sign.length() - digits.length())) + digits;
        }
        return pad(sign + (conversion == 'E' || conversion == 'G' ? digits.replace('e', 'E') : digits), width, flags);
    }

    private static String pad(String text, int width, String flags) {
        String spaces = " ".repeat(Math.max(0, width - text.length()));
        return flags.contains("-") ? text + spaces : spaces + text;
    }

    private static String digits(double size, char conversion, int precision) {
        int decimals = precision < 0 ? DEFAULT_PRECISION : precision;
        if (conversion == 'g' || Double.isInfinite(size)) {
            return general(size, Math.max(1, decimals));
        }
        BigDecimal exact = new BigDecimal(size);
        if (conversion == 'e') {
            return scientific(exact.round(new MathContext(decimals + 1, RoundingMode.HALF_EVEN)), decimals);
        }
        String plain = exact.setScale(conversion == 'f' ? decimals : 0, RoundingMode.HALF_EVEN)
                .toPlainString();
        return conversion == 'f' ? plain : "0".repeat(Math.max(0, precision - plain.length())) + plain;
    }

    /** The conversion {@code %g}, with this many significant digits. */
    static String general(double number, int digits) {
        if (!Double.isFinite(number)) {
            return Double.toString(number);
        }
        BigDecimal rounded = new BigDecimal(number)
                .round(new MathContext(digits, RoundingMode.HALF_EVEN))
                .stripTrailingZeros();
        int exponent = exponent(rounded);
        return exponent < -4 || exponent >= digits
                ? scientific(rounded, rounded.precision() - 1)
                : rounded.toPlainString();
    }

    private static String scientific(BigDecimal rounded, int decimals) {
        int exponent = exponent(rounded);
        BigDecimal mantissa = rounded.scaleByPowerOfTen(-exponent).setScale(decimals, RoundingMode.UNNECESSARY);
        int size = Math.abs(exponent);
        return mantissa.toPlainString() + (exponent < 0 ? "e-" : "e+") + (size < 10 ? "0" : "") + size;
    }

    private static int exponent(BigDecimal number) {
        return number.signum() == 0 ? 0 : number.precision() - number.scale() - 1;
    }
}
