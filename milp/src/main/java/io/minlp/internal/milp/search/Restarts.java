package io.minlp.internal.milp.search;

import io.minlp.internal.milp.MilpSettings;
import io.minlp.internal.milp.MilpStatus;
import io.minlp.internal.milp.model.Locks;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.model.Technique;
import io.minlp.internal.milp.presolve.Presolved;
import io.minlp.internal.milp.presolve.Presolver;
import io.minlp.internal.milp.side.SideHandler;
import io.minlp.internal.milp.state.Goal;
import io.minlp.internal.milp.state.Reduction;
import io.minlp.internal.milp.state.SearchSpace;
import java.util.EnumSet;
import java.util.Set;

/** Presolves and searches, and does both again whenever the search has fixed enough to make that worthwhile. */
public final class Restarts {
    /** The operations that a presolve takes for each row and column, roughly; heuristics are charged for it. */
    private static final long PRESOLVE_WORK = 1000;

    private final Goal goal;
    private final SideHandler handler;
    private final long workLimit;

    public Restarts(Goal goal) {
        this(goal, goal.side().newHandler(), Long.MAX_VALUE);
    }

    Restarts(Goal goal, SideHandler handler, long workLimit) {
        this.goal = goal;
        this.handler = handler;
        this.workLimit = workLimit;
    }

    /** Solves a program that the given reduction leads to, and on which the side constraints have the given locks. */
    public MilpStatus solve(MixedIntegerProgram start, Reduction startReduction, Locks startLocks) {
        MilpSettings settings = goal.settings();
        Set<Technique> enabled = EnumSet.copyOf(settings.enabled());
        if (settings.debugSolution() != null) {
            // These may remove the known optimum in favour of another.
            enabled.remove(Technique.DUAL_REDUCTIONS);
        }
        MixedIntegerProgram program = start;
        Reduction reduction = startReduction;
        Locks locks = startLocks;
        while (!settings.stop().getAsBoolean()) {
            goal.addWork(PRESOLVE_WORK
                    * (program.columnCount() + program.relaxation().rows().size()));
            Presolved presolved = Presolver.presolve(program, locks, enabled, settings.stop(), settings.statistics());
            if (presolved == null) {
                return goal.exhausted();
            }
            if (settings.stop().getAsBoolean()) {
                break;
            }
            reduction = reduction.then(presolved);
            locks = presolved.locks();
            SearchSpace space = new SearchSpace(goal, presolved.program(), reduction, locks, presolved.implications());
            Tree tree = new Tree(space, handler, workLimit);
            if (settings.stop().getAsBoolean()) {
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
