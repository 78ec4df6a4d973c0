package io.minlp.internal.format.mod;

import io.minlp.internal.format.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A data statement for several parameters at once: {@code param [default v] : [set :] p q := records;}. */
final class TabbedData {
    private final Source source;
    private final List<Integer> columnPlaces = new ArrayList<>();
    private final List<Entity.Datum> cells = new ArrayList<>();
    private final int end;
    private int setPlace = -1;
    private Entity.@Nullable Datum fallback;

    /** Reads from after {@code param} up to the semicolon. How long a record is shows only once a name is declared. */
    TabbedData(ModLexer in) throws IOException {
        source = in.source;
        in.inData = true;
        if (in.acceptWord("default")) {
            fallback = DataStatement.datum(in);
        }
        in.expect(':', "a name or ':'");
        if (in.kind == ModLexer.NAME && in.peek() == ':') {
            int place = in.start;
            in.next();
            if (in.accept(':')) {
                setPlace = place;
            } else {
                columnPlaces.add(place);
            }
        }
        while (!in.accept(ModLexer.ASSIGN)) {
            if (!in.accept(',')) {
                columnPlaces.add(in.start);
                in.expect(ModLexer.NAME, "the name of a parameter, or ':='");
            }
        }
        while (in.kind != ';') {
            if (!in.accept(',')) {
                cells.add(DataStatement.datumOrGap(in));
            }
        }
        end = in.start;
        in.inData = false;
    }

    List<Integer> namePlaces() {
        List<Integer> places = new ArrayList<>(columnPlaces);
        if (setPlace >= 0) {
            places.add(setPlace);
        }
        return places;
    }

    /** Gives the entity whose name stands at a place its share. */
    void supply(Entity entity, int place) throws IOException {
        boolean set = place == setPlace;
        if (set != (entity.role == Entity.Role.SET) || (set && entity.arity() > 0)) {
            throw source.error(place, set ? "expected a set without subscripts" : "expected a parameter, not a set");
        }
        int keys = set ? entity.dimension : entity.arity();
        int length = keys + columnPlaces.size();
        if (cells.size() % length != 0) {
            throw source.error(end, "the last record is incomplete; each needs " + length + " items");
        }
        int column = keys + columnPlaces.indexOf(place);
        TupleSet members = new TupleSet();
        for (int first = 0; first < cells.size(); first += length) {
            source.poll();
            Object[] atoms = new Object[keys];
            for (int k = 0; k < keys; k++) {
                atoms[k] = cells.get(first + k).value();
                if (DataStatement.isGap(cells.get(first + k))) {
                    throw source.error(cells.get(first + k).place(), "expected a subscript, not '.'");
                }
            }
            Tuple member = new Tuple(atoms);
            if (set && !members.add(member)) {
                throw source.error(cells.get(first).place(), "the member " + member + " is listed twice");
            }
            if (!set && !DataStatement.isGap(cells.get(first + column))) {
                entity.give(member, cells.get(first + column));
            }
        }
        if (set) {
            entity.give(Tuple.EMPTY, new Entity.Datum(members, source, place));
        } else if (fallback != null) {
            entity.giveDefault(fallback);
        }
    }
}
