package io.minlp.internal.format.mod;

import io.minlp.internal.expression.Node;
import org.jspecify.annotations.Nullable;

/** A parsed expression. What needs no dummy index and no table has already become a literal. */
final class Syntax {
    static final Syntax[] NONE = {};

    final Construct construct;
    final int place;
    final Syntax[] operands;

    /**
     * A literal's node or string, a dummy's slot, a {@link Entity.Use}, a function's name, the signs of a run of
     * additions, or an {@link Indexing}; otherwise the construct.
     */
    final Object detail;

    /** For a set, the size of its tuples; otherwise 0. */
    int dimension;

    /** The outermost dummy index that it reads. */
    int lowestSlot = Integer.MAX_VALUE;

    /** Whether it reads no dummy index from outside itself, and so always has one value. */
    boolean closed;

    /** The value of a closed set, once known. */
    @Nullable
    TupleSet members;

    Syntax(Construct construct, int place, Object detail, Syntax... operands) {
        this.construct = construct;
        this.place = place;
        this.detail = detail;
        this.operands = operands;
        for (Syntax operand : operands) {
            lowestSlot = Math.min(lowestSlot, operand.lowestSlot);
        }
        if (detail instanceof Indexing indexing) {
            lowestSlot = Math.min(lowestSlot, indexing.lowestSlot());
        }
    }

    static Syntax literal(Object value, int place) {
        return new Syntax(Construct.LITERAL, place, value, NONE);
    }

    static Syntax number(double value, int place) {
        return literal(Node.constant(value), place);
    }

    boolean isLiteral() {
        return construct == Construct.LITERAL;
    }

    /** The size of this as a member of a set. */
    int width() {
        return construct == Construct.TUPLE ? operands.length : 1;
    }

    boolean isEmptySet() {
        return construct == Construct.LISTED_SET && operands.length == 0;
    }
}
