package io.minlp.internal.format.mod;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evaluates set expressions. One that reads no outer dummy index is built once, and keeps its indexes. */
final class SetEvaluator {
    private final Evaluator evaluator;

    SetEvaluator(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    TupleSet members(Syntax set, Object[] frame) throws IOException {
        TupleSet members = set.members;
        if (members == null) {
            members = build(set, frame);
            set.members = set.closed ? members : null;
        }
        return members;
    }

    private TupleSet build(Syntax set, Object[] frame) throws IOException {
        if (set.dimension == 0) {
            throw evaluator.source.error(set.place, "expected a set");
        }
        Syntax[] parts = set.operands;
        return switch (set.construct) {
            case REFERENCE ->
                (TupleSet) evaluator
                        .entities()
                        .member(((Entity.Use) set.detail).entity(), evaluator.tuple(parts, frame), set.place);
            case RANGE, BY -> range(set, frame);
            case THEN, ELSE -> {
                int branch = evaluator.holds(parts[0], frame) ? 1 : 2;
                yield branch < parts.length ? members(parts[branch], frame) : new TupleSet();
            }
            case LISTED_SET -> listed(parts, frame);
            case INDEXED_SET, SETOF -> collected(set, frame);
            case CROSS -> product(set, frame);
            default -> combined(set, frame);
        };
    }

    private TupleSet range(Syntax range, Object[] frame) throws IOException {
        double first = evaluator.number(range.operands[0], frame);
        double last = evaluator.number(range.operands[1], frame);
        double step = range.construct == Construct.BY ? evaluator.number(range.operands[2], frame) : 1;
        double size = Math.max(0, Math.floor((last - first) / step) + 1);
        if (step == 0 || !Double.isFinite(step) || !(size <= Integer.MAX_VALUE)) {
            throw evaluator.source.error(range.place, "a range needs a step other than 0, and fewer than 2^31 members");
        }
        return new TupleSet(first, step, (int) size);
    }

    private TupleSet listed(Syntax[] members, Object[] frame) throws IOException {
        TupleSet result = new TupleSet();
        for (Syntax member : members) {
            Tuple tuple = evaluator.member(member, frame);
            if (!result.add(tuple)) {
                throw evaluator.source.error(member.place, "the member " + tuple + " is listed twice");
            }
        }
        return result;
    }

    private TupleSet collected(Syntax set, Object[] frame) throws IOException {
        Indexing indexing = (Indexing) set.detail;
        Indexing.Loop first = indexing.loops().get(0);
        boolean whole = indexing.loops().size() == 1
                && indexing.condition() == null
                && first.bound().isEmpty();
        if (whole && set.construct == Construct.INDEXED_SET) {
            return members(first.set(), frame);
        }
        TupleSet result = new TupleSet();
        for (IndexCursor cursor = new IndexCursor(evaluator, indexing, frame); cursor.next(); ) {
            result.add(set.operands.length == 0 ? indexing.member(frame) : evaluator.member(set.operands[0], frame));
        }
        return result;
    }

    private TupleSet product(Syntax set, Object[] frame) throws IOException {
        List<Tuple> left = members(set.operands[0], frame).members();
        List<Tuple> right = members(set.operands[1], frame).members();
        evaluator.requireRoom((double) left.size() * right.size(), set.place);
        TupleSet result = new TupleSet();
        for (Tuple first : left) {
            evaluator.step(set.place);
            for (Tuple second : right) {
                evaluator.step(set.place);
                result.add(first.join(second));
            }
        }
        return result;
    }

    private TupleSet combined(Syntax set, Object[] frame) throws IOException {
        Construct operator = set.construct;
        TupleSet left = members(set.operands[0], frame);
        TupleSet right = members(set.operands[1], frame);
        TupleSet result = new TupleSet();
        for (Tuple member : left.members()) {
            evaluator.step(set.place);
            if (operator == Construct.UNION || right.contains(member) == (operator == Construct.INTER)) {
                result.add(member);
            }
        }
        if (operator == Construct.UNION || operator == Construct.SYMDIFF) {
            for (Tuple member : right.members()) {
                evaluator.step(set.place);
                if (!left.contains(member)) {
                    result.add(member);
                }
            }
        }
        return result;
    }

    /** Where it can, it answers without building the set, so that a huge product costs nothing as a domain. */
    boolean contains(Syntax set, Tuple tuple, Object[] frame) throws IOException {
        Syntax[] parts = set.operands;
        return switch (set.construct) {
            case UNION -> contains(parts[0], tuple, frame) || contains(parts[1], tuple, frame);
            case INTER -> contains(parts[0], tuple, frame) && contains(parts[1], tuple, frame);
            case DIFF -> contains(parts[0], tuple, frame) && !contains(parts[1], tuple, frame);
            case SYMDIFF -> contains(parts[0], tuple, frame) != contains(parts[1], tuple, frame);
            case CROSS ->
                contains(parts[0], tuple.slice(0, parts[0].dimension), frame)
                        && contains(parts[1], tuple.slice(parts[0].dimension, tuple.size()), frame);
            case INDEXED_SET -> admits((Indexing) set.detail, tuple, frame.clone());
            default -> members(set, frame).contains(tuple);
        };
    }

    /** Whether an indexing expression has this member. If so, the frame is left at it. */
    boolean admits(Indexing indexing, Tuple member, Object[] frame) throws IOException {
        int taken = 0;
        for (Indexing.Loop loop : indexing.loops()) {
            if (loop.set().isEmptySet()) {
                return false;
            }
            Object[] atoms = new Object[loop.set().dimension];
            int bound = 0;
            for (int k = 0; k < atoms.length; k++) {
                atoms[k] = loop.isBound(k) ? evaluator.atom(loop.bound().get(bound++), frame) : member.get(taken++);
            }
            Tuple tuple = new Tuple(atoms);
            if (!contains(loop.set(), tuple, frame)) {
                return false;
            }
            loop.bind(tuple, frame);
        }
        Syntax condition = indexing.condition();
        return condition == null || evaluator.holds(condition, frame);
    }

    /** The first member of one set that another lacks, or null. */
    @Nullable
    Tuple outsider(TupleSet members, Syntax set, Object[] frame) throws IOException {
        for (Tuple member : members.members()) {
            evaluator.step(set.place);
            if (!contains(set, member, frame)) {
                return member;
            }
        }
        return null;
    }
}
