package io.minlp.internal.format.mod;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A member of a set, or the subscripts of a name. It keeps the array of {@link Atoms} that it is given. */
final class Tuple implements Comparable<Tuple> {
    static final Tuple EMPTY = new Tuple(new Object[0]);

    private final Object[] atoms;
    private final int hash;

    Tuple(Object[] atoms) {
        this.atoms = atoms;
        long mixed = 0;
        int last = 0;
        for (int k = 0; k < atoms.length; k++) {
            Object atom = atoms[k];
            if (k == atoms.length - 1 && atom instanceof Double number && number == number.intValue()) {
                // Neighbours along the fastest subscript stay neighbours in a table, which spares the cache.
                last = number.intValue();
                break;
            }
            // Small whole doubles differ only in their high bits, which a plain polynomial hash would lose.
            mixed = (mixed ^ (mixed >>> 29) ^ atom.hashCode()) * 0x9E3779B97F4A7C15L;
        }
        hash = (int) (mixed >>> 32) + last;
    }

    static Tuple of(Object atom) {
        return new Tuple(new Object[] {atom});
    }

    int size() {
        return atoms.length;
    }

    Object get(int position) {
        return atoms[position];
    }

    Tuple slice(int from, int to) {
        return new Tuple(Arrays.copyOfRange(atoms, from, to));
    }

    Tuple join(Tuple other) {
        Object[] joined = Arrays.copyOf(atoms, size() + other.size());
        System.arraycopy(other.atoms, 0, joined, size(), other.size());
        return new Tuple(joined);
    }

    /** The atoms at the positions whose bits are set. */
    Tuple project(int positions) {
        Object[] chosen = new Object[Integer.bitCount(positions)];
        int count = 0;
        for (int k = 0; k < atoms.length; k++) {
            if ((positions >> k & 1) != 0) {
                chosen[count++] = atoms[k];
            }
        }
        return new Tuple(chosen);
    }

    /** A name with these subscripts, such as {@code x[a,1]}. */
    String subscript(String name) {
        return atoms.length == 0 ? name : name + "[" + list() + "]";
    }

    private String list() {
        StringBuilder text = new StringBuilder();
        for (int k = 0; k < atoms.length; k++) {
            text.append(k == 0 ? "" : ",").append(Atoms.quoted(atoms[k]));
        }
        return text.toString();
    }

    @Override
    public String toString() {
        return atoms.length == 1 ? list() : "(" + list() + ")";
    }

    /** Lets a hash table stay quick where many hashes collide. */
    @Override
    public int compareTo(Tuple other) {
        int order = Integer.compare(size(), other.size());
        for (int k = 0; order == 0 && k < atoms.length; k++) {
            order = Atoms.compare(atoms[k], other.atoms[k]);
        }
        return order;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Tuple tuple && hash == tuple.hash && Arrays.equals(atoms, tuple.atoms);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
