package io.minlp.internal.format.mod;

import io.minlp.internal.format.source.Source;
import java.io.IOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Distinct tuples in the order of their arrival. It must not grow once it has been sliced. */
final class TupleSet {
    /** A range takes no room for its members. */
    private static final class Progression extends AbstractList<Tuple> {
        private final double first;
        private final double step;
        private final int size;

        Progression(double first, double step, int size) {
            this.first = first;
            this.step = step;
            this.size = size;
        }

        @Override
        public Tuple get(int index) {
            return Tuple.of(Atoms.of(first + index * step));
        }

        @Override
        public int size() {
            return size;
        }

        boolean holds(Object atom) {
            if (!(atom instanceof Double number)) {
                return false;
            }
            double index = Math.rint((number - first) / step);
            return index >= 0 && index < size && first + index * step == number;
        }
    }

    private final List<Tuple> members;
    private final Set<Tuple> present = new HashSet<>();

    /** For each choice of positions that has been asked for, the members by their atoms there. */
    private final Map<Integer, Map<Tuple, List<Tuple>>> indexes = new HashMap<>();

    TupleSet() {
        members = new ArrayList<>();
    }

    TupleSet(double first, double step, int size) {
        members = new Progression(first, step, size);
    }

    /** Returns whether the tuple is new. */
    boolean add(Tuple tuple) {
        assert indexes.isEmpty() : "an index would go stale";
        return present.add(tuple) && members.add(tuple);
    }

    boolean contains(Tuple tuple) {
        return members instanceof Progression range ? range.holds(tuple.get(0)) : present.contains(tuple);
    }

    List<Tuple> members() {
        return members;
    }

    /** The members that have the key's atoms at the positions whose bits are set. Only the first call scans. */
    List<Tuple> slice(int positions, Tuple key, Source source) throws IOException {
        Map<Tuple, List<Tuple>> index = indexes.get(positions);
        if (index == null) {
            index = new HashMap<>();
            for (Tuple member : members) {
                source.poll();
                Tuple part = member.project(positions);
                List<Tuple> alike = index.get(part);
                if (alike == null) {
                    alike = new ArrayList<>(2);
                    index.put(part, alike);
                }
                alike.add(member);
            }
            indexes.put(positions, index);
        }
        return index.getOrDefault(key, List.of());
    }
}
