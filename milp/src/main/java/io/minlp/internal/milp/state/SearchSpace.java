package io.minlp.internal.milp.state;

import io.minlp.internal.linalg.IntList;
import io.minlp.internal.milp.model.BranchingHistory;
import io.minlp.internal.milp.model.Implications;
import io.minlp.internal.milp.model.Locks;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.milp.model.Technique;
import org.jspecify.annotations.Nullable;

/** One presolved program, and what all threads that search it share. */
public final class SearchSpace {
    /** With so few integers the tree is usually over before cuts would have repaid their cost. */
    private static final int FEW_INTEGERS = 40;

    /** If it is not over after this many nodes, the search starts again with cuts. */
    public static final int NODES_WITHOUT_CUTS = 2500;

    private final SearchProgress progress;
    private final MixedIntegerProgram program;
    private final PresolveChain chain;
    private final Locks handlerLocks;
    private final Implications implications;
    private final Granularity granularity;
    private final Pseudocosts pseudocosts;
    private final GlobalBounds globalBounds;
    private final @Nullable SharedNogoods sharedNogoods;
    private final DebugSolution debug;
    private final int[] integers;
    private final boolean skipsCuts;
    private final @Nullable PresolvedSymmetry symmetry;

    public SearchSpace(
            SearchProgress progress,
            MixedIntegerProgram program,
            PresolveChain chain,
            Locks handlerLocks,
            Implications implications) {
        this(progress, program, chain, handlerLocks, implications, null);
    }

    public SearchSpace(
            SearchProgress progress,
            MixedIntegerProgram program,
            PresolveChain chain,
            Locks handlerLocks,
            Implications implications,
            @Nullable PresolvedSymmetry symmetry) {
        this.symmetry = symmetry;
        this.progress = progress;
        this.program = program;
        this.chain = chain;
        this.handlerLocks = handlerLocks;
        this.implications = implications;
        granularity = Granularity.of(program);
        pseudocosts = new Pseudocosts(program.columnCount(), progress.settings().lockstep());
        BranchingHistory history = progress.settings().branchingHistory();
        if (history != null) {
            pseudocosts.inherit(history, chain);
        }
        globalBounds = new GlobalBounds(progress.settings().lockstep());
        sharedNogoods = progress.settings().threads() > 1 ? new SharedNogoods() : null;
        IntList found = new IntList();
        for (int j = 0; j < program.columnCount(); j++) {
            if (program.integer()[j]) {
                found.add(j);
            }
        }
        integers = found.toArray();
        skipsCuts = progress.isSubMip()
                || (integers.length <= FEW_INTEGERS
                        && progress.uses(Technique.LATE_CUTS)
                        && progress.nodes() < NODES_WITHOUT_CUTS);
        double[] known = progress.settings().debugSolution();
        debug = new DebugSolution(this, known == null ? null : chain.fromCaller(known));
    }

    public SearchProgress progress() {
        return progress;
    }

    public MixedIntegerProgram program() {
        return program;
    }

    public PresolveChain chain() {
        return chain;
    }

    public Locks handlerLocks() {
        return handlerLocks;
    }

    /** Whether a caller's handler has a say on some column. */
    public boolean hasCallerConstraints() {
        return chain.locked().length > 0;
    }

    public Implications implications() {
        return implications;
    }

    /** Null where the search does no orbital fixing. */
    public @Nullable PresolvedSymmetry symmetry() {
        return symmetry;
    }

    public Pseudocosts pseudocosts() {
        return pseudocosts;
    }

    public GlobalBounds globalBounds() {
        return globalBounds;
    }

    /** Null where the search has one thread. */
    @Nullable
    SharedNogoods sharedNogoods() {
        return sharedNogoods;
    }

    public DebugSolution debug() {
        return debug;
    }

    /** The integer columns. */
    public int[] integers() {
        return integers;
    }

    /** Whether linear cuts are wanted at most nodes. A handler's own cuts leave the LP no room for that. */
    public boolean favoursCuts() {
        return progress.cutsPay() && !hasCallerConstraints();
    }

    /** Whether this search does without linear cuts. */
    public boolean skipsCuts() {
        return skipsCuts;
    }

    public Statistics.Counter counter(String name) {
        return progress.settings().statistics().counter(name);
    }

    /** A node whose bound reaches this holds no wanted point. */
    public double cutoff() {
        return granularity.cutoff(progress.target());
    }

    /** The least possible objective, given an LP's bound. */
    public double roundUp(double bound) {
        return granularity.roundUp(bound);
    }

    /** Notes that points with at least this LP bound were thrown away. */
    public void discard(double bound) {
        progress.discard(roundUp(bound));
    }

    /** The incumbent on this program's columns. */
    public double @Nullable [] incumbentSolution() {
        double[] best = progress.incumbent().solution();
        return best == null ? null : chain.fromCaller(best);
    }
}
