package io.minlp.internal.solve;

import io.minlp.Algorithm;
import io.minlp.RhoRule;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the pipeline is asked to do.
 *
 * @param absoluteGap empty where the user set none; the accuracy is then relative, whatever the objective's unit
 * @param feasibility the largest violation in a solution
 * @param seconds the time limit, or infinity
 * @param memoryLimit in bytes
 * @param disabled the lower-case names of techniques to switch off, for measuring them
 * @param debugSolution a known optimum of the problem, against which every cut, bound change and pruning is checked
 */
public record Settings(
        Algorithm algorithm,
        RhoRule rho,
        boolean reformulate,
        boolean assumeConvex,
        double relativeGap,
        OptionalDouble absoluteGap,
        double feasibility,
        double seconds,
        long iterationLimit,
        long nodeLimit,
        long memoryLimit,
        int threads,
        long seed,
        boolean deterministic,
        Set<String> disabled,
        double @Nullable [] debugSolution) {
    /** The same settings, with what is left of the time limit once some seconds have gone. */
    public Settings after(double secondsGone) {
        return withLimits(seconds - secondsGone, iterationLimit, nodeLimit);
    }

    /** The same settings, with what is left of every limit after an earlier solve. */
    public Settings after(Outcome earlier) {
        return withLimits(
                seconds - earlier.seconds(),
                left(iterationLimit, earlier.iterations()),
                left(nodeLimit, earlier.nodes()));
    }

    private static long left(long limit, long used) {
        return limit == Long.MAX_VALUE ? limit : Math.max(0, limit - used);
    }

    public Settings withLimits(double newSeconds, long iterations, long nodes) {
        return changed(Math.max(0, newSeconds), iterations, nodes, debugSolution);
    }

    public Settings withDebugSolution(double @Nullable [] known) {
        return changed(seconds, iterationLimit, nodeLimit, known);
    }

    private Settings changed(double newSeconds, long iterations, long nodes, double @Nullable [] known) {
        return new Settings(
                algorithm,
                rho,
                reformulate,
                assumeConvex,
                relativeGap,
                absoluteGap,
                feasibility,
                newSeconds,
                iterations,
                nodes,
                memoryLimit,
                threads,
                seed,
                deterministic,
                disabled,
                known);
    }
}
