package io.minlp.internal.format.mod;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Parses {@code check}, {@code for}, {@code display}, {@code printf} and {@code table}. */
final class CommandParser {
    private final ModLexer in;
    private final Symbols symbols;
    private final ModExpressionParser expressions;

    CommandParser(ModLexer in, Symbols symbols, ModExpressionParser expressions) {
        this.in = in;
        this.symbols = symbols;
        this.expressions = expressions;
    }

    /** Parses one command, with its semicolon. */
    ModCommand parse() throws IOException {
        int place = in.start;
        String word = in.keyword();
        if (!List.of("check", "for", "display", "printf", "table").contains(word)) {
            throw in.expected("'check', 'display', 'printf', 'table' or 'for', which alone are supported in a loop");
        }
        in.next();
        if (word.equals("table")) {
            in.expect(ModLexer.NAME, "the table's name");
            in.accept(ModLexer.STRING);
        } else if (word.equals("for") && in.kind != '{') {
            throw in.expected("'{'");
        }
        Indexing indexing = expressions.indexing();
        in.accept(':');
        ModCommand command = switch (word) {
            case "check" -> new ModCommand.Check(indexing, expressions.condition(), place);
            case "for" -> new ModCommand.Repeat(indexing, body());
            case "display" -> display(indexing);
            case "printf" -> print(indexing);
            default -> table(indexing);
        };
        symbols.closeScope(indexing);
        if (!word.equals("for") && in.kind != ModLexer.END) {
            in.expect(';', "an operator or ';'");
        }
        return command;
    }

    private List<ModCommand> body() throws IOException {
        if (!in.accept('{')) {
            return List.of(parse());
        }
        List<ModCommand> body = new ArrayList<>();
        while (!in.accept('}')) {
            if (!in.accept(';')) {
                body.add(parse());
            }
        }
        return body;
    }

    private ModCommand display(Indexing indexing) throws IOException {
        List<Syntax> items = new ArrayList<>();
        do {
            Entity entity = in.kind == ModLexer.NAME && symbols.findDummy() < 0 ? symbols.findAny() : null;
            if (entity != null && entity.arity() > 0 && in.peek() != '[') {
                int place = in.start;
                in.next();
                items.add(new Syntax(Construct.REFERENCE, place, expressions.use(entity)));
            } else {
                items.add(expressions.condition());
            }
            Syntax last = items.get(items.size() - 1);
            if (last.construct == Construct.ABOVE
                    && last.operands[1].isLiteral()
                    && last.operands[1].detail instanceof String) {
                throw in.error("sending 'display' to a file is not supported; use 'printf'");
            }
        } while (in.accept(','));
        return new ModCommand.Display(indexing, items);
    }

    private ModCommand print(Indexing indexing) throws IOException {
        Syntax format = expressions.parse();
        List<Syntax> arguments = new ArrayList<>();
        if (format.construct == Construct.TUPLE) {
            arguments.addAll(List.of(format.operands));
            format = arguments.remove(0);
        }
        while (in.accept(',')) {
            arguments.add(expressions.parse());
        }
        boolean redirected = in.accept('>');
        boolean append = redirected && in.accept('>');
        return new ModCommand.Print(indexing, format, arguments, redirected ? expressions.parse() : null, append);
    }

    private ModCommand table(Indexing indexing) throws IOException {
        boolean output = in.acceptWord("out");
        if (!output && (!indexing.loops().isEmpty() || !in.acceptWord("in"))) {
            throw in.expected(indexing.loops().isEmpty() ? "'IN' or 'OUT'" : "'OUT'");
        }
        if (in.kind != ModLexer.STRING || !in.string().equalsIgnoreCase("CSV")) {
            throw in.error("the table driver " + in.text() + " is not supported, only \"CSV\"");
        }
        in.next();
        in.accept(',');
        Syntax file = expressions.parse();
        in.expect(':', "':'");
        if (!output) {
            return tableIn(file);
        }
        List<Syntax> values = new ArrayList<>();
        List<String> fields = new ArrayList<>();
        do {
            String name = in.kind == ModLexer.NAME ? in.text() : null;
            values.add(expressions.parse());
            if (name == null && in.kind != '~') {
                throw in.expected("'~' and the name of a field");
            }
            fields.add(in.accept('~') ? field() : Objects.requireNonNull(name));
        } while (in.accept(','));
        return new ModCommand.TableOut(indexing, file, values, fields);
    }

    private ModCommand tableIn(Syntax file) throws IOException {
        int place = in.start;
        Entity set = in.kind == '[' ? null : target(Entity.Role.SET);
        if (set != null) {
            in.next();
            in.expect('<', "'<-'");
            in.expect('-', "'<-'");
        }
        in.expect('[', "'['");
        List<String> keys = new ArrayList<>();
        do {
            keys.add(field());
        } while (in.accept(','));
        in.expect(']', "',' or ']'");
        if (set != null && (set.arity() > 0 || set.dimension != keys.size())) {
            throw in.source.error(place, "these keys need a set of dimension " + keys.size() + " without subscripts");
        }
        List<Entity> parameters = new ArrayList<>();
        List<String> fields = new ArrayList<>();
        while (in.accept(',')) {
            Entity parameter = target(Entity.Role.PARAMETER);
            if (parameter.arity() != keys.size()) {
                throw in.error(in.quote() + " must have one subscript for each key, and so " + keys.size());
            }
            parameters.add(parameter);
            String namesake = field();
            fields.add(in.accept('~') ? field() : namesake);
        }
        return new ModCommand.TableIn(file, set, keys, parameters, fields);
    }

    private Entity target(Entity.Role role) throws IOException {
        Entity entity = symbols.require();
        if (entity.role != role) {
            throw in.expected(role == Entity.Role.SET ? "a set" : "a parameter");
        }
        return entity;
    }

    private String field() throws IOException {
        String field = in.kind == ModLexer.STRING ? in.string() : in.text();
        in.expect(in.kind == ModLexer.STRING ? ModLexer.STRING : ModLexer.NAME, "the name of a field");
        return field;
    }
}
