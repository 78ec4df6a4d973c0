package io.minlp;

import io.minlp.internal.answer.SolveRecorder;
import io.minlp.internal.solve.Settings;
import io.minlp.internal.tolerance.Tolerances;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to solve a model. Options are immutable: each {@code with} method returns a changed copy, or throws
 * {@link IllegalArgumentException} for a value out of its range.
 */
public final class Options {
    private static final double DEFAULT_GAP = 1e-4;

    /** For an objective of about 1; see {@link #absoluteGap()}. */
    private static final double DEFAULT_ABSOLUTE_GAP = 1e-5;

    private final Values values;

    /** Final, and never written after construction, so that options may be shared between threads. */
    private Options(Values values) {
        this.values = values;
    }

    /** {@return the automatic algorithm on one thread, to a gap of 1e-4 or an absolute gap of 1e-5, without limits} */
    public static Options defaults() {
        return new Options(new Values());
    }

    /**
     * {@return these options with another algorithm}
     *
     * @param algorithm the method
     */
    public Options withAlgorithm(Algorithm algorithm) {
        Values changed = values.copy();
        changed.algorithm = Objects.requireNonNull(algorithm, "algorithm");
        return new Options(changed);
    }

    /**
     * {@return these options with another rule for ρ}
     *
     * @param rho the rule, which only {@link Algorithm#NEW_OA} uses
     */
    public Options withRho(RhoRule rho) {
        Values changed = values.copy();
        changed.rho = Objects.requireNonNull(rho, "rho");
        return new Options(changed);
    }

    /**
     * {@return these options with the reformulation on or off}
     *
     * @param reformulate true, the default, splits functions into simple terms; false keeps each one whole
     */
    public Options withReformulate(boolean reformulate) {
        Values changed = values.copy();
        changed.reformulate = reformulate;
        return new Options(changed);
    }

    /**
     * {@return these options with the convexity check on or off}
     *
     * @param assumeConvex true skips the check, so that a nonconvex model may get a wrong answer
     */
    public Options withAssumeConvex(boolean assumeConvex) {
        Values changed = values.copy();
        changed.assumeConvex = assumeConvex;
        return new Options(changed);
    }

    /**
     * {@return these options with another relative gap}
     *
     * @param gap the solve ends when |objective − bound| / |objective| is at most this
     */
    public Options withGap(double gap) {
        Values changed = values.copy();
        changed.gap = tolerance("The gap", gap);
        return new Options(changed);
    }

    /**
     * {@return these options with another absolute gap}
     *
     * @param gap the solve ends when |objective − bound| is at most this
     */
    public Options withAbsoluteGap(double gap) {
        Values changed = values.copy();
        changed.absoluteGap = tolerance("The absolute gap", gap);
        changed.hasAbsoluteGap = true;
        return new Options(changed);
    }

    /**
     * {@return these options with another feasibility tolerance} A wider one only lets more points pass: a model that
     * no point satisfies within 1e-6 may still end as infeasible.
     *
     * @param tolerance the most by which a solution may violate a bound or a constraint, from 1e-9 to 1e-3
     */
    public Options withFeasibilityTolerance(double tolerance) {
        if (!(tolerance >= Tolerances.TIGHTEST_FEASIBILITY && tolerance <= Tolerances.LOOSEST_FEASIBILITY)) {
            throw new IllegalArgumentException("The feasibility tolerance must lie between 1e-9 and 1e-3");
        }
        Values changed = values.copy();
        changed.feasibility = tolerance;
        return new Options(changed);
    }

    /**
     * {@return these options with another seed} It breaks ties in the simplex method and the heuristics otherwise, and
     * so changes the path of a search, its time, and which of several optima it finds.
     *
     * @param seed any number; 0 by default
     */
    public Options withSeed(long seed) {
        Values changed = values.copy();
        changed.seed = seed;
        return new Options(changed);
    }

    /**
     * {@return these options with a time limit}
     *
     * @param limit wall time from the call of the solver
     */
    public Options withTimeLimit(Duration limit) {
        if (limit.isNegative()) {
            throw new IllegalArgumentException("The time limit must not be negative");
        }
        Values changed = values.copy();
        changed.timeLimit = limit;
        return new Options(changed);
    }

