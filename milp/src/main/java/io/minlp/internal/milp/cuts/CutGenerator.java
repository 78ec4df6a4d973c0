package io.minlp.internal.milp.cuts;

import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.limit.WorkBudget;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.lp.Simplex;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.milp.model.Technique;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Runs the separators on one relaxation, round after round, and keeps their work space. */
public final class CutGenerator {
    /** What a family may touch in a thorough round: this many entries, plus a multiple of the program's. */
    private static final long ROOT_ENTRIES = 50_000;

    /** The fixed part in a deep round. */
    private static final long DEEP_ENTRIES = 500_000;

    private static final long ROOT_PASSES = 16;

    /** Beyond this many entries a program gets fewer passes, since its rows are long and its cuts dense. */
    private static final long SMALL_PROGRAM = 6_000;

    private static final long LARGE_PASSES = 4;

    /** At a node it is this many and a single pass, so that a round costs no more than a few pivots. */
    private static final long NODE_ENTRIES = 2_000;

    private final Simplex lp;
    private final WorkBudget budget;
    private final LpView view;
    private final CutCollector collector;
    private final Set<Technique> enabled;
    private final Statistics statistics;
    private final List<SeparatorSchedule> families = new ArrayList<>();
    private final long programSize;
    private final long fixedEntries;
    private final boolean thorough;

    public CutGenerator(
            SeparationContext context,
            Set<Technique> enabled,
            CutEffort effort,
            StopSignal stop,
            Statistics statistics) {
        thorough = effort != CutEffort.NODE;
        fixedEntries = effort == CutEffort.DEEP ? DEEP_ENTRIES : ROOT_ENTRIES;
        this.enabled = enabled;
        this.statistics = statistics;
        MixedIntegerProgram program = context.program();
        long size = program.columnCount();
        for (LinearRow row : program.relaxation().rows()) {
            size += row.coefficients().size();
        }
        programSize = size;
        lp = context.lp();
        budget = new WorkBudget(stop);
        view = new LpView(context, budget);
        collector = new CutCollector(view);
        VariableBounds bounds = new VariableBounds(context, view);
        RowCutter cutter = new RowCutter(view, bounds, collector, enabled);
        register(Technique.IMPLIED_BOUND, "implied bound", new ImpliedBoundSeparator(program, view, bounds, collector));
        register(Technique.CLIQUE, "clique", new CliqueSeparator(context.implications(), view, collector));
        register(Technique.KNAPSACK_COVER, "knapsack cover", new CoverSeparator(program, view, bounds, cutter, false));
        register(Technique.FLOW_COVER, "flow cover", new CoverSeparator(program, view, bounds, cutter, true));
        register(Technique.MIXED_INTEGER_ROUNDING, "c-MIR", new PathSeparator(view, bounds, cutter));
        // A small program is solved sooner than these classes are loaded.
        FlowNetwork network = effort != CutEffort.ROOT ? new FlowNetwork(program) : null;
        if (network != null && network.limitsArcs) {
            CutSetInequality inequality = new CutSetInequality(view, network, cutter, collector);
            register(Technique.DICUT, "dicut", new DicutSeparator(view, network, inequality));
            if (network.isShared) {
                register(Technique.CUT_SET, "cut-set", new CutSetSeparator(view, network, inequality));
            }
        }
        register(Technique.DISJUNCTIVE, "disjunctive", new DisjunctiveSeparator(context, view, collector));
        register(Technique.ZERO_HALF, "zero-half", new ZeroHalfSeparator(view, cutter));
        register(Technique.GOMORY, "Gomory", new GomorySeparator(lp, view, cutter));
    }

    /** Returns cleaned {@code ≤} rows that cut off the LP's present optimum. */
    public List<LinearRow> separate() {
        List<SeparatorSchedule> due = new ArrayList<>();
        List<SeparatorSchedule> resting = new ArrayList<>();
        for (SeparatorSchedule family : families) {
            family.review(lp.primal());
            (family.isDue(thorough) ? due : resting).add(family);
        }
        List<LinearRow> cuts = new ArrayList<>();
        if (thorough || !due.isEmpty()) {
            view.refresh();
            collector.forget();
            run(due, cuts);
        }
        // An empty round ends the caller's loop, so at the root no family may have missed it.
        if (thorough && cuts.isEmpty()) {
            run(resting, cuts);
        }
        assert areViolated(cuts);
        return cuts;
    }

    private boolean areViolated(List<LinearRow> cuts) {
        for (LinearRow cut : cuts) {
            if (cut.lower() != Double.NEGATIVE_INFINITY || !(cut.violation(lp.primal()) > 0)) {
                return false;
            }
        }
        return true;
    }

    /** The entries touched over all rounds: a measure of work that repeats exactly. */
    public long work() {
        return budget.spent();
    }

    private void run(List<SeparatorSchedule> chosen, List<LinearRow> cuts) {
        long allowance = thorough
                ? fixedEntries + ROOT_PASSES * Math.min(programSize, SMALL_PROGRAM) + LARGE_PASSES * programSize
                : NODE_ENTRIES + programSize;
        for (SeparatorSchedule family : chosen) {
            cuts.addAll(family.run(thorough, allowance, budget, collector));
        }
    }

    private void register(Technique technique, String name, Separator separator) {
        if (enabled.contains(technique)) {
            families.add(new SeparatorSchedule(separator, statistics.counter(name + " cuts")));
        }
    }
}
