package io.minlp.internal.milp.search;

import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.MilpSettings;
import io.minlp.internal.milp.cuts.CutGenerator;
import io.minlp.internal.milp.cuts.Relaxation;
import io.minlp.internal.milp.state.SearchSpace;
import io.minlp.internal.milp.state.Workspace;
import java.util.List;

/** Runs the separators on one thread's LP, and charges that thread for their work. */
final class CutRounds {
    /** A separator does about this many operations for each matrix entry that it touches. */
    private static final int WORK_PER_ENTRY = 3;

    private final Workspace workspace;
    private final CutGenerator generator;

    CutRounds(Workspace workspace) {
        this.workspace = workspace;
        SearchSpace space = workspace.space();
        MilpSettings settings = space.goal().settings();
        Relaxation relaxation = new Relaxation(
                space.program(),
                workspace.lp().simplex(),
                workspace.globalLower(),
                workspace.globalUpper(),
                space.implications());
        generator = new CutGenerator(relaxation, settings.enabled(), settings.stop(), settings.statistics());
    }

    /** Adds the best of the fresh and the pooled cuts to the solved LP, and says whether there were any. */
    boolean addCuts(boolean thorough, int limit) {
        long before = generator.work();
        List<LinearRow> fresh = generator.separate(thorough);
        workspace.addWork(WORK_PER_ENTRY * (generator.work() - before));
        return workspace.pool().addBest(fresh, limit) > 0;
    }
}