    /**
     * {@return these options with a limit on iterations}
     *
     * @param limit the most subproblems with fixed integers to solve
     */
    public Options withIterationLimit(long limit) {
        Values changed = values.copy();
        changed.iterationLimit = atLeast(0, "The iteration limit", limit);
        return new Options(changed);
    }

    /**
     * {@return these options with a limit on nodes}
     *
     * @param limit the most branch-and-bound nodes to solve
     */
    public Options withNodeLimit(long limit) {
        Values changed = values.copy();
        changed.nodeLimit = atLeast(0, "The node limit", limit);
        return new Options(changed);
    }

    /**
     * {@return these options with a budget of memory} The solve ends as {@link Status#MEMORY_LIMIT}, with its
     * incumbent and bound, once it holds about this much. The model, and whatever else was in the heap before, does not
     * count. To tell live data from garbage, a solve with a budget may call {@link System#gc()} now and then.
     *
     * @param bytes at least 1
     */
    public Options withMemoryLimit(long bytes) {
        Values changed = values.copy();
        changed.memoryLimit = atLeast(1, "The memory limit", bytes);
        return new Options(changed);
    }

    /**
     * {@return these options with another number of threads} With one, a solve repeats exactly. With more, calls of a
     * {@link ConvexFunction} still come one at a time, though not always from the same thread.
     *
     * @param threads at least 1
     */
    public Options withThreads(int threads) {
        Values changed = values.copy();
        changed.threads = (int) atLeast(1, "The number of threads", threads);
        return new Options(changed);
    }

    /**
     * {@return these options with several threads repeating exactly, or not} One thread always does.
     *
     * @param deterministic true has the threads wait for each other, so that the same number of them always finds the
     *     same solution, unless a limit on time or memory ends the solve
     */
    public Options withDeterministic(boolean deterministic) {
        Values changed = values.copy();
        changed.deterministic = deterministic;
        return new Options(changed);
    }

    /**
     * {@return these options with a listener in place of any earlier one} It hears of each new incumbent, and of the
     * bound a few times a second. Calls come one at a time, though not always from the same thread. An exception that
     * it throws ends the solve and reaches the solver's caller.
     *
     * @param listener may end the solve through {@link Progress#stop()}
     */
    public Options withListener(Consumer<? super Progress> listener) {
        Values changed = values.copy();
        changed.listener = Objects.requireNonNull(listener, "listener");
        return new Options(changed);
    }

    /**
     * {@return these options with a log in place of any earlier one} It gets what the command line logs.
     *
     * @param log takes one line at a time, as {@code System.out::println} does
     */
    public Options withLog(Consumer<? super String> log) {
        Values changed = values.copy();
        changed.log = Objects.requireNonNull(log, "log");
        return new Options(changed);
    }

    /**
     * {@return these options with lazy constraints in place of any earlier ones} These are linear constraints that are
     * too many to list. The handler sees each point that is about to become the incumbent. If the point violates any of
     * them, the handler must add at least one that it violates, and the solve goes on with it.
     *
     * <p>The model must be bounded and convex without them. A result has no multipliers if any was added. Calls come
     * one at a time, though not always from the same thread, and an exception reaches the solver's caller.
     *
     * @param handler adds constraints to the candidate
     */
    public Options withLazyConstraints(Consumer<? super Candidate> handler) {
        Values changed = values.copy();
        changed.lazy = Objects.requireNonNull(handler, "handler");
        return new Options(changed);
    }

    /**
     * {@return these options with a way to cancel, in place of any earlier one} The solve ends as
     * {@link Status#INTERRUPTED}, with its incumbent and bound, soon after the answer is true.
     *
     * @param cancelled asked often and from any thread, as {@code AtomicBoolean::get} may be
     */
    public Options withCancellation(BooleanSupplier cancelled) {
        Values changed = values.copy();
        changed.cancelled = Objects.requireNonNull(cancelled, "cancelled");
        return new Options(changed);
    }

    /** {@return the algorithm} */
    public Algorithm algorithm() {
        return values.algorithm;
    }

    /** {@return the rule for ρ} */
    public RhoRule rho() {
        return values.rho;
    }

