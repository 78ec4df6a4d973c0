package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the members of sets and parameters when they are first needed, and checks them against their declaration. */
final class EntityValues {
    /** Definitions within definitions that the Java stack is trusted with. */
    private static final int DEEPEST = 40;

    private record Need(Entity entity, Tuple subscripts, int place) {}

    /** Unwinds a long recursion, which then starts again from further down. */
    private static final class Postponed extends RuntimeException {
        private static final long serialVersionUID = 1;

        final transient Need need;

        Postponed(Need need) {
            super(null, null, false, false);
            this.need = need;
        }
    }

    private final Evaluator evaluator;
    private final Symbols symbols;
    private final Source source;
    private int depth;

    EntityValues(Evaluator evaluator, Symbols symbols) {
        this.evaluator = evaluator;
        this.symbols = symbols;
        this.source = evaluator.source;
    }

    /** The member of any entity; the place is where the model asks for it. */
    Object member(Entity entity, Tuple subscripts, int place) throws IOException {
        Object known = entity.member(subscripts);
        if (known != null) {
            return known;
        }
        if (!entity.isData()) {
            throw source.error(
                    place, subscripts.size() == 0 ? circular(entity, subscripts) : outside(entity, subscripts));
        }
        Need need = new Need(entity, subscripts, place);
        if (depth >= DEEPEST) {
            throw new Postponed(need);
        }
        try {
            return compute(need);
        } catch (Postponed postponed) {
            if (depth > 0) {
                // Going on from halfway leaves room, so that not every term of a sum at the far end unwinds again.
                throw depth == DEEPEST / 2 ? new Postponed(need) : postponed;
            }
            return resume(need, postponed.need);
        }
    }

    private Object resume(Need first, Need second) throws IOException {
        List<Need> waiting = new ArrayList<>(List.of(first, second));
        Set<Need> seen = new HashSet<>(waiting);
        while (true) {
            try {
                Object value = compute(waiting.get(waiting.size() - 1));
                waiting.remove(waiting.size() - 1);
                if (waiting.isEmpty()) {
                    return value;
                }
            } catch (Postponed postponed) {
                Need need = postponed.need;
                if (!seen.add(need)) {
                    throw source.error(need.place, circular(need.entity, need.subscripts));
                }
                waiting.add(need);
            }
        }
    }

    /** Checks all data, used or not: a misspelt subscript would otherwise leave a default in force. */
    void checkData(Entity entity) throws IOException {
        for (Tuple subscripts : entity.data().keySet()) {
            member(entity, subscripts, entity.place);
        }
    }

    private Object compute(Need need) throws IOException {
        boolean readValues = evaluator.readsValues;
        evaluator.readsValues = readValues && evaluator.suffixes().isSolved();
        depth++;
        try {
            evaluator.step(need.place);
            Object value = find(need.entity, need.subscripts, need.place);
            need.entity.put(need.subscripts, value);
            return value;
        } finally {
            depth--;
            evaluator.readsValues = readValues;
        }
    }

    private Object find(Entity entity, Tuple subscripts, int place) throws IOException {
        Object[] frame = symbols.newFrame();
        Entity.Datum datum = entity.datum(subscripts);
        if (subscripts.size() > 0 && !evaluator.sets().admits(entity.indexing, subscripts, frame)) {
            throw error(datum, place, outside(entity, subscripts));
        }
        datum = datum == null ? entity.fallback : datum;
        Syntax formula = entity.formula;
        Object value;
        if (datum != null) {
            value = datum.value();
        } else if (formula == null) {
            throw source.error(place, "'" + subscripts.subscript(entity.name) + "' has no value; is its data missing?");
        } else if (entity.role == Entity.Role.SET) {
            value = evaluator.sets().members(formula, frame);
        } else {
            value = entity.symbolic ? evaluator.atom(formula, frame) : Atoms.of(evaluator.number(formula, frame));
        }
        if (value instanceof String text && !entity.symbolic) {
            value = Atoms.of(Atoms.number(text));
            if (Double.isNaN(Atoms.number(value))) {
                String hint = text.indexOf(',') < 0 ? "" : "; write decimals with a point, and no other separator";
                throw error(
                        datum,
                        place,
                        "'" + subscripts.subscript(entity.name) + "' needs a number, not '" + text + "'" + hint);
            }
        }
        Object culprit = culprit(entity, value, frame);
        if (culprit != null) {
            String what = culprit instanceof Tuple ? "the member " + culprit : "the value " + Atoms.quoted(culprit);
            throw error(
                    datum,
                    entity.place,
                    what + " of '" + subscripts.subscript(entity.name) + "' breaks its declaration");
        }
        return value;
    }

    /** The value, or the member of a set, that the declaration does not allow; or null. */
    private @Nullable Object culprit(Entity entity, Object value, Object[] frame) throws IOException {
        for (Entity.Requirement requirement : entity.requirements) {
            Syntax operand = requirement.operand();
            if (value instanceof TupleSet set) {
                Tuple outsider = evaluator.sets().outsider(set, operand, frame);
                if (outsider != null) {
                    return outsider;
                }
            } else if (requirement.relation() == Construct.IN
                    ? !evaluator.sets().contains(operand, Tuple.of(value), frame)
                    : !requirement.relation().holds(value, evaluator.atom(operand, frame))) {
                return value;
            }
        }
        boolean broken = value instanceof Double number
                && ((entity.integer && number > Math.floor(number)) || (entity.binary && number != 0 && number != 1));
        return broken ? value : null;
    }

    private ModelFormatException error(Entity.@Nullable Datum datum, int place, String cause) {
        return datum == null ? source.error(place, cause) : datum.source().error(datum.place(), cause);
    }

    static String outside(Entity entity, Tuple subscripts) {
        return "'" + subscripts.subscript(entity.name) + "' is outside the index set of '" + entity.name + "'";
    }

    private static String circular(Entity entity, Tuple subscripts) {
        return "'" + subscripts.subscript(entity.name) + "' is defined in terms of itself";
    }
}
