package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.source.NameTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names in scope: entities and dummy indices. Constraints and objectives have a name space of their own. */
final class Symbols {
    private final ModLexer in;
    private final ProblemDraft draft;
    private final NameTable names;
    private final List<Entity> entities = new ArrayList<>();

    /** Scalar constraints are entered only once a name is looked for, since few models ever do. */
    private final Map<String, Entity> rows = new HashMap<>();

    private int rowsEntered;

    /** By slot; an unnamed one is an empty string. */
    private final List<String> dummies = new ArrayList<>();

    private int mostDummies;
    private int openScopes;
    private boolean indexed;

    Symbols(ModLexer in, ProblemDraft draft) {
        this.in = in;
        this.draft = draft;
        this.names = new NameTable(in.source.bytes());
    }

    /** An empty table, for an expression that another lexer reads. */
    Symbols withoutNames(ModLexer other) {
        return new Symbols(other, draft);
    }

    /** Declares the current name, and moves past it and its alias. */
    Entity declare(Entity.Role role) throws IOException {
        if (in.kind != ModLexer.NAME) {
            throw in.expected("a name");
        }
        if (find() != null) {
            throw in.error(in.quote() + " is already declared");
        }
        Entity entity = new Entity(in.text(), in.start, role);
        names.add(in.start, in.end);
        entities.add(entity);
        in.next();
        in.accept(ModLexer.STRING);
        indexed |= role == Entity.Role.SET || in.kind == '{';
        return entity;
    }

    /** Declares an objective or an indexed constraint. */
    void declareRow(Entity row) throws ModelFormatException {
        Entity earlier = rows.put(row.name, row);
        if (earlier != null && earlier.role == row.role) {
            String kind = row.role == Entity.Role.OBJECTIVE ? "objective" : "constraint";
            throw in.source.error(row.place, "the " + kind + " '" + row.name + "' is declared twice");
        }
        indexed |= row.arity() > 0;
    }

    /** Whether a set, or anything with subscripts, has been declared. */
    boolean isIndexed() {
        return indexed;
    }

    List<Entity> entities() {
        return entities;
    }

    /** The set, parameter or variable that the current name stands for, or null. */
    @Nullable
    Entity find() {
        int number = names.find(in.start, in.end);
        return number < 0 ? null : entities.get(number);
    }

    /** The same, or else the constraint or objective. */
    @Nullable
    Entity findAny() {
        Entity entity = find();
        if (entity != null) {
            return entity;
        }
        for (; rowsEntered < draft.rowCount(); rowsEntered++) {
            String name = draft.row(rowsEntered).name;
            if (name.indexOf('[') < 0) {
                Entity row = new Entity(name, 0, Entity.Role.CONSTRAINT);
                row.put(Tuple.EMPTY, rowsEntered);
                rows.putIfAbsent(name, row);
            }
        }
        return rows.get(in.text());
    }

    /** What the current token stands for, which must be a declared name. */
    Entity require() throws ModelFormatException {
        Entity entity = in.kind == ModLexer.NAME ? findAny() : null;
        if (entity != null) {
            return entity;
        }
        throw in.kind != ModLexer.NAME || in.unsupportedFeature() != null
                ? in.expected("a name")
                : in.error(in.quote() + " is not declared");
    }

    /** The slot of the dummy index that the current name is, or -1. */
    int findDummy() {
        return dummies.isEmpty() ? -1 : dummies.lastIndexOf(in.text());
    }

    boolean isKnown() {
        return findDummy() >= 0 || find() != null;
    }

    void openScope() {
        openScopes++;
    }

    void addDummy(String name) {
        dummies.add(name);
        mostDummies = Math.max(mostDummies, dummies.size());
    }

    void closeScope(Indexing indexing) {
        if (!indexing.loops().isEmpty()) {
            closeScope(indexing.firstSlot());
        }
    }

    void closeScope(int firstSlot) {
        openScopes--;
        dummies.subList(firstSlot, dummies.size()).clear();
    }

    /** After a statement has been given up. */
    void closeAllScopes() {
        openScopes = 0;
        dummies.clear();
    }

    boolean inScope() {
        return openScopes > 0;
    }

    int dummyCount() {
        return dummies.size();
    }

    /** A frame with room for any expression parsed so far. */
    Object[] newFrame() {
        return new Object[mostDummies];
    }
}
