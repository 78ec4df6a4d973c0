package io.minlp.internal.milp;

import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.Locks;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.model.Switch;
import io.minlp.internal.milp.model.Tolerances;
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
        LinearProgram relaxation = program.relaxation();
        double[] rounded = new double[program.columnCount()];
        for (int j = 0; j < rounded.length; j++) {
            double value = program.integer()[j] ? Math.rint(point[j]) : point[j];
            rounded[j] = Math.max(relaxation.lower()[j], Math.min(relaxation.upper()[j], value));
        }
        for (Switch link : program.switches()) {
            if (rounded[link.binary()] == 0) {
                rounded[link.column()] = 0;
            }
        }
        for (LinearRow row : relaxation.rows()) {
            if (!(row.violation(rounded) <= Tolerances.FEASIBILITY)) {
                return;
            }
        }
        sink.solution(rounded, program.objective(rounded));
    }
}
