package io.minlp.internal.milp.model;

import io.minlp.internal.limit.Lockstep;
import io.minlp.internal.limit.StopSignal;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The settings of one branch and cut. Each setter returns this object, and the solver only reads it. */
public final class MilpSettings {
    private double relativeGap = 1e-4;
    private double absoluteGap = 1e-6;
    private double cutoff = Double.POSITIVE_INFINITY;
    private long nodeLimit = Long.MAX_VALUE;
    private int solutionLimit = Integer.MAX_VALUE;
    private long memoryLimit = Long.MAX_VALUE;
    private int threads = 1;
    private long seed;
    private @Nullable Lockstep lockstep;
    private @Nullable BranchingHistory branchingHistory;
    private Set<Technique> enabled = EnumSet.allOf(Technique.class);
    private double @Nullable [] debugSolution;
    private List<int[]> symmetries = List.of();
    private @Nullable ProgressListener listener;
    private final StopSignal stop;
    private final Statistics statistics;

    public MilpSettings(StopSignal stop, Statistics statistics) {
        this.stop = stop;
        this.statistics = statistics;
    }

    public MilpSettings gaps(double relative, double absolute) {
        relativeGap = relative;
        absoluteGap = absolute;
        return this;
    }

    /** Only points with an objective below this are wanted. */
    public MilpSettings cutoff(double value) {
        cutoff = value;
        return this;
    }

    public double cutoff() {
        return cutoff;
    }

    public MilpSettings nodeLimit(long value) {
        nodeLimit = value;
        return this;
    }

    public long nodeLimit() {
        return nodeLimit;
    }

    /** Ends the search after this many improving solutions. */
    public MilpSettings solutionLimit(int value) {
        solutionLimit = value;
        return this;
    }

    public int solutionLimit() {
        return solutionLimit;
    }

    /**
     * The bytes that the open nodes are to make do with, if that is less than the heap. The stop signal enforces it.
     */
    public MilpSettings memoryLimit(long bytes) {
        memoryLimit = bytes;
        return this;
    }

    public long memoryLimit() {
        return memoryLimit;
    }

    public MilpSettings threads(int value) {
        threads = value;
        return this;
    }

    public int threads() {
        return threads;
    }

    /** With one, several threads repeat exactly. The incumbent must then take a turn for each offer. */
    public MilpSettings lockstep(@Nullable Lockstep value) {
        lockstep = value;
        return this;
    }

    public @Nullable Lockstep lockstep() {
        return lockstep;
    }

    /** Of all random choices. */
    public MilpSettings seed(long value) {
        seed = value;
        return this;
    }

    public long seed() {
        return seed;
    }

    /** The search starts from these pseudocosts, and leaves its own there. */
    public MilpSettings branchingHistory(@Nullable BranchingHistory history) {
        branchingHistory = history;
        return this;
    }

    public @Nullable BranchingHistory branchingHistory() {
        return branchingHistory;
    }

    public MilpSettings enabled(Set<Technique> techniques) {
        enabled = techniques;
        return this;
    }

    public Set<Technique> enabled() {
        return enabled;
    }

    /** A known optimum. Every cut, bound change and pruning is checked against it, and an invalid one throws. */
    public MilpSettings debugSolution(double @Nullable [] point) {
        debugSolution = point;
        return this;
    }

    public double @Nullable [] debugSolution() {
        return debugSolution;
    }

    /**
     * Symmetries of the program and its handlers' constraints, for orbital fixing. Each permutes the bounds of the
     * columns, where 2j is the lower bound of column j and 2j + 1 the upper.
     */
    public MilpSettings symmetries(List<int[]> generators) {
        symmetries = generators;
        return this;
    }

    public List<int[]> symmetries() {
        return symmetries;
    }

    public MilpSettings listener(ProgressListener value) {
        listener = value;
        return this;
    }

    public @Nullable ProgressListener listener() {
        return listener;
    }

    public double relativeGap() {
        return relativeGap;
    }

    public double absoluteGap() {
        return absoluteGap;
    }

    public StopSignal stop() {
        return stop;
    }

    public Statistics statistics() {
        return statistics;
    }
}
