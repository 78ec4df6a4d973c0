package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.draft.RowDraft;
import io.minlp.internal.problem.Row;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the declarations of constraints and objectives, each from its name up to its semicolon, and makes the rows. */
final class ModRows {
    /** {@code left relation middle}, or a range with the same relation before its right side. */
    private record Comparison(
            Syntax left,
            int relation,
            Syntax middle,
            @Nullable Syntax right) {}

    private final ModLexer in;
    private final Symbols symbols;
    private final ModExpressionParser expressions;
    private final Evaluator evaluator;
    private final ProblemDraft draft;
    private final Map<String, RowDraft> objectives = new HashMap<>();

    ModRows(ModLexer in, Symbols symbols, ModExpressionParser expressions, Evaluator evaluator, ProblemDraft draft) {
        this.in = in;
        this.symbols = symbols;
        this.expressions = expressions;
        this.evaluator = evaluator;
        this.draft = draft;
    }

    /** What comes before the colon. AMPL requires a name; people leave it out. */
    private Entity label(String fallback, Entity.Role role) throws IOException {
        int following = in.peek();
        boolean named = in.kind == ModLexer.NAME
                && (following == ':' || following == '"' || following == '\'' || (following == '{' && isLabelled()));
        Entity row = new Entity(named ? in.text() : fallback, in.start, role);
        if (named) {
            in.next();
            in.accept(ModLexer.STRING);
            row.indexing = expressions.indexing();
            in.expect(':', "':'");
        }
        if (role == Entity.Role.OBJECTIVE || !row.indexing.loops().isEmpty()) {
            symbols.declareRow(row);
        }
        return row;
    }

    /** Tells <code>sum{i in I}: ...</code>, which is a name, from <code>sum{i in I} x[i]</code>. */
    private boolean isLabelled() throws IOException {
        if (Construct.iterated(in.keyword()) == null) {
            return true;
        }
        int start = in.start;
        int depth = 0;
        do {
            in.next();
            depth += in.kind == '{' ? 1 : in.kind == '}' ? -1 : 0;
        } while (depth > 0 && in.kind != ModLexer.END);
        boolean colon = in.peek() == ':';
        in.moveTo(start);
        return colon;
    }

    void objective(int place, boolean maximize) throws IOException {
        Entity entity = label("objective", Entity.Role.OBJECTIVE);
        Syntax body = expressions.parse();
        symbols.closeScope(entity.indexing);
        Object[] frame = symbols.newFrame();
        for (IndexCursor cursor = new IndexCursor(evaluator, entity.indexing, frame); cursor.next(); ) {
            Tuple subscripts = entity.indexing.member(frame);
            RowDraft objective = draft.objectives.add(subscripts.subscript(entity.name), place);
            Node value = evaluator.node(body, frame);
            objective.maximize = maximize;
            objective.add(value, 1);
            entity.put(subscripts, value);
            objectives.put(objective.name, objective);
        }
    }

    void chooseObjective() throws IOException {
        int place = in.start;
        Entity entity = symbols.findAny();
        String name = in.text();
        in.expect(ModLexer.NAME, "the name of an objective");
        if (entity != null && entity.role == Entity.Role.OBJECTIVE) {
            name = evaluator
                    .tuple(expressions.subscripts(entity, place), symbols.newFrame())
                    .subscript(name);
        }
        RowDraft chosen = objectives.get(name);
        if (chosen == null) {
            throw in.source.error(place, "expected the name of an objective, not '" + name + "'");
        }
        draft.objectives.prefer(chosen);
    }

    /** A comparison, or {@code binary = value ==> comparison [else comparison]}. */
    void constraint() throws IOException {
        Entity entity = label("c" + (draft.rowCount() + 1), Entity.Role.CONSTRAINT);
        int place = in.start;
        Comparison first = comparison();
        Comparison implied = in.accept(ModLexer.IMPLIES) ? comparison() : null;
        Comparison otherwise = implied != null && in.acceptWord("else") ? comparison() : null;
        symbols.closeScope(entity.indexing);
        Object[] frame = symbols.newFrame();
        for (IndexCursor cursor = new IndexCursor(evaluator, entity.indexing, frame); cursor.next(); ) {
            Tuple subscripts = entity.indexing.member(frame);
            entity.put(subscripts, draft.rowCount());
            RowDraft row = addRow(subscripts.subscript(entity.name), implied == null ? first : implied, frame);
            if (implied != null) {
                Row.Condition condition = condition(first, place, frame);
                row.condition = condition;
                row.conditionPlace = place;
                if (otherwise != null) {
                    RowDraft other = addRow(subscripts.subscript(entity.name + "_else"), otherwise, frame);
                    other.condition = new Row.Condition(condition.binary(), !condition.value());
                    other.conditionPlace = place;
                }
            }
        }
    }

    private Row.Condition condition(Comparison test, int place, Object[] frame) throws IOException {
        Node left = evaluator.node(test.left, frame);
        Node right = evaluator.node(test.middle, frame);
        if (test.relation != '='
                || left.operator() != Operator.VARIABLE
                || !right.isConstant()
                || (right.number() != 0 && right.number() != 1)) {
            throw in.source.error(place, "conditions are not supported, except 'binary = 0' and 'binary = 1'");
        }
        return new Row.Condition(left.column(), right.number() == 1);
    }

    private RowDraft addRow(String name, Comparison comparison, Object[] frame) throws IOException {
        RowDraft row = draft.addRow(name);
        int relation = comparison.relation;
        Node left = evaluator.node(comparison.left, frame);
        Node middle = evaluator.node(comparison.middle, frame);
        if (comparison.right == null) {
            row.compare(left, relation != ModLexer.AT_LEAST, relation != ModLexer.AT_MOST, middle);
            return row;
        }
        if (!left.isConstant()) {
            throw malformedRange(comparison.left.place);
        }
        double right = evaluator.number(comparison.right, frame);
        row.add(middle, 1);
        row.lower = relation == ModLexer.AT_MOST ? left.number() : right;
        row.upper = relation == ModLexer.AT_MOST ? right : left.number();
        return row;
    }

    private Comparison comparison() throws IOException {
        Syntax left = expressions.parse();
        if (!atRelation()) {
            throw in.expected("an operator, '<=', '>=' or '='");
        }
        int relation = in.kind;
        in.next();
        Syntax middle = expressions.parse();
        if (!atRelation()) {
            return new Comparison(left, relation, middle, null);
        }
        if (in.kind != relation || relation == '=') {
            throw malformedRange(in.start);
        }
        in.next();
        return new Comparison(left, relation, middle, expressions.parse());
    }

    private ModelFormatException malformedRange(int place) {
        return in.source.error(
                place, "a range has the form 'constant <= expression <= constant', or the same with '>='");
    }

    /** It moves past the comma that MathProg allows before one. */
    private boolean atRelation() throws IOException {
        if (in.kind == ',' && (in.peek() == '<' || in.peek() == '>' || in.peek() == '=')) {
            in.next();
        }
        return in.kind == ModLexer.AT_MOST || in.kind == ModLexer.AT_LEAST || in.kind == '=';
    }
}
