package io.minlp.internal.format.mod;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Takes a frame through the members of an indexing expression, the last set fastest. */
final class IndexCursor {
    private final Evaluator evaluator;
    private final Indexing indexing;
    private final Object[] frame;

    /** For each loop that is under way, the members still to come. */
    private final List<Iterator<Tuple>> open = new ArrayList<>();

    private boolean started;

    IndexCursor(Evaluator evaluator, Indexing indexing, Object[] frame) {
        this.evaluator = evaluator;
        this.indexing = indexing;
        this.frame = frame;
    }

    boolean next() throws IOException {
        List<Indexing.Loop> loops = indexing.loops();
        if (!started) {
            started = true;
            if (loops.isEmpty()) {
                return true;
            }
            enter(loops.get(0));
        }
        while (!open.isEmpty()) {
            int level = open.size() - 1;
            if (!open.get(level).hasNext()) {
                open.remove(level);
                continue;
            }
            evaluator.step(loops.get(level).set().place);
            loops.get(level).bind(open.get(level).next(), frame);
            Syntax condition = indexing.condition();
            if (level + 1 < loops.size()) {
                enter(loops.get(level + 1));
            } else if (condition == null || evaluator.holds(condition, frame)) {
                return true;
            }
        }
        return false;
    }

    private void enter(Indexing.Loop loop) throws IOException {
        TupleSet set = evaluator.sets().members(loop.set(), frame);
        List<Tuple> members = loop.bound().isEmpty()
                ? set.members()
                : set.slice(
                        loop.boundPositions(),
                        evaluator.tuple(loop.bound().toArray(Syntax.NONE), frame),
                        evaluator.source);
        open.add(members.iterator());
    }
}
