package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import io.minlp.internal.expression.Node;
import io.minlp.internal.linalg.IntList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parses expressions by operator precedence, with stacks of its own. Outside indexing expressions it evaluates as it
 * goes, so that a scalar model keeps no syntax tree, and its depth costs no recursion.
 */
final class ModExpressionParser {
    /** Whether a variable stands for its value, as in a command, which must not be evaluated while it is parsed. */
    boolean inCommand;

    /** Set whenever a command names a variable. */
    boolean namesVariable;

    private final ModLexer in;
    private final Symbols symbols;
    private final Evaluator evaluator;
    private final OperandParser primaries;

    private final List<Syntax> operands = new ArrayList<>();
    private final List<Construct> operators = new ArrayList<>();
    private final IntList places = new IntList();

    /** For each open parenthesis, the operands that were there before it. */
    private final IntList groupStarts = new IntList();

    /** For each open call its function, and for each iterated operator its indexing. */
    private final List<Object> details = new ArrayList<>();

    /** How many parentheses of the innermost expression are open. */
    private int openGroups;

    /** How many of its conditions are. Outside both, a comparison ends the expression. */
    private int openConditions;

    /** What the latest comparison or logical operator gave, which may be a literal by now. */
    private @Nullable Syntax lastCondition;

    private @Nullable Ampersands ampersands;

    ModExpressionParser(ModLexer in, Symbols symbols, Evaluator evaluator) {
        this.in = in;
        this.symbols = symbols;
        this.evaluator = evaluator;
        this.primaries = new OperandParser(in, symbols, this);
    }

    /** Parses up to the first token that cannot continue the expression; a comparison cannot. */
    Syntax parse() throws IOException {
        return parse(0);
    }

    /** The same, with comparisons and logic. */
    Syntax condition() throws IOException {
        return parse(1);
    }

    Syntax set() throws IOException {
        Syntax set = parse();
        if (set.dimension == 0) {
            throw in.source.error(set.place, "expected a set");
        }
        return set;
    }

    /** The indexing expression that comes next, if any. The caller closes its scope. */
    Indexing indexing() throws IOException {
        return in.kind == '{' ? primaries.indexing() : Indexing.SCALAR;
    }

    /** The subscripts that come next, as many as the entity has. */
    Syntax[] subscripts(Entity entity, int place) throws IOException {
        return primaries.subscripts(entity, place);
    }

    Entity.Use use(Entity entity) throws IOException {
        return primaries.use(entity);
    }

    /** Forgets what a statement that has been given up has left open. */
    void reset() {
        operands.clear();
        operators.clear();
        places.clear();
        groupStarts.clear();
        details.clear();
        symbols.closeAllScopes();
    }

    private Syntax parse(int conditions) throws IOException {
        int outerGroups = openGroups;
        int outerConditions = openConditions;
        openGroups = 0;
        openConditions = conditions;
        operators.add(Construct.START);
        places.add(in.start);
        do {
            readOperand();
            while (in.kind == ')' && openGroups > 0) {
                closeGroup();
            }
        } while (readOperator());
        reduceFrom(Construct.OR);
        if (top() != Construct.START) {
            throw unclosed();
        }
        popOperator();
        openGroups = outerGroups;
        openConditions = outerConditions;
        return pop();
    }

    private ModelFormatException unclosed() {
        return in.expected(top() == Construct.IF ? "an operator or 'then'" : "an operator or ')'");
    }

    private void readOperand() throws IOException {
        while (true) {
            if (in.kind == '(') {
                openGroup(Construct.TUPLE);
            } else if (in.kind == '-') {
                push(Construct.NEGATE);
            } else if (in.kind == '!' && inCondition()) {
                push(Construct.NOT);
            } else if (!in.accept('+') && (in.kind != ModLexer.NAME || !readPrefixWord())) {
                operands.add(primaries.parse());
                return;
            }
        }
    }

