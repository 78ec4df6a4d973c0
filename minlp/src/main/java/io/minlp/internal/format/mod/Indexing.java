package io.minlp.internal.format.mod;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An indexing expression, such as <code>{i in I, (i,j) in A: j > 1}</code>. The values of its dummy indices stand side
 * by side in a frame, which is an array of {@link Atoms}.
 *
 * @param arity how many dummy indices it brings, named or not
 */
record Indexing(List<Loop> loops, @Nullable Syntax condition, int firstSlot, int arity) {
    /** That of a scalar: it has one member, without atoms. */
    static final Indexing SCALAR = new Indexing(List.of(), null, 0, 0);

    /**
     * One set of an indexing expression.
     *
     * @param boundPositions a bit for each position of the set's tuples that is given by an expression
     * @param bound those expressions
     * @param firstSlot where the dummy indices for the other positions start
     */
    record Loop(Syntax set, int boundPositions, List<Syntax> bound, int firstSlot) {
        boolean isBound(int position) {
            return (boundPositions >> position & 1) != 0;
        }

        void bind(Tuple member, Object[] frame) {
            int slot = firstSlot;
            for (int k = 0; k < member.size(); k++) {
                if (!isBound(k)) {
                    frame[slot++] = member.get(k);
                }
            }
        }
    }

    int lowestSlot() {
        int lowest = condition == null ? Integer.MAX_VALUE : condition.lowestSlot;
        for (Loop loop : loops) {
            lowest = Math.min(lowest, loop.set.lowestSlot);
            for (Syntax expression : loop.bound) {
                lowest = Math.min(lowest, expression.lowestSlot);
            }
        }
        return lowest;
    }

    /** The member that a frame is at. */
    Tuple member(Object[] frame) {
        return arity == 0 ? Tuple.EMPTY : new Tuple(Arrays.copyOfRange(frame, firstSlot, firstSlot + arity));
    }
}
