package io.minlp.internal.milp.cuts;

import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.milp.model.Technique;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** Runs the separators on one relaxation, round after round, and keeps their work space. */
public final class CutGenerator {
    /** What a family may touch in a thorough round: this many entries, plus a multiple of the program's. */
    private static final long ROOT_ENTRIES = 50_000;

    private static final long ROOT_PASSES = 20;

    /** The same at a node, where a round should cost no more than a few pivots. */
    private static final long NODE_ENTRIES = 2_000;

    private static final long NODE_PASSES = 1;

    /** After k rounds in a row without a cut, a family sits out 2^k − 1 rounds, for k up to these. */
    private static final int MAX_ROOT_FAILURES = 3;

    private static final int MAX_NODE_FAILURES = 7;

    private final Effort effort;
    private final LpView view;
    private final CutCollector collector;
    private final Set<Technique> enabled;
    private final Statistics statistics;
    private final List<Family> families = new ArrayList<>();
    private final long programSize;

    /** A separator with its counter, and its record of failures: at nodes in place 0, and at the root in place 1. */
    private record Family(Separator separator, Statistics.Counter counter, int[] failures, int[] pause) {}

    public CutGenerator(Relaxation relaxation, Set<Technique> enabled, BooleanSupplier stop, Statistics statistics) {
        this.enabled = enabled;
        this.statistics = statistics;
        MixedIntegerProgram program = relaxation.program();
        long size = program.columnCount();
        for (LinearRow row : program.relaxation().rows()) {
            size += row.coefficients().size();
        }
        programSize = size;
        effort = new Effort(stop);
        view = new LpView(relaxation, effort);
        collector = new CutCollector(view);
        VariableBounds bounds = new VariableBounds(relaxation, view);
        RowCutter cutter = new RowCutter(view, bounds, collector, enabled);
        register(Technique.IMPLIED_BOUND, "implied bound", new ImpliedBoundSeparator(view, bounds, collector));
        register(Technique.CLIQUE, "clique", new CliqueSeparator(relaxation.implications(), view, collector));
        register(Technique.KNAPSACK_COVER, "knapsack cover", new CoverSeparator(program, view, bounds, cutter, false));
        register(Technique.FLOW_COVER, "flow cover", new CoverSeparator(program, view, bounds, cutter, true));
        register(Technique.MIXED_INTEGER_ROUNDING, "rounding", new PathSeparator(view, bounds, cutter));
        register(
                Technique.DISJUNCTIVE,
                "disjunctive",
                new DisjunctiveSeparator(relaxation.implications(), view, collector));
        register(Technique.ZERO_HALF, "zero-half", new ZeroHalfSeparator(view, cutter));
        register(Technique.GOMORY, "Gomory", new GomorySeparator(relaxation.lp(), view, cutter));
    }

    /**
     * Returns cleaned {@code ≤} rows that cut off the LP's present optimum.
     *
     * @param thorough true at the root; false asks for a cheap round, as suits a node
     */
    public List<LinearRow> separate(boolean thorough) {
        int place = thorough ? 1 : 0;
        List<Family> due = new ArrayList<>();
        List<Family> resting = new ArrayList<>();
        for (Family family : families) {
            (family.pause()[place]-- > 0 ? resting : due).add(family);
        }
        if (thorough || !due.isEmpty()) {
            view.refresh();
        }
        run(due, thorough);
        // An empty round ends the caller's loop, so at the root no family may have missed it.
        if (thorough && collector.size() == 0) {
            run(resting, true);
        }
        return collector.drain();
    }

    /** The entries touched over all rounds: a measure of work that repeats exactly. */
    public long work() {
        return effort.total();
    }

    private void run(List<Family> chosen, boolean thorough) {
        int place = thorough ? 1 : 0;
        for (Family family : chosen) {
            long start = System.nanoTime();
            int before = collector.size();
            effort.allow(
                    thorough ? ROOT_ENTRIES + ROOT_PASSES * programSize : NODE_ENTRIES + NODE_PASSES * programSize);
            family.separator().separate(thorough);
            int found = collector.size() - before;
            family.counter().record(start, found);
            int limit = thorough ? MAX_ROOT_FAILURES : MAX_NODE_FAILURES;
            family.failures()[place] = found > 0 ? 0 : Math.min(limit, family.failures()[place] + 1);
            family.pause()[place] = (1 << family.failures()[place]) - 1;
        }
    }

    private void register(Technique technique, String name, Separator separator) {
        if (enabled.contains(technique)) {
            families.add(new Family(separator, statistics.counter(name + " cuts"), new int[2], new int[2]));
        }
    }
}
