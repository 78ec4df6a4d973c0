package io.minlp.internal.milp;

import io.minlp.internal.limit.StopException;
import io.minlp.internal.milp.model.Locks;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.presolve.Equilibration;
import io.minlp.internal.milp.search.Restarts;
import io.minlp.internal.milp.side.SideConstraints;
import io.minlp.internal.milp.state.Goal;
import io.minlp.internal.milp.state.Incumbent;
import io.minlp.internal.milp.state.Reduction;

/** Solves a mixed-integer linear program, alone or with a caller's side constraints. */
public final class MilpSolver {
    private MilpSolver() {}

    public static MilpResult solve(MixedIntegerProgram program, MilpSettings settings) {
        return solve(program, new LinearJudge(program), settings);
    }

    public static MilpResult solve(MixedIntegerProgram program, SideConstraints side, MilpSettings settings) {
        Goal goal = new Goal(settings, side);
        MilpStatus status;
        try {
            Locks locks = side.locks();
            status = new Restarts(goal).solve(Equilibration.of(program), Reduction.identity(program, locks), locks);
        } catch (StopException e) {
            status = MilpStatus.STOPPED;
        } catch (OutOfMemoryError e) {
            // The tree is garbage by now, and the goal holds all that is worth keeping.
            status = MilpStatus.MEMORY_LIMIT;
        }
        Incumbent best = goal.incumbent();
        return new MilpResult(status, best.objective(), goal.bound(), best.points(), goal.nodes());
    }
}
