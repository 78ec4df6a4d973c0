package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.format.draft.Conditions;
import io.minlp.internal.format.draft.NodeAlgebra;
import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives an expression its value, which is a node or a string, for the dummy indices in a frame. */
final class Evaluator {
    static final Object[] NO_DUMMIES = {};

    /** The members of sets that a model may visit: some ten for each nonzero that a large heap holds. */
    static final long MOST_STEPS = 200_000_000;

    /** A string that doubles would fill the heap between two polls of the time limit. */
    private static final int LONGEST_STRING = 1_000_000;

    private static final Node TRUE = Node.constant(1);

    final Source source;
    final NodeAlgebra build;

    /** Whether a variable stands for its value. */
    boolean readsValues;

    private final Symbols symbols;
    private final ProblemDraft draft;
    private final Conditions conditions;
    private long steps;

    // A scalar model needs none of these, and a cold JVM is spared their classes.
    private @Nullable SetEvaluator sets;
    private @Nullable EntityValues entities;
    private @Nullable Suffixes suffixes;

    Evaluator(Source source, Symbols symbols, ProblemDraft draft) {
        this.source = source;
        this.symbols = symbols;
        this.draft = draft;
        this.build = draft.algebra;
        this.conditions = new Conditions(build);
    }

    SetEvaluator sets() {
        if (sets == null) {
            sets = new SetEvaluator(this);
        }
        return sets;
    }

    EntityValues entities() {
        if (entities == null) {
            entities = new EntityValues(this, symbols);
        }
        return entities;
    }

    Suffixes suffixes() {
        if (suffixes == null) {
            suffixes = new Suffixes(source, draft);
        }
        return suffixes;
    }

    /** Counts one member against the limit, and now and then asks whether to stop. */
    void step(int place) throws IOException {
        source.reach(place);
        requireRoom(1, place);
        steps++;
    }

    void requireRoom(double members, int place) throws ModelFormatException {
        if (steps + members > MOST_STEPS) {
            throw source.error(place, "the model expands beyond the limit of " + MOST_STEPS + " set members visited");
        }
    }

    Node node(Syntax syntax, Object[] frame) throws IOException {
        Object value = value(syntax, frame);
        if (value instanceof Node node) {
            return node;
        }
        double number = Atoms.number(value);
        if (Double.isNaN(number)) {
            throw source.error(syntax.place, "expected a number, not the string '" + value + "'");
        }
        return Node.constant(number);
    }

    /** The value of an expression without variables. It may be infinite. */
    double number(Syntax syntax, Object[] frame) throws IOException {
        return constant(node(syntax, frame), syntax);
    }

    private double constant(Node value, Syntax syntax) throws ModelFormatException {
        if (!value.isConstant() || Double.isNaN(value.number())) {
            throw source.error(syntax.place, "expected a constant");
        }
        return value.number();
    }

    boolean holds(Syntax syntax, Object[] frame) throws IOException {
        return number(syntax, frame) != 0;
    }

    Object atom(Syntax syntax, Object[] frame) throws IOException {
        return syntax.construct == Construct.DUMMY
                ? frame[(Integer) syntax.detail]
                : toAtom(value(syntax, frame), syntax);
    }

    private Object toAtom(Object value, Syntax syntax) throws ModelFormatException {
        return value instanceof Node node ? Atoms.of(constant(node, syntax)) : value;
    }

    private static Object toValue(Object atom) {
        return atom instanceof Double number ? Node.constant(number) : atom;
    }

    String text(Syntax syntax, Object[] frame) throws IOException {
        return Atoms.text(atom(syntax, frame));
    }

    Tuple tuple(Syntax[] components, Object[] frame) throws IOException {
        Object[] atoms = new Object[components.length];
        for (int k = 0; k < atoms.length; k++) {
            atoms[k] = atom(components[k], frame);
        }
        return new Tuple(atoms);
    }

    /** A tuple, or a single value, as the member of a set. */
    Tuple member(Syntax syntax, Object[] frame) throws IOException {
        return syntax.construct == Construct.TUPLE ? tuple(syntax.operands, frame) : Tuple.of(atom(syntax, frame));
    }

    Node[] nodes(Syntax[] parts, Object[] frame) throws IOException {
        Node[] nodes = new Node[parts.length];
        for (int k = 0; k < nodes.length; k++) {
            nodes[k] = node(parts[k], frame);
        }
        return nodes;
    }

    Object value(Syntax syntax, Object[] frame) throws IOException {
        return syntax.isLiteral() ? syntax.detail : compute(syntax, frame);
    }

    private Object compute(Syntax syntax, Object[] frame) throws IOException {
        if (syntax.dimension > 0) {
            throw source.error(syntax.place, "expected a number or a string, not a set");
        }
        Syntax[] parts = syntax.operands;
        return switch (syntax.construct) {
            case DUMMY -> toValue(frame[(Integer) syntax.detail]);
            case REFERENCE -> reference((Entity.Use) syntax.detail, tuple(parts, frame), syntax.place);
            case CALL -> Builtins.call(this, syntax, frame);
            case PLUS -> NodeAlgebra.sum(nodes(parts, frame), (double[]) syntax.detail);
            case NEGATE -> NodeAlgebra.scale(node(parts[0], frame), -1);
            case TIMES, OVER, POWER, LESS, DIV, MOD -> arithmetic(syntax, node(parts[0], frame), node(parts[1], frame));
            case CONCATENATE -> join(text(parts[0], frame), text(parts[1], frame), syntax.place);
            case SUM, PROD, MIN, MAX -> iterate(syntax, frame);
            case FORALL, EXISTS -> quantify(syntax, frame);
            case THEN, ELSE -> choose(parts, frame);
            case NOT -> conditions.not(node(parts[0], frame));
            case AND, CHAIN, OR -> connect(syntax, frame);
            case BELOW, AT_MOST, EQUAL, AT_LEAST, ABOVE, UNEQUAL -> compare(syntax, frame);
            case IN, NOT_IN ->
                truth(sets().contains(parts[1], member(parts[0], frame), frame) == (syntax.construct == Construct.IN));
            case WITHIN, NOT_WITHIN ->
                truth((sets().outsider(sets().members(parts[0], frame), parts[1], frame) == null)
                        == (syntax.construct == Construct.WITHIN));
            default -> throw source.error(syntax.place, "expected one value, not a tuple; write decimals with a point");
        };
    }