    /** A declared name hides a keyword, but not a function. */
    private boolean readPrefixWord() throws IOException {
        int following = in.peek();
        if (following != '(' && symbols.isKnown()) {
            return false;
        }
        String word = in.keyword();
        Construct iterated = following == '{' ? Construct.iterated(word) : null;
        if (word.equals("if")) {
            openConditions++;
            push(Construct.IF);
        } else if (word.equals("not") && inCondition()) {
            push(Construct.NOT);
        } else if (iterated != null) {
            push(iterated);
            details.add(primaries.indexing());
        } else if (following == '(') {
            if (in.unsupportedFeature() != null) {
                throw in.expected("a function");
            }
            if (word.equals("uniform01") || word.equals("normal01") || word.equals("irand224")) {
                throw in.error("random numbers are not supported");
            }
            if (word.equals("gmtime")) {
                throw in.error("the function 'gmtime' is not supported, since a model must read the same each time");
            }
            details.add(word);
            openGroup(Construct.CALL);
            in.next();
        } else {
            return false;
        }
        return true;
    }

    private boolean inCondition() {
        return openConditions > 0 || openGroups > 0;
    }

    /** A run of additions stays on the stack, to become one sum. A power groups from the right. */
    private boolean readOperator() throws IOException {
        if (in.kind == ',' && openGroups > 0) {
            reduceFrom(Construct.OR);
            if (top() == Construct.IF) {
                throw unclosed();
            }
            in.next();
            return true;
        }
        Construct operator = in.kind == '&' && joinsConditions() ? Construct.AND : Construct.infix(in);
        if (operator == null || (operator.precedence < Construct.THEN.precedence && !inCondition())) {
            return false;
        }
        if (operator == Construct.THEN || operator == Construct.ELSE) {
            return openBranch(operator);
        }
        if (operator == Construct.BY) {
            reduceFrom(Construct.CONCATENATE);
            return continueAs(Construct.RANGE, operator);
        }
        if (operator.precedence == Construct.EQUAL.precedence) {
            continueChain();
        } else if (operator.precedence == Construct.PLUS.precedence) {
            reduceFrom(Construct.SUM);
        } else if (operator != Construct.POWER) {
            reduceFrom(operator == Construct.LESS ? Construct.PLUS : operator);
        }
        push(operator);
        if (operator == Construct.NOT_IN || operator == Construct.NOT_WITHIN) {
            in.next();
        }
        return true;
    }

    /** As a join, the ampersand in {@code a > 1 & b < 2} would make a chain that compares a with a string. */
    private boolean joinsConditions() throws IOException {
        int waiting = operators.size() - 1;
        while (operators.get(waiting).precedence >= Construct.UNION.precedence) {
            waiting--;
        }
        boolean afterCondition = operators.get(waiting).precedence == Construct.EQUAL.precedence
                || operands.get(operands.size() - 1).equals(lastCondition);
        if (!afterCondition || !inCondition()) {
            return false;
        }
        if (ampersands == null) {
            ampersands = new Ampersands(in);
        }
        return ampersands.precedesCondition();
    }

    /** An 'else' belongs to the nearest 'then' that has none, or else to the statement. */
    private boolean openBranch(Construct branch) throws IOException {
        reduceFrom(branch == Construct.THEN ? Construct.OR : Construct.UNION);
        while (top() == Construct.ELSE) {
            reduce();
            reduceFrom(Construct.UNION);
        }
        openConditions -= branch == Construct.THEN && top() == Construct.IF ? 1 : 0;
        return continueAs(branch == Construct.THEN ? Construct.IF : Construct.THEN, branch);
    }

    /** Turns the waiting operator, if it is the expected one, into that with one more operand. */
    private boolean continueAs(Construct expected, Construct longer) throws IOException {
        if (top() != expected) {
            return false;
        }
        operators.set(operators.size() - 1, longer);
        in.next();
        return true;
    }

    /** Reads {@code a <= b <= c} as {@code a <= b and b <= c}. */
    private void continueChain() throws IOException {
        reduceFrom(Construct.THEN);
        if (top().precedence == Construct.EQUAL.precedence) {
            Syntax middle = pop();
            if (middle.detail instanceof Node node) {
                middle = Syntax.literal(evaluator.build.share(node), middle.place);
            }
            operands.add(middle);
            reduce();
            operators.add(Construct.CHAIN);
            places.add(in.start);
            operands.add(middle);
        }
    }

