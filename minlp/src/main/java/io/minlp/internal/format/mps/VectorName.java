package io.minlp.internal.format.mps;

import io.minlp.ModelFormatException;
import org.jspecify.annotations.Nullable;

/**
 * Makes sure that a section holds one vector. Given several, some solvers take the first and others merge them, so such
 * a file has no single meaning.
 */
final class VectorName {
    private final String kind;
    private byte @Nullable [] first;

    VectorName(String kind) {
        this.kind = kind;
    }

    void check(MpsLine line, int field) throws ModelFormatException {
        if (first == null) {
            first = line.bytesOf(field);
        } else if (!line.repeats(field, first)) {
            throw line.error(
                    field,
                    "several vectors of " + kind + " are not supported; remove " + line.quote(field)
                            + " or give it the name of the first");
        }
    }
}
