package io.minlp.internal.driver;

import io.minlp.internal.convexity.ConvexModel;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Tape;
import io.minlp.internal.formulation.Atom;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.nlp.Oracle;
import io.minlp.internal.nlp.SmoothOracle;
import io.minlp.internal.problem.PointChecker;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the oracles of a solve. Those of functions whose convexity is only assumed look out for a counterexample. */
final class ConvexityWatch {
    private final ConvexModel model;
    private final Set<String> assumed;
    private final StopSignal stop;
    private final IdentityHashMap<Formula, TangentMemory> memories = new IdentityHashMap<>();

    ConvexityWatch(ConvexModel model, List<String> assumed, StopSignal stop) {
        this.model = model;
        this.assumed = new HashSet<>(assumed);
        this.stop = stop;
    }

    /**
     * An oracle for one thread.
     *
     * @param origin the convex row that the formula is, or is part of; or {@link Atom#OBJECTIVE}
     */
    Oracle oracle(Formula formula, int origin, boolean secondOrder) {
        Oracle oracle = secondOrder ? Tape.oracleOf(formula) : new Tape(formula);
        String name = assumed.isEmpty() ? null : nameOf(origin);
        if (name == null || !assumed.contains(name)) {
            return oracle;
        }
        TangentMemory memory;
        synchronized (memories) {
            memory = memories.computeIfAbsent(formula, _unused -> new TangentMemory());
        }
        return oracle instanceof SmoothOracle smooth
                ? new WatchedSmooth(smooth, name, memory)
                : new Watched(oracle, name, memory);
    }

    private @Nullable String nameOf(int origin) {
        if (origin == Atom.OBJECTIVE) {
            return model.problem().objective().name();
        }
        int row = model.rows().get(origin).origin();
        return row < 0 ? null : model.problem().rows().get(row).name();
    }

    /** A function need be convex only within the bounds and the linear rows. */
    private boolean isInside(double[] point) {
        LinearProgram polyhedron = model.linear().relaxation();
        for (int j = 0; j < polyhedron.columnCount(); j++) {
            if (point[j] < polyhedron.lower()[j] || point[j] > polyhedron.upper()[j]) {
                return false;
            }
        }
        for (LinearRow row : polyhedron.rows()) {
            if (row.violation(point) > PointChecker.TOLERANCE) {
                return false;
            }
        }
        return true;
    }

    private class Watched implements Oracle {
        private final Oracle oracle;
        private final String name;
        private final TangentMemory memory;

        Watched(Oracle oracle, String name, TangentMemory memory) {
            this.oracle = oracle;
            this.name = name;
            this.memory = memory;
        }

        @Override
        public int[] columns() {
            return oracle.columns();
        }

        @Override
        public double evaluate(double[] point, double[] subgradient) {
            double value = oracle.evaluate(point, subgradient);
            if (Double.isFinite(value) && isInside(point)) {
                int[] columns = oracle.columns();
                double[] arguments = new double[columns.length];
                for (int k = 0; k < columns.length; k++) {
                    arguments[k] = point[columns[k]];
                }
                check(new TangentMemory.Sample(arguments, value, Arrays.copyOf(subgradient, columns.length)));
            }
            return value;
        }

        private void check(TangentMemory.Sample sample) {
            TangentMemory.Breach breach;
            synchronized (memory) {
                breach = memory.add(sample);
            }
            if (breach != null) {
                stop.refute("'" + name + "' is not convex: as a function to keep low, " + breach.describe()
                        + ". With --assume-convex the model is solved all the same, and the answer may be wrong.");
            }
        }
    }

    private final class WatchedSmooth extends Watched implements SmoothOracle {
        private final SmoothOracle smooth;

        WatchedSmooth(SmoothOracle smooth, String name, TangentMemory memory) {
            super(smooth, name, memory);
            this.smooth = smooth;
        }

        @Override
        public int[] hessianRows() {
            return smooth.hessianRows();
        }

        @Override
        public int[] hessianColumns() {
            return smooth.hessianColumns();
        }

        @Override
        public void hessian(double[] point, double[] entries) {
            smooth.hessian(point, entries);
        }
    }
}
