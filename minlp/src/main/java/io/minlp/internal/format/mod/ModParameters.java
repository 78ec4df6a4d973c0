package io.minlp.internal.format.mod;

import io.minlp.internal.expression.Node;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/**
 * Reads parameters. AMPL builds its model only at {@code solve}, so a value given after a parameter's uses, by {@code
 * let} or in a data section, still counts. A look ahead finds each parameter's last value before anything uses it.
 */
final class ModParameters {
    private final ModLexer in;
    private final Symbols symbols;
    private final ModExpressionParser expressions;

    /** Where the last value of each name starts. */
    private final Map<String, Integer> lastValues = new HashMap<>();

    ModParameters(ModLexer in, Symbols symbols, ModExpressionParser expressions) throws IOException {
        this.in = in;
        this.symbols = symbols;
        this.expressions = expressions;
        int resume = in.start;
        in.skipStatement();
        lookAhead();
        in.moveTo(resume);
    }

    private void lookAhead() throws IOException {
        boolean data = false;
        while (in.kind != ModLexer.END) {
            String word = in.peek() == ':' ? "" : in.keyword();
            if (word.equals("end") || word.equals("quit") || word.equals("exit")) {
                return;
            }
            data = word.equals("data") || (data && (word.equals("param") || word.equals("var")));
            if (word.equals("let") || (data && word.equals("param"))) {
                in.next();
                String name = in.text();
                if (in.accept(ModLexer.NAME) && (in.accept(ModLexer.ASSIGN) || in.accept('=') || data)) {
                    lastValues.put(name, in.start);
                }
            }
            in.skipStatement();
        }
    }

    /** Reads a declaration, from its name up to its semicolon. */
    void declare() throws IOException {
        String name = in.text();
        Symbols.Symbol symbol = symbols.declare();
        symbol.parameter = true;
        double lower = Double.NEGATIVE_INFINITY;
        double upper = Double.POSITIVE_INFINITY;
        boolean integer = false;
        int place = in.start;
        while (in.kind != ';') {
            if (in.accept(ModLexer.ASSIGN) || in.accept('=') || in.acceptWord("default")) {
                symbol.value = Node.constant(expressions.constant());
            } else if (in.kind == ModLexer.AT_LEAST || in.kind == '>') {
                lower = limit(Double.POSITIVE_INFINITY);
            } else if (in.kind == ModLexer.AT_MOST || in.kind == '<') {
                upper = limit(Double.NEGATIVE_INFINITY);
            } else if (in.acceptWord("integer")) {
                integer = true;
            } else {
                ModDeclarations.expectSeparator(in);
            }
        }
        applyLastValue(name, symbol);
        double value = symbol.value == null ? Double.NaN : symbol.value.number();
        if (value < lower || value > upper || (integer && value > Math.floor(value))) {
            throw in.source.error(place, "the value " + value + " of '" + name + "' breaks its declaration");
        }
    }

    /** A strict limit is the next number in the given direction. */
    private double limit(double inward) throws IOException {
        boolean strict = in.kind == '<' || in.kind == '>';
        in.next();
        double limit = expressions.constant();
        return strict ? Math.nextAfter(limit, inward) : limit;
    }

    private void applyLastValue(String name, Symbols.Symbol symbol) throws IOException {
        Integer position = lastValues.get(name);
        if (position == null) {
            return;
        }
        int resume = in.start;
        for (in.moveTo(position); in.kind != ';' && in.kind != ModLexer.END; in.next()) {
            if (in.kind == ModLexer.NAME && in.peek() != '(' && !in.keyword().equals("infinity")) {
                throw in.error("a later value for a parameter may hold only numbers; names there are not supported");
            }
        }
        in.moveTo(position);
        symbol.value = Node.constant(expressions.constant());
        in.expect(';', "';'");
        in.moveTo(resume);
    }
}
