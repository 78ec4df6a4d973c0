package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.source.Source;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a declared name stands for, with the members that are known so far. */
final class Entity {
    /** The kinds of declaration, each with the type of its members. */
    enum Role {
        /** A {@link TupleSet}. */
        SET,
        /** One of the {@link Atoms}. */
        PARAMETER,
        /** The node of a column. */
        VARIABLE,
        /** A node. */
        DEFINED_VARIABLE,
        /** The number of a row. */
        CONSTRAINT,
        /** A node. */
        OBJECTIVE
    }

    /** An entity in an expression, with its suffix or an empty string. */
    record Use(Entity entity, String suffix) {}

    /** A check on each member: a comparison with a limit, or {@link Construct#IN} a set. */
    record Requirement(Construct relation, Syntax operand) {}

    /** A value from a data section or a table, and where it stands. */
    record Datum(Object value, Source source, int place) {}

    final String name;
    final int place;
    Role role;
    Indexing indexing = Indexing.SCALAR;

    /** For a set, the size of its tuples; otherwise 0. */
    int dimension;

    boolean symbolic;
    boolean integer;
    boolean binary;
    List<Requirement> requirements = List.of();

    /** The value of a member that has no datum. */
    @Nullable
    Syntax formula;

    /** Whether the formula is a definition, and not only a default. */
    boolean computed;

    /** The default that a data section gives. */
    @Nullable
    Datum fallback;

    // Most entities of a large scalar model need no map.
    private @Nullable Map<Tuple, Datum> data;
    private @Nullable Map<Tuple, Object> members;
    private @Nullable Object scalar;

    Entity(String name, int place, Role role) {
        this.name = name;
        this.place = place;
        this.role = role;
    }

    boolean isData() {
        return role == Role.SET || role == Role.PARAMETER;
    }

    int arity() {
        return indexing.arity();
    }

    Map<Tuple, Datum> data() {
        if (data == null) {
            data = new LinkedHashMap<>();
        }
        return data;
    }

    @Nullable
    Datum datum(Tuple subscripts) {
        return data == null ? null : data.get(subscripts);
    }

    /** Gives a member its datum, which only a scalar parameter may get twice. */
    void give(Tuple subscripts, Datum datum) throws ModelFormatException {
        if (computed && (role == Role.SET || arity() > 0)) {
            throw datum.source.error(datum.place, "'" + name + "' is computed in the model, so it takes no data");
        }
        if (data().put(subscripts, datum) != null && (role == Role.SET || arity() > 0)) {
            throw datum.source.error(datum.place, "'" + subscripts.subscript(name) + "' is given twice");
        }
    }

    void giveDefault(Datum datum) throws ModelFormatException {
        if (formula != null || fallback != null) {
            throw datum.source.error(datum.place, "'" + name + "' already has a default or a definition");
        }
        fallback = datum;
    }

    boolean hasData() {
        return fallback != null || (data != null && !data.isEmpty());
    }

    boolean hasMembers() {
        return scalar != null || members != null;
    }

    @Nullable
    Object member(Tuple subscripts) {
        return subscripts.size() == 0 ? scalar : members == null ? null : members.get(subscripts);
    }

    void put(Tuple subscripts, Object value) {
        if (subscripts.size() == 0) {
            scalar = value;
            return;
        }
        if (members == null) {
            members = new HashMap<>();
        }
        members.put(subscripts, value);
    }
}