    /** The value of one member of anything but a set. */
    Object reference(Entity.Use use, Tuple subscripts, int place) throws IOException {
        Entity entity = use.entity();
        Object member = entities().member(entity, subscripts, place);
        if (entity.role == Entity.Role.PARAMETER) {
            return toValue(member);
        }
        boolean variable = entity.role == Entity.Role.VARIABLE || entity.role == Entity.Role.DEFINED_VARIABLE;
        return variable && use.suffix().isEmpty() && !readsValues
                ? member
                : Node.constant(suffixes().value(use, member, readsValues, place));
    }

    private String join(String left, String right, int place) throws ModelFormatException {
        if (left.length() + right.length() > LONGEST_STRING) {
            throw source.error(place, "joining makes a string of more than " + LONGEST_STRING + " characters");
        }
        return left + right;
    }

    private Node arithmetic(Syntax syntax, Node left, Node right) throws IOException {
        source.reach(syntax.place);
        return switch (syntax.construct) {
            case TIMES -> build.product(left, right);
            case OVER -> build.quotient(left, right);
            case POWER -> build.power(left, right);
            case LESS -> build.extremum(Operator.MAX, NodeAlgebra.sum(left, right, -1), Node.ZERO);
            default -> {
                if (!left.isConstant() || !right.isConstant()) {
                    throw source.error("'div' and 'mod' of variables are not supported");
                }
                if (syntax.construct == Construct.DIV) {
                    yield Node.constant(
                            Builtins.truncate(build.quotient(left, right).number()));
                }
                double divisor = right.number();
                double rest = divisor == 0 ? left.number() : left.number() % divisor;
                yield Node.constant(rest != 0 && divisor != 0 && (rest < 0) != (divisor < 0) ? rest + divisor : rest);
            }
        };
    }

    private Node iterate(Syntax syntax, Object[] frame) throws IOException {
        List<Node> found = new ArrayList<>();
        for (IndexCursor cursor = new IndexCursor(this, (Indexing) syntax.detail, frame); cursor.next(); ) {
            found.add(node(syntax.operands[0], frame));
        }
        Node[] terms = found.toArray(new Node[0]);
        source.reach(syntax.place);
        if (syntax.construct == Construct.SUM || syntax.construct == Construct.PROD) {
            return syntax.construct == Construct.SUM ? NodeAlgebra.sum(terms) : build.product(terms);
        }
        if (terms.length == 0) {
            throw source.error("an empty set has no minimum and no maximum");
        }
        return build.extremum(syntax.construct == Construct.MAX ? Operator.MAX : Operator.MIN, terms);
    }

    private Node quantify(Syntax syntax, Object[] frame) throws IOException {
        boolean decisive = syntax.construct == Construct.EXISTS;
        for (IndexCursor cursor = new IndexCursor(this, (Indexing) syntax.detail, frame); cursor.next(); ) {
            if (holds(syntax.operands[0], frame) == decisive) {
                return truth(decisive);
            }
        }
        return truth(!decisive);
    }

    /** A constant condition guards its branches: the one not taken need have no value. */
    private Object choose(Syntax[] parts, Object[] frame) throws IOException {
        Node condition = node(parts[0], frame);
        if (condition.isConstant()) {
            int branch = constant(condition, parts[0]) != 0 ? 1 : 2;
            return branch < parts.length ? value(parts[branch], frame) : Node.ZERO;
        }
        Node whenTrue = node(parts[1], frame);
        return conditions.choose(condition, whenTrue, parts.length > 2 ? node(parts[2], frame) : Node.ZERO);
    }

    private Node connect(Syntax syntax, Object[] frame) throws IOException {
        boolean either = syntax.construct == Construct.OR;
        Node first = node(syntax.operands[0], frame);
        if (first.isConstant() && (first.number() != 0) == either) {
            return truth(either);
        }
        Node second = node(syntax.operands[1], frame);
        return either ? conditions.or(first, second) : conditions.and(first, second);
    }

    private Node compare(Syntax syntax, Object[] frame) throws IOException {
        Object left = value(syntax.operands[0], frame);
        Object right = value(syntax.operands[1], frame);
        if (left instanceof Node first
                && right instanceof Node second
                && !(first.isConstant() && second.isConstant())) {
            source.reach(syntax.place);
            return conditions.compare(first, Conditions.Relation.valueOf(syntax.construct.name()), second);
        }
        return truth(syntax.construct.holds(toAtom(left, syntax), toAtom(right, syntax)));
    }

    private static Node truth(boolean value) {
        return value ? TRUE : Node.ZERO;
    }
}
