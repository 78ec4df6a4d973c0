package io.minlp.internal.milp.search;

import io.minlp.internal.milp.handler.ConstraintHandler;
import io.minlp.internal.milp.model.Implications;
import io.minlp.internal.milp.model.Locks;
import io.minlp.internal.milp.model.MilpSettings;
import io.minlp.internal.milp.model.MilpStatus;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.model.Technique;
import io.minlp.internal.milp.presolve.Presolved;
import io.minlp.internal.milp.presolve.Presolver;
import io.minlp.internal.milp.relaxation.Relaxation;
import io.minlp.internal.milp.state.PresolveChain;
import io.minlp.internal.milp.state.PresolvedSymmetry;
import io.minlp.internal.milp.state.SearchProgress;
import io.minlp.internal.milp.state.SearchSpace;
import io.minlp.internal.milp.symmetry.IntegerSymmetry;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Presolves and searches, and does both again whenever the search has fixed enough to make that worthwhile. */
public final class BranchAndCut {
    /** The operations that a presolve takes for each row and column, roughly; heuristics are charged for it. */
    private static final long PRESOLVE_WORK = 1000;

    private final SearchProgress progress;
    private final List<ConstraintHandler> handlers;
    private final long workLimit;

    public BranchAndCut(SearchProgress progress) {
        this(progress, progress.newHandlers(), Long.MAX_VALUE);
    }

    BranchAndCut(SearchProgress progress, List<ConstraintHandler> handlers, long workLimit) {
        this.progress = progress;
        this.handlers = handlers;
        this.workLimit = workLimit;
    }

    /** Searches without a presolve, which knows nothing of a caller's relaxation. */
    public MilpStatus solveAsGiven(
            MixedIntegerProgram program, PresolveChain chain, Locks locks, Relaxation.Factory relaxations) {
        SearchSpace space = new SearchSpace(progress, program, chain, locks, Implications.none(program.columnCount()));
        return Objects.requireNonNull(new SearchTree(space, handlers, relaxations, workLimit).search());
    }

    /** Solves a program that the given chain leads to, and on which the caller's handlers have the given locks. */
    public MilpStatus solve(MixedIntegerProgram start, PresolveChain startChain, Locks startLocks) {
        MilpSettings settings = progress.settings();
        Set<Technique> enabled = EnumSet.copyOf(settings.enabled());
        if (settings.debugSolution() != null) {
            // These may remove the known optimum in favour of another.
            enabled.remove(Technique.DUAL_REDUCTIONS);
        }
        MixedIntegerProgram program = start;
        PresolveChain chain = startChain;
        Locks locks = startLocks;
        PresolvedSymmetry symmetry = settings.symmetries().isEmpty()
                ? null
                : PresolvedSymmetry.identity(IntegerSymmetry.of(start, settings.symmetries()), start.columnCount());
        while (!settings.stop().shouldStop()) {
            progress.addWork(PRESOLVE_WORK
                    * (program.columnCount() + program.relaxation().rows().size()));
            Locks kept = symmetry == null ? locks : symmetry.withLocks(locks);
            Presolved presolved = Presolver.presolve(program, kept, enabled, settings.stop(), settings.statistics());
            if (presolved == null) {
                return progress.exhausted();
            }
            if (settings.stop().shouldStop()) {
                break;
            }
            chain = chain.then(presolved);
            locks = symmetry == null ? presolved.locks() : presolved.toReduced(locks);
            symmetry = symmetry == null ? null : symmetry.then(presolved);
            SearchSpace space =
                    new SearchSpace(progress, presolved.program(), chain, locks, presolved.implications(), symmetry);
            SearchTree tree = new SearchTree(space, handlers, null, workLimit);
            if (settings.stop().shouldStop()) {
                break;
            }
            MilpStatus status = tree.search();
            if (status != null) {
                return status;
            }
            program = tree.tightenedProgram();
        }
        return MilpStatus.STOPPED;
    }
}
