package io.minlp.internal.format.osil;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.source.Source;

/** Resolves the references that XML predefines. */
final class XmlText {
    private XmlText() {}

    static String unescape(Source source, int start, int end) throws ModelFormatException {
        String raw = source.text(start, end);
        StringBuilder text = new StringBuilder();
        int done = 0;
        for (int at = raw.indexOf('&'); at >= 0; at = raw.indexOf('&', done)) {
            int semicolon = raw.indexOf(';', at);
            int character = semicolon < 0 ? -1 : character(raw.substring(at + 1, semicolon));
            if (!Character.isValidCodePoint(character)) {
                throw source.error(start, "entities are not supported, except XML's own; write '&' as '&amp;'");
            }
            text.append(raw, done, at).appendCodePoint(character);
            done = semicolon + 1;
        }
        return done == 0 ? raw : text.append(raw, done, raw.length()).toString();
    }

    private static int character(String reference) {
        try {
            return switch (reference) {
                case "lt" -> '<';
                case "gt" -> '>';
                case "amp" -> '&';
                case "quot" -> '"';
                case "apos" -> '\'';
                default ->
                    reference.startsWith("#x")
                            ? Integer.parseInt(reference.substring(2), 16)
                            : reference.startsWith("#") ? Integer.parseInt(reference.substring(1)) : -1;
            };
        } catch (NumberFormatException e) {
            return -1;
        }
    }
}
