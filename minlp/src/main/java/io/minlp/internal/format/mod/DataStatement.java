package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the data of one set, parameter or variable: plain records, slices and two-way tables in any mixture. */
final class DataStatement {
    /** The value of a '.', which leaves a member to its default. */
    private static final Object GAP = Tuple.EMPTY;

    private final ModLexer in;
    private final Entity entity;
    private final boolean set;
    private final int width;
    private final TupleSet members = new TupleSet();

    /** The components that records leave out, with null for each that they give. */
    private @Nullable Object[] slice;

    private int free;
    private boolean transposed;

    DataStatement(ModLexer in, Entity entity) {
        this.in = in;
        this.entity = entity;
        set = entity.role == Entity.Role.SET;
        width = set ? entity.dimension : entity.arity();
        slice = new Object[width];
        free = width;
    }

    static Entity.Datum datum(ModLexer in) throws IOException {
        Object value = switch (in.kind) {
            case ModLexer.NUMBER -> Atoms.of(in.number);
            case ModLexer.NAME -> Atoms.symbol(in.text());
            case ModLexer.STRING -> in.string();
            default -> throw in.expected("a number or a symbol");
        };
        if ((value.equals("param") || value.equals("set")) && in.kind == ModLexer.NAME) {
            throw in.error("expected ';' before " + in.quote() + "; as a symbol, it needs quotes");
        }
        Entity.Datum datum = new Entity.Datum(value, in.source, in.start);
        in.next();
        return datum;
    }

    static Entity.Datum datumOrGap(ModLexer in) throws IOException {
        int place = in.start;
        return in.accept('.') ? new Entity.Datum(GAP, in.source, place) : datum(in);
    }

    static boolean isGap(Entity.Datum datum) {
        return datum.value() instanceof Tuple;
    }

    /** Reads from the name, which stands at a place, up to the semicolon. */
    void read(int place) throws IOException {
        in.inData = true;
        in.moveTo(place);
        in.next();
        Tuple subscripts = set ? subscripts(place) : Tuple.EMPTY;
        if (!set && in.acceptWord("default")) {
            entity.giveDefault(datum(in));
        }
        while (in.kind != ';') {
            if (in.accept(',') || in.accept(ModLexer.ASSIGN) || in.accept('=')) {
                continue;
            }
            if (acceptTransposition()) {
                in.accept(':');
                readTable();
            } else if (in.kind == (set ? '(' : '[')) {
                readSlice();
            } else if (in.accept(':')) {
                readTable();
            } else {
                readRecord();
            }
        }
        in.inData = false;
        if (set) {
            entity.give(subscripts, new Entity.Datum(members, in.source, place));
        }
    }

    private Tuple subscripts(int place) throws IOException {
        List<Object> atoms = new ArrayList<>();
        if (in.accept('[')) {
            do {
                atoms.add(datum(in).value());
            } while (in.accept(','));
            in.expect(']', "',' or ']'");
        }
        if (atoms.size() != entity.arity()) {
            throw in.source.error(place, "the number of subscripts of '" + entity.name + "' is " + entity.arity());
        }
        return new Tuple(atoms.toArray());
    }

    private boolean acceptTransposition() throws IOException {
        int start = in.start;
        if (in.kind != '(' || !in.precedesWord("tr")) {
            return false;
        }
        in.next();
        in.next();
        if (!in.accept(')')) {
            in.moveTo(start);
            return false;
        }
        transposed = true;
        return true;
    }

    /** For a set, a slice without stars is a member. */
    private void readSlice() throws IOException {
        int place = in.start;
        List<@Nullable Object> components = new ArrayList<>();
        in.next();
        do {
            components.add(in.accept('*') ? null : datum(in).value());
        } while (in.accept(',') || (in.kind != ')' && in.kind != ']'));
        in.expect(set ? ')' : ']', set ? "')'" : "']'");
        if (components.size() != width) {
            throw in.source.error(
                    place, "'" + entity.name + "' needs " + width + " components here, not " + components.size());
        }
        slice = components.toArray();
        free = Collections.frequency(components, null);
        transposed = false;
        if (set && free == 0) {
            add(fill(), place);
            slice = new Object[width];
            free = width;
        }
    }

    private void readRecord() throws IOException {
        int place = in.start;
        Object[] given = new Object[free];
        for (int k = 0; k < free; k++) {
            given[k] = datum(in).value();
            in.accept(',');
        }
        if (set) {
            add(fill(given), place);
            return;
        }
        if (width == 0 && !entity.data().isEmpty()) {
            throw in.error("'" + entity.name + "' takes one value; write decimals with a point");
        }
        assign(fill(given));
    }

    private void readTable() throws IOException {
        if (free != 2) {
            throw in.error("a table needs two free components, and '" + entity.name + "' has " + free + " here");
        }
        List<Object> columns = new ArrayList<>();
        while (!in.accept(ModLexer.ASSIGN)) {
            columns.add(datum(in).value());
            in.accept(',');
        }
        while (in.kind == ModLexer.NAME || in.kind == ModLexer.NUMBER || in.kind == ModLexer.STRING) {
            Object row = datum(in).value();
            for (Object column : columns) {
                in.accept(',');
                Tuple member = transposed ? fill(column, row) : fill(row, column);
                if (!set) {
                    assign(member);
                } else if (in.atWord("+")) {
                    add(member, in.start);
                    in.next();
                } else if (!in.acceptWord("-")) {
                    throw in.expected("'+' or '-'");
                }
            }
            in.accept(',');
        }
    }

    private Tuple fill(Object... given) {
        Object[] atoms = new Object[width];
        int used = 0;
        for (int k = 0; k < width; k++) {
            Object fixed = slice[k];
            atoms[k] = fixed == null ? given[used++] : fixed;
        }
        return new Tuple(atoms);
    }

    private void add(Tuple member, int place) throws ModelFormatException {
        if (!members.add(member)) {
            throw in.source.error(place, "the member " + member + " is listed twice");
        }
    }

    private void assign(Tuple subscripts) throws IOException {
        if (in.kind == ';') {
            throw in.expected("the value of '" + subscripts.subscript(entity.name) + "'");
        }
        Entity.Datum datum = datumOrGap(in);
        if (!isGap(datum)) {
            entity.give(subscripts, datum);
        }
    }
}
