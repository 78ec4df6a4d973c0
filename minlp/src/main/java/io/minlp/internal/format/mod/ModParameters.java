package io.minlp.internal.format.mod;

import java.io.IOException;
import java.util.ArrayList;

/** Reads the declarations of sets and parameters, each from its name up to its semicolon. */
final class ModParameters {
    private final ModLexer in;
    private final Symbols symbols;
    private final ModExpressionParser expressions;

    ModParameters(ModLexer in, Symbols symbols, ModExpressionParser expressions) {
        this.in = in;
        this.symbols = symbols;
        this.expressions = expressions;
    }

    Entity declare(Entity.Role role) throws IOException {
        Entity entity = symbols.declare(role);
        entity.indexing = expressions.indexing();
        entity.requirements = new ArrayList<>();
        while (in.kind != ';') {
            if (role == Entity.Role.SET) {
                setAttribute(entity);
            } else {
                parameterAttribute(entity);
            }
        }
        entity.dimension = role == Entity.Role.SET ? Math.max(1, entity.dimension) : 0;
        symbols.closeScope(entity.indexing);
        return entity;
    }

    private boolean acceptFormula(Entity entity) throws IOException {
        boolean computed = in.accept(ModLexer.ASSIGN) || in.accept('=');
        entity.computed |= computed;
        return computed || in.acceptWord("default");
    }

    private void parameterAttribute(Entity parameter) throws IOException {
        // A single '=' defines, and a double one compares.
        Construct relation = in.kind == '=' && in.end == in.start + 1 ? null : Construct.comparison(in.kind);
        if (relation != null) {
            in.next();
            parameter.requirements.add(new Entity.Requirement(relation, expressions.parse()));
        } else if (acceptFormula(parameter)) {
            parameter.formula = expressions.parse();
        } else if (in.acceptWord("in")) {
            Syntax set = expressions.set();
            Dimensions.require(set, 1, in.source);
            parameter.requirements.add(new Entity.Requirement(Construct.IN, set));
        } else if (in.acceptWord("integer")) {
            parameter.integer = true;
        } else if (in.acceptWord("binary") || in.acceptWord("logical")) {
            parameter.binary = true;
        } else if (in.acceptWord("symbolic")) {
            parameter.symbolic = true;
        } else {
            ModDeclarations.expectSeparator(in);
        }
    }

    private void setAttribute(Entity set) throws IOException {
        if (acceptFormula(set)) {
            set.formula = fitting(set);
        } else if (in.acceptWord("within") || in.acceptWord("in")) {
            set.requirements.add(new Entity.Requirement(Construct.IN, fitting(set)));
        } else if (in.acceptWord("dimen")) {
            boolean valid = in.number >= 1 && in.number <= Dimensions.LARGEST && in.number % 1 == 0;
            if (in.kind != ModLexer.NUMBER || !valid || (set.dimension > 0 && set.dimension != in.number)) {
                throw in.expected(set.dimension > 0 ? "the dimension " + set.dimension : "a dimension from 1 to 20");
            }
            set.dimension = (int) in.number;
            in.next();
        } else {
            in.expect(',', "'dimen', 'within', 'default', ':=' or ';'");
        }
    }

    /** The first attribute settles the dimension. A set that is used in its own declaration before that has 1. */
    private Syntax fitting(Entity set) throws IOException {
        boolean settled = set.dimension > 0;
        set.dimension = Math.max(1, set.dimension);
        Syntax operand = expressions.set();
        if (settled) {
            Dimensions.require(operand, set.dimension, in.source);
        } else {
            set.dimension = operand.isEmptySet() ? 0 : operand.dimension;
        }
        return operand;
    }
}
