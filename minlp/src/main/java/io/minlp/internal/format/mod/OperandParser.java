package io.minlp.internal.format.mod;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Parses what operators work on: literals, names with their subscripts, and what stands between braces. */
final class OperandParser {
    private final ModLexer in;
    private final Symbols symbols;
    private final ModExpressionParser expressions;

    OperandParser(ModLexer in, Symbols symbols, ModExpressionParser expressions) {
        this.in = in;
        this.symbols = symbols;
        this.expressions = expressions;
    }

    Syntax parse() throws IOException {
        return switch (in.kind) {
            case ModLexer.NUMBER -> take(Syntax.number(in.number, in.start));
            case ModLexer.STRING -> take(Syntax.literal(in.string(), in.start));
            case ModLexer.NAME -> named();
            case '{' -> {
                Syntax set = braces();
                if (set.detail instanceof Indexing indexing) {
                    symbols.closeScope(indexing);
                }
                yield expressions.combine(set.construct, set.place, set.detail, set.operands);
            }
            default -> throw in.expected("a number, a name or '('");
        };
    }

    private Syntax take(Syntax token) throws IOException {
        in.next();
        return token;
    }

    private Syntax named() throws IOException {
        int place = in.start;
        int slot = symbols.findDummy();
        if (slot >= 0) {
            Syntax dummy = new Syntax(Construct.DUMMY, place, slot);
            dummy.lowestSlot = slot;
            return take(dummy);
        }
        Entity entity = symbols.find();
        if (entity == null && in.atWord("infinity")) {
            return take(Syntax.number(Double.POSITIVE_INFINITY, place));
        }
        if (entity == null && in.peek() == '{') {
            throw in.error("the operator " + in.quote() + " is not supported");
        }
        entity = entity == null ? symbols.require() : entity;
        in.next();
        Syntax[] subscripts = subscripts(entity, place);
        Object known = subscripts.length == 0 ? entity.member(Tuple.EMPTY) : null;
        if (known != null && in.kind != '.' && !expressions.inCommand) {
            if (entity.role == Entity.Role.PARAMETER) {
                return known instanceof Double number ? Syntax.number(number, place) : Syntax.literal(known, place);
            }
            if (entity.role == Entity.Role.VARIABLE || entity.role == Entity.Role.DEFINED_VARIABLE) {
                return Syntax.literal(known, place);
            }
        }
        return expressions.combine(Construct.REFERENCE, place, use(entity), subscripts);
    }

    Syntax[] subscripts(Entity entity, int place) throws IOException {
        Syntax[] subscripts = Syntax.NONE;
        if (in.accept('[')) {
            subscripts = list(expressions.parse());
            in.expect(']', "',' or ']'");
        }
        if (subscripts.length != entity.arity()) {
            String needed = entity.arity() == 1 ? "1 subscript" : entity.arity() + " subscripts";
            throw in.source.error(place, "'" + entity.name + "' takes " + needed + ", not " + subscripts.length);
        }
        return subscripts;
    }

    private Syntax[] list(Syntax first) throws IOException {
        List<Syntax> items = new ArrayList<>();
        items.add(first);
        while (in.accept(',')) {
            items.add(expressions.parse());
        }
        return items.toArray(Syntax.NONE);
    }

    /** An entity with the suffix that comes next, if any. */
    Entity.Use use(Entity entity) throws IOException {
        expressions.namesVariable |= !entity.isData();
        if (entity.isData() || !in.accept('.')) {
            return new Entity.Use(entity, "");
        }
        String suffix = in.keyword();
        if (!Suffixes.NAMES.contains(suffix)) {
            throw in.error("the suffix " + in.quote() + " is not supported, only " + String.join(", ", Suffixes.NAMES));
        }
        in.next();
        return new Entity.Use(entity, suffix);
    }

    /** Parses from an opening brace, and leaves the dummy indices in scope. */
    Indexing indexing() throws IOException {
        Syntax set = braces();
        if (set.detail instanceof Indexing indexing) {
            return indexing;
        }
        symbols.openScope();
        Indexing.Loop loop = unnamed(expressions.combine(set.construct, set.place, set.detail, set.operands));
        return new Indexing(List.of(loop), null, loop.firstSlot(), loop.set().dimension);
    }

    /** A list of members, or else an indexing expression, whose scope stays open. */
    private Syntax braces() throws IOException {
        int place = in.start;
        int firstSlot = symbols.dummyCount();
        in.next();
        if (in.accept('}')) {
            return new Syntax(Construct.LISTED_SET, place, Construct.LISTED_SET);
        }
        symbols.openScope();
        List<Indexing.Loop> loops = new ArrayList<>();
        do {
            if (atPattern()) {
                loops.add(pattern());
                continue;
            }
            Syntax item = expressions.parse();
            if (item.dimension == 0 && !loops.isEmpty()) {
                // MathProg takes the rest as the members of one more set.
                item = expressions.combine(Construct.LISTED_SET, item.place, Construct.LISTED_SET, list(item));
            } else if (item.dimension == 0) {
                Syntax[] members = list(item);
                in.expect('}', "',' or '}'");
                symbols.closeScope(firstSlot);
                return new Syntax(Construct.LISTED_SET, place, Construct.LISTED_SET, members);
            }
            loops.add(unnamed(item));
        } while (in.accept(','));
        Syntax condition = in.accept(':') ? expressions.condition() : null;
        in.expect('}', condition == null ? "',', ':' or '}'" : "an operator or '}'");
        Indexing indexing = new Indexing(loops, condition, firstSlot, symbols.dummyCount() - firstSlot);
        return new Syntax(Construct.INDEXED_SET, place, indexing);
    }

    private Indexing.Loop unnamed(Syntax set) {
        Indexing.Loop loop = new Indexing.Loop(set, 0, List.of(), symbols.dummyCount());
        for (int k = 0; k < set.dimension; k++) {
            symbols.addDummy("");
        }
        return loop;
    }

    /** Whether a name, or something in parentheses, comes before an 'in'. */
    private boolean atPattern() throws IOException {
        if (in.kind != '(') {
            return in.kind == ModLexer.NAME && in.precedesWord("in");
        }
        int start = in.start;
        int depth = 0;
        do {
            depth += in.kind == '(' ? 1 : in.kind == ')' ? -1 : 0;
            in.next();
        } while (depth > 0 && in.kind != ModLexer.END);
        boolean pattern = in.atWord("in");
        in.moveTo(start);
        return pattern;
    }

    /** In a tuple, a new name is a dummy index, and anything else picks the members that have its value. */
    private Indexing.Loop pattern() throws IOException {
        boolean tuple = in.accept('(');
        List<String> names = new ArrayList<>();
        List<Syntax> bound = new ArrayList<>();
        int boundPositions = 0;
        do {
            if (tuple && (in.kind != ModLexer.NAME || symbols.isKnown() || (in.peek() != ',' && in.peek() != ')'))) {
                boundPositions |= 1 << (names.size() + bound.size());
                bound.add(expressions.parse());
            } else if (symbols.findDummy() >= 0 || names.contains(in.text())) {
                throw in.error("the dummy index " + in.quote() + " is already in use");
            } else {
                names.add(in.text());
                in.next();
            }
        } while (tuple && in.accept(','));
        if (tuple) {
            in.expect(')', "',' or ')'");
        }
        in.next();
        Syntax set = expressions.set();
        Dimensions.require(set, names.size() + bound.size(), in.source);
        Indexing.Loop loop = new Indexing.Loop(set, boundPositions, bound, symbols.dummyCount());
        for (String name : names) {
            symbols.addDummy(name);
        }
        return loop;
    }
}
