package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import io.minlp.internal.expression.Node;
import io.minlp.internal.format.source.NameTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The declared variables, defined variables and parameters of an AMPL model. */
final class Symbols {
    /** What a name stands for. */
    static final class Symbol {
        /** Null for a parameter that has no value. */
        @Nullable
        Node value;

        /** For a variable, its column; otherwise -1. */
        int column = -1;

        boolean parameter;

        /** Whether {@code fix} holds this variable at its value. */
        boolean fixed;
    }

    private final ModLexer in;
    private final NameTable names;
    private final List<Symbol> symbols = new ArrayList<>();

    Symbols(ModLexer in) {
        this.in = in;
        this.names = new NameTable(in.source.bytes());
    }

    /** Declares the current name, and moves past it and its alias. */
    Symbol declare() throws IOException {
        if (in.kind != ModLexer.NAME) {
            throw in.expected("a name");
        }
        if (find() != null) {
            throw in.error(in.quote() + " is already declared");
        }
        Symbol symbol = new Symbol();
        names.add(in.start, in.end);
        symbols.add(symbol);
        in.next();
        in.accept(ModLexer.STRING);
        return symbol;
    }

    /** What the current name stands for, or null. */
    @Nullable
    Symbol find() {
        int number = names.find(in.start, in.end);
        return number < 0 ? null : symbols.get(number);
    }

    /** What the current token stands for, which must be a declared name. */
    Symbol require() throws ModelFormatException {
        Symbol symbol = in.kind == ModLexer.NAME ? find() : null;
        if (symbol != null) {
            return symbol;
        }
        throw in.kind != ModLexer.NAME || in.unsupportedFeature() != null
                ? in.expected("a name")
                : in.error(in.quote() + " is not declared");
    }
}
