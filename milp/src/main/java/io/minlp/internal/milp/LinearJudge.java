package io.minlp.internal.milp;

import io.minlp.internal.milp.model.Locks;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.side.SideConstraints;
import io.minlp.internal.milp.side.SideHandler;

/** The side constraints of a plain program: none, so a point is accepted if its rounding satisfies the program. */
final class LinearJudge implements SideConstraints, SideHandler {
    private final MixedIntegerProgram program;

    LinearJudge(MixedIntegerProgram program) {
        this.program = program;
    }

    @Override
    public Locks locks() {
        return Locks.none(program.columnCount());
    }

    @Override
    public SideHandler newHandler() {
        return this;
    }

    @Override
    public void judge(double[] point, Sink sink, long work) {
        double[] rounded = program.rounded(point);
        if (program.satisfiesRows(rounded)) {
            sink.solution(rounded, program.objective(rounded));
        }
    }
}
