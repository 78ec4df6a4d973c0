package io.minlp.internal.resolve;

import com.sun.management.ThreadMXBean;
import io.minlp.Options;
import io.minlp.PreparedSolver;
import io.minlp.Result;
import io.minlp.Solver;
import io.minlp.Status;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;

/**
 * Times a prepared re-solve against a fresh solve of the same data, in a warm JVM. Each pass over a series prepares a
 * new solver, whose first solve is left out on both sides. The argument is the seconds to spend on each series.
 */
public final class ResolveBenchmark {
    private static final int SEEDS = 5;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private ResolveBenchmark() {}

    public static void main(String[] arguments) {
        double seconds = arguments.length == 0 ? 4 : Double.parseDouble(arguments[0]);
        System.out.printf("%-26s %9s %9s %6s %9s %9s%n", "", "fresh", "prepared", "ratio", "fresh", "prepared");
        for (int kind = 0; kind < Series.all(0).size(); kind++) {
            measure(kind, seconds / 2);
            double[] mean = measure(kind, seconds / 2);
            System.out.printf(
                    "%-26s %6.3f ms %6.3f ms %6.1f %6.0f kB %6.0f kB%n",
                    Series.all(0).get(kind).name(),
                    mean[0] / 1e6,
                    mean[1] / 1e6,
                    mean[0] / mean[1],
                    mean[2] / 1e3,
                    mean[3] / 1e3);
        }
    }

    /** The mean nanoseconds of a fresh and of a prepared solve, and then their bytes. */
    private static double[] measure(int kind, double seconds) {
        double[] totals = new double[4];
        int solves = 0;
        for (long end = System.nanoTime() + (long) (seconds * 1e9); solves == 0 || System.nanoTime() < end; ) {
            for (int seed = 0; seed < SEEDS; seed++) {
                pass(Series.all(seed).get(kind), totals);
                solves += Series.STEPS - 1;
            }
        }
        int count = solves;
        return Arrays.stream(totals).map(total -> total / count).toArray();
    }

    /** Adds to the totals, and throws if the two ways disagree. */
    static void pass(Series series, double[] totals) {
        PreparedSolver prepared = Solver.prepare(series.model(), Options.defaults());
        Result last = null;
        for (int step = 0; step < Series.STEPS; step++) {
            series.step().accept(step, last);
            Result[] results = new Result[2];
            for (int side : step % 2 == 0 ? List.of(0, 1) : List.of(1, 0)) {
                long bytes = THREADS.getCurrentThreadAllocatedBytes();
                long began = System.nanoTime();
                results[side] = side == 0 ? Solver.solve(series.model()) : prepared.solve();
                totals[side] += step == 0 ? 0 : System.nanoTime() - began;
                totals[2 + side] += step == 0 ? 0 : THREADS.getCurrentThreadAllocatedBytes() - bytes;
            }
            last = results[0];
            if (results[1].status() != Status.OPTIMAL
                    || Math.abs(results[1].objective() - last.objective()) > 2e-4 * Math.abs(last.objective())) {
                throw new AssertionError(series.name() + ", step " + step + ": " + Arrays.toString(results));
            }
        }
    }
}