    /** {@return whether functions are split into simple terms} */
    public boolean reformulate() {
        return values.reformulate;
    }

    /** {@return whether the convexity check is skipped} */
    public boolean assumeConvex() {
        return values.assumeConvex;
    }

    /** {@return the relative gap at which a solve ends} */
    public double gap() {
        return values.gap;
    }

    /**
     * {@return the absolute gap at which a solve ends} Until one is set, this is that for an objective of about 1: the
     * solver then follows the objective's own scale, so that its unit does not change the relative accuracy.
     */
    public double absoluteGap() {
        return values.absoluteGap;
    }

    /** {@return the most by which a solution may violate a bound or a constraint} */
    public double feasibilityTolerance() {
        return values.feasibility;
    }

    /** {@return whether several threads repeat exactly} */
    public boolean deterministic() {
        return values.deterministic;
    }

    /** {@return the seed of the random choices} */
    public long seed() {
        return values.seed;
    }

    /** {@return the time limit, if there is one} */
    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(values.timeLimit);
    }

    /** {@return the limit on iterations, or {@link Long#MAX_VALUE}} */
    public long iterationLimit() {
        return values.iterationLimit;
    }

    /** {@return the limit on nodes, or {@link Long#MAX_VALUE}} */
    public long nodeLimit() {
        return values.nodeLimit;
    }

    /** {@return the budget of memory in bytes, or {@link Long#MAX_VALUE}} */
    public long memoryLimit() {
        return values.memoryLimit;
    }

    /** {@return the number of threads} */
    public int threads() {
        return values.threads;
    }

    @Nullable
    Consumer<? super Progress> listener() {
        return values.listener;
    }

    @Nullable
    Consumer<? super String> log() {
        return values.log;
    }

    @Nullable
    Consumer<? super Candidate> lazyConstraints() {
        return values.lazy;
    }

    Settings settings() {
        return SolveRecorder.settings(this, values.hasAbsoluteGap, Set.of(), null);
    }

    boolean isCancelled() {
        return values.cancelled != null && values.cancelled.getAsBoolean();
    }

    private static double tolerance(String what, double value) {
        if (Checks.finite(what, value) < 0) {
            throw new IllegalArgumentException(what + " must not be negative");
        }
        return value;
    }

    private static long atLeast(long least, String what, long value) {
        if (value < least) {
            throw new IllegalArgumentException(what + " must be at least " + least);
        }
        return value;
    }

    private static final class Values {
        private Algorithm algorithm = Algorithm.AUTO;
        private RhoRule rho = RhoRule.PAPER;
        private boolean reformulate = true;
        private boolean assumeConvex;
        private double gap = DEFAULT_GAP;
        private double absoluteGap = DEFAULT_ABSOLUTE_GAP;
        private boolean hasAbsoluteGap;
        private @Nullable Duration timeLimit;
        private long iterationLimit = Long.MAX_VALUE;
        private long nodeLimit = Long.MAX_VALUE;
        private long memoryLimit = Long.MAX_VALUE;
        private int threads = 1;
        private double feasibility = Tolerances.FEASIBILITY;
        private long seed;
        private boolean deterministic;
        private @Nullable Consumer<? super String> log;
        private @Nullable Consumer<? super Candidate> lazy;
        private @Nullable Consumer<? super Progress> listener;
        private @Nullable BooleanSupplier cancelled;

        private Values copy() {
            Values copy = new Values();
            copy.algorithm = algorithm;
            copy.rho = rho;
            copy.reformulate = reformulate;
            copy.assumeConvex = assumeConvex;
            copy.gap = gap;
            copy.absoluteGap = absoluteGap;
            copy.hasAbsoluteGap = hasAbsoluteGap;
            copy.timeLimit = timeLimit;
            copy.iterationLimit = iterationLimit;
            copy.nodeLimit = nodeLimit;
            copy.memoryLimit = memoryLimit;
            copy.threads = threads;
            copy.feasibility = feasibility;
            copy.seed = seed;
            copy.deterministic = deterministic;
            copy.log = log;
            copy.lazy = lazy;
            copy.listener = listener;
            copy.cancelled = cancelled;
            return copy;
        }
    }
}
