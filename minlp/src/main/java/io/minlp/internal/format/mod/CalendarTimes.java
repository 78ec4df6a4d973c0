package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.source.Source;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.IsoFields;
import java.util.Locale;

/** {@code time2str} and {@code str2time}: seconds since 1970 in UTC, with the conversions of C's {@code strftime}. */
final class CalendarTimes {
    /** The conversions that can be parsed, in the order of a date's fields. */
    private static final String FIELDS = "YmdHMS";

    /** A year of two digits lies in the century from this one on, as in POSIX. */
    private static final int FIRST_SHORT_YEAR = 1969;

    private static final int ABBREVIATION = 3;

    private CalendarTimes() {}

    static String format(double seconds, String pattern, Source source) throws ModelFormatException {
        if (!(Math.abs(seconds) < 1e12)) {
            throw source.error("'time2str' needs a number of seconds since 1970");
        }
        LocalDateTime time = LocalDateTime.ofEpochSecond(Math.round(seconds), 0, ZoneOffset.UTC);
        String format = expand(pattern);
        StringBuilder text = new StringBuilder();
        int position = 0;
        while (position < format.length()) {
            char c = format.charAt(position++);
            text.append(c == '%' && position < format.length() ? field(time, format.charAt(position++), source) : c);
        }
        return text.toString();
    }

    private static String expand(String pattern) {
        return pattern.replace("%F", "%Y-%m-%d").replace("%T", "%H:%M:%S").replace("%R", "%H:%M");
    }

    private static String field(LocalDateTime time, char conversion, Source source) throws ModelFormatException {
        return switch (conversion) {
            case 'Y' -> Integer.toString(time.getYear());
            case 'y' -> twoDigits(Math.floorMod(time.getYear(), 100));
            case 'm' -> twoDigits(time.getMonthValue());
            case 'd' -> twoDigits(time.getDayOfMonth());
            case 'H' -> twoDigits(time.getHour());
            case 'M' -> twoDigits(time.getMinute());
            case 'S' -> twoDigits(time.getSecond());
            case 'V' -> twoDigits(time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
            case 'j' -> time.getDayOfYear() / 100 + twoDigits(time.getDayOfYear() % 100);
            case 'u' -> Integer.toString(time.getDayOfWeek().getValue());
            case 'w' -> Integer.toString(time.getDayOfWeek().getValue() % 7);
            case 'A' -> name(time.getDayOfWeek());
            case 'a' -> name(time.getDayOfWeek()).substring(0, ABBREVIATION);
            case 'B' -> name(time.getMonth());
            case 'b' -> name(time.getMonth()).substring(0, ABBREVIATION);
            case '%' -> "%";
            default -> throw unsupported(conversion, source);
        };
    }

    private static String twoDigits(int number) {
        return (number < 10 ? "0" : "") + number;
    }

    private static String name(Enum<?> constant) {
        return constant.name().charAt(0) + constant.name().substring(1).toLowerCase(Locale.ROOT);
    }

    static double parse(String text, String pattern, Source source) throws ModelFormatException {
        int[] fields = {1970, 1, 1, 0, 0, 0};
        String format = expand(pattern);
        int read = 0;
        int position = 0;
        boolean fits = true;
        while (fits && position < format.length()) {
            char c = format.charAt(position++);
            if (c != '%' || position == format.length()) {
                fits = read < text.length() && text.charAt(read++) == c;
                continue;
            }
            char conversion = format.charAt(position++);
            int field = conversion == 'y' ? 0 : FIELDS.indexOf(conversion);
            if (field < 0) {
                throw unsupported(conversion, source);
            }
            int start = read;
            int end = Math.min(text.length(), start + (conversion == 'Y' ? 4 : 2));
            while (read < end && Character.isDigit(text.charAt(read))) {
                read++;
            }
            fits = read > start;
            int value = fits ? Integer.parseInt(text.substring(start, read)) : 0;
            fields[field] = conversion == 'y' ? FIRST_SHORT_YEAR + Math.floorMod(value - FIRST_SHORT_YEAR, 100) : value;
        }
        if (!fits || read < text.length()) {
            throw source.error("'" + text + "' does not have the form '" + pattern + "'");
        }
        try {
            return (double) LocalDateTime.of(fields[0], fields[1], fields[2], fields[3], fields[4], fields[5])
                    .toEpochSecond(ZoneOffset.UTC);
        } catch (DateTimeException noSuchTime) {
            throw source.error("there is no such time as '" + text + "'");
        }
    }

    private static ModelFormatException unsupported(char conversion, Source source) {
        return source.error("the time conversion '%" + conversion + "' is not supported");
    }
}
