package io.minlp.internal.format.mod;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement that is carried out, once for each member of its indexing expression. */
sealed interface ModCommand {
    Indexing indexing();

    record Check(Indexing indexing, Syntax condition, int place) implements ModCommand {}

    record Repeat(Indexing indexing, List<ModCommand> body) implements ModCommand {}

    /** A reference without subscripts shows all of its members. */
    record Display(Indexing indexing, List<Syntax> items) implements ModCommand {}

    record Print(
            Indexing indexing,
            Syntax format,
            List<Syntax> arguments,
            @Nullable Syntax file,
            boolean append) implements ModCommand {}

    record TableOut(Indexing indexing, Syntax file, List<Syntax> values, List<String> fields) implements ModCommand {}

    /** Each parameter takes the field at its own position. */
    record TableIn(Syntax file, @Nullable Entity set, List<String> keys, List<Entity> parameters, List<String> fields)
            implements ModCommand {
        @Override
        public Indexing indexing() {
            return Indexing.SCALAR;
        }
    }
}
