package io.minlp.internal.milp.heuristics;

import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.milp.handler.Incumbent;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.model.Technique;
import io.minlp.internal.milp.state.SearchSpace;
import java.util.concurrent.locks.LockSupport;

/** Looks for solutions of a linear program on a thread of its own, while the first thread solves a long root. */
public final class BackgroundJump implements Runnable, StopSignal {
    /** Most roots end sooner, and until then the JIT has more use for the core. */
    private static final int DELAY_MILLIS = 400;

    /** A search that has found nothing in this many operations leaves the core to the root's factorisations. */
    private static final long PATIENCE = 300_000_000;

    private final SearchSpace space;
    private volatile boolean ended;

    public BackgroundJump(SearchSpace space) {
        this.space = space;
    }

    public void end() {
        ended = true;
    }

    @Override
    public boolean shouldStop() {
        return ended || space.progress().settings().stop().shouldStop();
    }

    @Override
    public void run() {
        for (int waited = 0; waited < DELAY_MILLIS && !ended; waited++) {
            LockSupport.parkNanos(1_000_000);
        }
        if (ended) {
            return;
        }
        long start = System.nanoTime();
        MixedIntegerProgram program = space.program();
        Incumbent incumbent = space.progress().incumbent();
        JumpSearch search = new JumpSearch(
                program,
                program.relaxation().lower(),
                program.relaxation().upper(),
                space.progress().settings().seed());
        search.startFrom(new double[program.columnCount()]);
        int found = 0;
        while (search.search(space.cutoff() - program.offset(), PATIENCE, this)
                && incumbent.offer(space.chain().toCaller(search.point)) < Double.POSITIVE_INFINITY
                && program.objective(search.point) > space.cutoff()) {
            found++;
        }
        space.counter(Technique.FEASIBILITY_JUMP.label()).record(start, found);
    }
}
