package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.draft.ColumnDraft;
import io.minlp.internal.format.draft.ProblemDraft;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the declaration of a variable, from its name up to its semicolon, and makes its columns. */
final class ModDeclarations {
    enum Restriction {
        BOUNDS,
        WHOLE_RANGE,
        START,
        OR_ZERO,
        NOT_OR_ZERO
    }

    /** Attributes apply in their order, since a bound before a domain may exclude its 0. */
    record Attribute(Restriction restriction, Syntax first, Syntax second) {}

    /** A variable that has no columns yet. */
    record Declaration(Entity variable, @Nullable Syntax definition, List<Attribute> attributes) {}

    private final ModLexer in;
    private final Symbols symbols;
    private final ModExpressionParser expressions;
    private final Evaluator evaluator;
    private final ProblemDraft draft;
    private List<Attribute> attributes = new ArrayList<>();
    private final Syntax lowest = Syntax.number(Double.NEGATIVE_INFINITY, 0);
    private final Syntax highest = Syntax.number(Double.POSITIVE_INFINITY, 0);

    ModDeclarations(
            ModLexer in, Symbols symbols, ModExpressionParser expressions, Evaluator evaluator, ProblemDraft draft) {
        this.in = in;
        this.symbols = symbols;
        this.expressions = expressions;
        this.evaluator = evaluator;
        this.draft = draft;
    }

    /** Moves past the optional comma between two attributes, where nothing else is left to try. */
    static void expectSeparator(ModLexer in) throws IOException {
        if (in.kind != ',' || Character.isDigit(in.peek())) {
            throw in.expected("a bound, a value, 'integer' or ';'");
        }
        in.next();
    }

    Declaration variable() throws IOException {
        Entity variable = symbols.declare(Entity.Role.VARIABLE);
        variable.indexing = expressions.indexing();
        attributes = new ArrayList<>(2);
        Syntax definition = null;
        if (in.accept('=')) {
            variable.role = Entity.Role.DEFINED_VARIABLE;
            definition = expressions.parse();
        }
        while (definition == null && in.kind != ';') {
            attribute(variable);
        }
        symbols.closeScope(variable.indexing);
        return new Declaration(variable, definition, attributes);
    }

    void expand(Declaration declaration) throws IOException {
        Entity variable = declaration.variable;
        Syntax definition = declaration.definition;
        Object[] frame = symbols.newFrame();
        for (IndexCursor cursor = new IndexCursor(evaluator, variable.indexing, frame); cursor.next(); ) {
            Tuple subscripts = variable.indexing.member(frame);
            if (definition != null) {
                variable.put(subscripts, draft.algebra.share(evaluator.node(definition, frame)));
                continue;
            }
            variable.put(subscripts, draft.algebra.variable(draft.columnCount()));
            ColumnDraft column = draft.addColumn(subscripts.subscript(variable.name));
            column.integer = variable.integer;
            for (Attribute attribute : declaration.attributes) {
                apply(attribute, column, frame);
            }
        }
    }

    private void attribute(Entity variable) throws IOException {
        if (in.accept(ModLexer.AT_LEAST)) {
            add(Restriction.BOUNDS, expressions.parse(), highest);
        } else if (in.accept(ModLexer.AT_MOST)) {
            add(Restriction.BOUNDS, lowest, expressions.parse());
        } else if (in.accept('=')) {
            Syntax value = expressions.parse();
            add(Restriction.BOUNDS, value, value);
        } else if (in.accept(ModLexer.ASSIGN) || in.acceptWord("default")) {
            add(Restriction.START, expressions.parse(), highest);
        } else if (in.acceptWord("integer")) {
            variable.integer = true;
        } else if (in.acceptWord("binary")) {
            add(Restriction.BOUNDS, Syntax.number(0, in.start), Syntax.number(1, in.start));
            variable.integer = true;
        } else if (in.acceptWord("in")) {
            domain(variable);
        } else {
            expectSeparator(in);
        }
    }

    private void add(Restriction restriction, Syntax first, Syntax second) {
        attributes.add(new Attribute(restriction, first, second));
    }

    /** One of {@code {0, 1}}, a range, and {@code {0} union} a range. */
    private void domain(Entity variable) throws IOException {
        int place = in.start;
        boolean orZero = in.accept('{');
        if (orZero) {
            boolean zero = isNumber(expressions.parse(), 0);
            boolean pair = in.accept(',');
            if (zero && pair && isNumber(expressions.parse(), 1) && in.accept('}')) {
                add(Restriction.BOUNDS, Syntax.number(0, place), Syntax.number(1, place));
                variable.integer = true;
                return;
            }
            if (!zero || pair || !in.accept('}') || !in.acceptWord("union")) {
                throw unsupportedDomain(place);
            }
        }
        boolean integer = in.acceptWord("integer");
        if (integer || in.acceptWord("interval") || in.kind == '[') {
            in.expect('[', "'['");
            Syntax lower = expressions.parse();
            in.expect(',', "','");
            add(orZero ? Restriction.OR_ZERO : Restriction.NOT_OR_ZERO, lower, expressions.parse());
            in.expect(']', "']'");
            variable.integer |= integer;
            return;
        }
        Syntax range = expressions.parse();
        if (range.construct != Construct.RANGE) {
            throw unsupportedDomain(place);
        }
        add(Restriction.WHOLE_RANGE, range.operands[0], range.operands[1]);
        add(orZero ? Restriction.OR_ZERO : Restriction.NOT_OR_ZERO, range.operands[0], range.operands[1]);
        variable.integer = true;
    }

    private boolean isNumber(Syntax syntax, double number) throws IOException {
        return syntax.lowestSlot == Integer.MAX_VALUE && evaluator.number(syntax, symbols.newFrame()) == number;
    }

    private ModelFormatException unsupportedDomain(int place) {
        return in.source.error(place, "domains are not supported, except a range, {0, 1} and {0} union a range");
    }

    private void apply(Attribute attribute, ColumnDraft column, Object[] frame) throws IOException {
        Restriction restriction = attribute.restriction;
        double first = evaluator.number(attribute.first, frame);
        if (restriction == Restriction.START) {
            column.setStart(first);
        } else if (restriction != Restriction.WHOLE_RANGE) {
            double second = evaluator.number(attribute.second, frame);
            // Bounds that exclude 0 also exclude a semi-continuous variable's 0.
            column.semiContinuous = restriction == Restriction.BOUNDS
                    ? column.semiContinuous && first <= 0 && second >= 0
                    : restriction == Restriction.OR_ZERO && column.lower <= 0 && column.upper >= 0;
            column.lower = Math.max(column.lower, first);
            column.upper = Math.min(column.upper, second);
        } else if (first != Math.rint(first)) {
            throw in.source.error(attribute.first.place, "a range that starts at a fraction is not supported");
        }
    }
}
