package io.minlp.internal.standalone;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Reads JSON with a strict parser that is independent of our writer. */
final class Json {
    private Json() {}

    /** Each value under its path, such as {@code /variables/0/name}. Every number is a double. */
    static Map<String, Object> flatten(String text) throws IOException {
        Map<String, Object> values = new LinkedHashMap<>();
        try (JsonParser parser = new JsonFactory().createParser(text)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                String path = parser.getParsingContext().pathAsPointer().toString();
                if (token.isNumeric()) {
                    values.put(path, parser.getDoubleValue());
                } else if (token.isScalarValue()) {
                    values.put(path, token == JsonToken.VALUE_NULL ? null : parser.getText());
                }
            }
        }
        return values;
    }

    static double number(Map<String, Object> json, String path) {
        return (Double) Objects.requireNonNull(json.get(path), path);
    }
}
