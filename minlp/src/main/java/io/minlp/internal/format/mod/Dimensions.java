package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.source.Source;

/** Finds the size of a set expression's tuples from its syntax, and checks that its operands fit together. */
final class Dimensions {
    /** As in MathProg. The positions of a tuple then fit in the bits of an {@code int}. */
    static final int LARGEST = 20;

    private Dimensions() {}

    /** It is 0 for what is no set. */
    static int of(Syntax syntax, Source source) throws ModelFormatException {
        Syntax[] parts = syntax.operands;
        int dimension = switch (syntax.construct) {
            case RANGE, BY -> 1;
            case REFERENCE -> ((Entity.Use) syntax.detail).entity().dimension;
            case INDEXED_SET -> ((Indexing) syntax.detail).arity();
            case SETOF -> parts[0].width();
            case LISTED_SET -> listed(parts, source);
            case CROSS -> ofSet(parts[0], source) + ofSet(parts[1], source);
            case UNION, DIFF, SYMDIFF, INTER -> common(parts[0], parts[1], source);
            case THEN -> parts[1].dimension;
            case ELSE -> parts[1].dimension + parts[2].dimension == 0 ? 0 : common(parts[1], parts[2], source);
            case IN, NOT_IN -> {
                require(parts[1], parts[0].width(), source);
                yield 0;
            }
            case WITHIN, NOT_WITHIN -> {
                common(parts[0], parts[1], source);
                yield 0;
            }
            default -> 0;
        };
        if (dimension > LARGEST) {
            throw source.error(syntax.place, "tuples of more than " + LARGEST + " components are not supported");
        }
        return dimension;
    }

    static void require(Syntax set, int dimension, Source source) throws ModelFormatException {
        if (ofSet(set, source) != dimension && !set.isEmptySet()) {
            throw source.error(set.place, "this set has the dimension " + set.dimension + ", not " + dimension);
        }
    }

    private static int listed(Syntax[] members, Source source) throws ModelFormatException {
        for (Syntax member : members) {
            if (member.width() != members[0].width()) {
                throw source.error(member.place, "the members of a set must have the same number of components");
            }
        }
        return members.length == 0 ? 1 : members[0].width();
    }

    private static int common(Syntax first, Syntax second, Source source) throws ModelFormatException {
        int dimension = ofSet(first.isEmptySet() ? second : first, source);
        require(second, dimension, source);
        return dimension;
    }

    private static int ofSet(Syntax set, Source source) throws ModelFormatException {
        if (set.dimension == 0) {
            throw source.error(set.place, "expected a set");
        }
        return set.dimension;
    }
}