    /** Applies the waiting operators that bind at least as tightly as this one. */
    private void reduceFrom(Construct least) throws IOException {
        while (top().precedence >= least.precedence) {
            if (top().precedence == Construct.PLUS.precedence) {
                reduceAdditions();
            } else {
                reduce();
            }
        }
    }

    private void reduceAdditions() throws IOException {
        int run = 0;
        while (operators.get(operators.size() - 1 - run).precedence == Construct.PLUS.precedence) {
            run++;
        }
        int place = places.get(places.size() - run);
        double[] signs = new double[run + 1];
        signs[0] = 1;
        for (int k = run; k > 0; k--) {
            signs[k] = popOperator() == Construct.PLUS ? 1 : -1;
        }
        operands.add(combine(Construct.PLUS, place, signs, pop(run + 1)));
    }

    private void reduce() throws IOException {
        int place = places.get(places.size() - 1);
        Construct operator = popOperator();
        Syntax result = switch (operator) {
            case SUM, PROD, MIN, MAX, FORALL, EXISTS, SETOF -> {
                Indexing indexing = (Indexing) details.remove(details.size() - 1);
                symbols.closeScope(indexing);
                yield combine(operator, place, indexing, pop(1));
            }
            case NEGATE, NOT -> combine(operator, place, operator, pop(1));
            case ELSE, BY -> combine(operator, place, operator, pop(3));
            default -> combine(operator, place, operator, pop(2));
        };
        lastCondition = operator.isLogical() ? result : lastCondition;
        operands.add(result);
    }

    private void openGroup(Construct group) throws IOException {
        groupStarts.add(operands.size());
        openGroups++;
        push(group);
    }

    private void closeGroup() throws IOException {
        reduceFrom(Construct.OR);
        if (top() == Construct.IF) {
            throw unclosed();
        }
        openGroups--;
        int count = operands.size() - groupStarts.removeLast();
        int place = places.get(places.size() - 1);
        if (popOperator() == Construct.CALL) {
            operands.add(combine(Construct.CALL, place, details.remove(details.size() - 1), pop(count)));
        } else if (count > 1) {
            operands.add(combine(Construct.TUPLE, place, Construct.TUPLE, pop(count)));
        }
        in.next();
    }

    /** Makes an expression of its parts, or their value where that can be had now and is needed only once. */
    Syntax combine(Construct construct, int place, Object detail, Syntax[] parts) throws IOException {
        Syntax syntax = new Syntax(construct, place, detail, parts);
        boolean literals = parts.length > 0;
        for (Syntax part : parts) {
            literals &= part.isLiteral();
        }
        syntax.closed = syntax.lowestSlot >= symbols.dummyCount();
        if (!literals || construct.precedence < Construct.PLUS.precedence) {
            syntax.dimension = Dimensions.of(syntax, in.source);
        }
        if (!literals
                || inCommand
                || symbols.inScope()
                || syntax.dimension > 0
                || construct == Construct.TUPLE
                || construct == Construct.REFERENCE
                || detail instanceof Indexing) {
            return syntax;
        }
        try {
            return Syntax.literal(evaluator.value(syntax, Evaluator.NO_DUMMIES), Math.min(place, parts[0].place));
        } catch (ModelFormatException fault) {
            // It may stand in a branch that is not taken. If not, it fails again when its value is needed.
            if (symbols.isIndexed() || operators.contains(Construct.THEN) || operators.contains(Construct.ELSE)) {
                return syntax;
            }
            throw fault;
        }
    }

    private void push(Construct operator) throws IOException {
        operators.add(operator);
        places.add(in.start);
        in.next();
    }

    private Construct top() {
        return operators.get(operators.size() - 1);
    }

    private Construct popOperator() {
        places.removeLast();
        return operators.remove(operators.size() - 1);
    }

    private Syntax pop() {
        return operands.remove(operands.size() - 1);
    }

    private Syntax[] pop(int count) {
        Syntax[] parts = new Syntax[count];
        for (int k = count - 1; k >= 0; k--) {
            parts[k] = pop();
        }
        return parts;
    }
}
