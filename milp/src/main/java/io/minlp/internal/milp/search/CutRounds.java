package io.minlp.internal.milp.search;

import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.cuts.CutEffort;
import io.minlp.internal.milp.cuts.CutGenerator;
import io.minlp.internal.milp.cuts.SeparationContext;
import io.minlp.internal.milp.model.MilpSettings;
import io.minlp.internal.milp.state.SearchSpace;
import io.minlp.internal.milp.state.ThreadState;
import java.util.List;

/** Runs the separators on one thread's LP, and charges that thread for their work. */
final class CutRounds {
    /** A separator does about this many operations for each matrix entry that it touches. */
    private static final int WORK_PER_ENTRY = 3;

    private final ThreadState state;
    private final CutGenerator generator;

    CutRounds(ThreadState state, CutEffort effort) {
        this.state = state;
        SearchSpace space = state.space();
        MilpSettings settings = space.progress().settings();
        SeparationContext context = new SeparationContext(
                space.program(), state.lp().simplex(), state.globalLower(), state.globalUpper(), space.implications());
        generator = new CutGenerator(context, settings.enabled(), effort, settings.stop(), settings.statistics());
    }

    /** Adds the best of the fresh and the pooled cuts to the solved LP, and says whether there were any. */
    boolean addCuts(int limit) {
        assert !state.lp().hasLocalCuts() : "what separators derive from the rows is taken for global";
        long before = generator.work();
        List<LinearRow> fresh = generator.separate();
        state.addWork(WORK_PER_ENTRY * (generator.work() - before));
        return state.pool().addBest(fresh, limit) > 0;
    }
}
