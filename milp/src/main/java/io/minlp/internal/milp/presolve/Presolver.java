package io.minlp.internal.milp.presolve;

import io.minlp.internal.milp.model.Locks;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.milp.model.Technique;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Applies the reductions until none finds more. Cheap rules follow work lists of changed rows and columns; the others
 * sweep the whole program, in rounds, while they keep finding enough.
 */
public final class Presolver {
    /** Visits allowed per nonzero over the whole presolve, several times what ordinary models need. */
    private static final long EFFORT_PER_NONZERO = 600;

    private static final long LEAST_EFFORT = 5_000_000;
    private static final int MOST_ROUNDS = 12;

    /** Another round follows one that found this many reductions per row and column. */
    private static final double WORTHWHILE_YIELD = 2e-3;

    /** A sweep that found too little comes back once other rules have made this many reductions per row and column. */
    private static final double REVIVING_YIELD = 0.05;

    private final Workspace workspace;
    private final Statistics statistics;
    private final long effortLimit;
    private final Map<String, History> histories = new HashMap<>();
    private final Rule<Workspace> switches = new Switches();
    private final List<Rule<Row>> rowRules = List.of(
            new RedundantRows(),
            new SingletonRows(),
            new ForcingRows(),
            new DoubletonEquations(),
            new BoundTightening(),
            new IntegerRows(),
            new CoefficientTightening());
    private final List<Rule<Column>> columnRules =
            List.of(new FixedColumns(), new DualFixing(), new SingletonColumns());

    private long reductions;

    /** What a rule has done so far. */
    private static final class History {
        final Statistics.Counter counter;

        /** The count of all reductions before which another sweep of this rule is not worth its cost. */
        long dueAt;

        History(Statistics.Counter counter) {
            this.counter = counter;
        }
    }

    private Presolver(Workspace workspace, Statistics statistics) {
        this.workspace = workspace;
        this.statistics = statistics;
        effortLimit = LEAST_EFFORT + EFFORT_PER_NONZERO * (workspace.nonzeros + (long) workspace.columns.length);
    }

    /** Returns null where the program is infeasible. Without {@link Technique#PRESOLVE} it reduces nothing. */
    public static @Nullable Presolved presolve(
            MixedIntegerProgram program,
            Locks locks,
            Set<Technique> enabled,
            BooleanSupplier stop,
            Statistics statistics) {
        Workspace workspace =
                new Workspace(program, locks, enabled.contains(Technique.DUAL_REDUCTIONS), new Effort(stop));
        Presolver presolver = new Presolver(workspace, statistics);
        if (enabled.contains(Technique.PRESOLVE)) {
            presolver.reduce(program, enabled.contains(Technique.PROBING));
        }
        if (workspace.doubtful) {
            // The simplex can spread its tolerance over the original rows, so it gets to decide.
            workspace = new Workspace(program, locks, false, new Effort(stop));
        }
        if (workspace.infeasible) {
            return null;
        }
        Snapshot snapshot = Snapshot.of(workspace);
        return new Presolved(snapshot, workspace.steps, ImplicationTable.of(workspace, snapshot));
    }

    private void reduce(MixedIntegerProgram program, boolean probes) {
        settle();
        reduceStructure();
        if (workspace.isPureLp) {
            return;
        }
        workspace.tightensContinuous = true;
        for (Row row : workspace.rows) {
            workspace.changedRows.add(row);
        }
        settle();
        Rule<Column> impliedIntegers = new ImpliedIntegers(program.priority());
        Rule<Workspace> probing = new Probing();
        Rule<Workspace> cliqueMerging = new CliqueMerging();
        for (int round = 0; hasWorkFor(round); round++) {
            long before = reductions;
            sweepColumns(impliedIntegers);
            if (probes) {
                sweep(probing);
            }
            sweep(cliqueMerging);
            reduceStructure();
            if (!wasWorthwhile(before)) {
                break;
            }
        }
    }

    /** The rounds of the rules that remove rows and columns without looking at single values of binaries. */
    private void reduceStructure() {
        for (int round = 0; hasWorkFor(round); round++) {
            long before = reductions;
            sweep(new ParallelRows());
            sweep(new ParallelColumns());
            sweep(new PricedColumns());
            sweepColumns(new FreeColumns());
            sweep(new DominatedColumns());
            sweep(new Sparsification());
            if (!wasWorthwhile(before)) {
                break;
            }
        }
    }

    private boolean hasWorkFor(int round) {
        return round < MOST_ROUNDS && workspace.nonzeros > 0 && !isOver();
    }

    private boolean wasWorthwhile(long reductionsBefore) {
        return reductions - reductionsBefore > WORTHWHILE_YIELD * lineCount();
    }

    private int lineCount() {
        return workspace.rows.size() + workspace.columns.length;
    }

    private void sweep(Rule<Workspace> rule) {
        History history = history(rule);
        if (!isOver() && reductions >= history.dueAt) {
            long before = reductions;
            applyOnce(rule);
            settle();
            history.dueAt = wasWorthwhile(before) ? 0 : reductions + 1 + (long) (REVIVING_YIELD * lineCount());
        }
    }

    private void sweepColumns(Rule<Column> rule) {
        applyToEach(List.of(rule), Arrays.asList(workspace.columns));
        settle();
    }

    /** Runs the cheap rules until the work lists are empty. Even when cut short, it leaves every switch well formed. */
    private void settle() {
        WorkList<Row> rows = workspace.changedRows;
        WorkList<Column> columns = workspace.changedColumns;
        do {
            while (!isOver() && !(rows.isEmpty() && columns.isEmpty())) {
                boolean withDeferred = !rows.hasEager() && !columns.hasEager();
                applyToEach(rowRules, rows.drain(withDeferred));
                applyToEach(columnRules, columns.drain(withDeferred));
            }
        } while (!workspace.infeasible && !workspace.switches.isEmpty() && applyOnce(switches) > 0);
    }

    private <T extends Line> void applyToEach(List<Rule<T>> rules, List<T> lines) {
        if (lines.isEmpty()) {
            return;
        }
        for (Rule<T> rule : rules) {
            long start = System.nanoTime();
            int found = 0;
            for (int k = 0; k < lines.size(); k++) {
                found += visit(rule, lines.get(k));
            }
            count(rule, start, found);
        }
    }

    private <T extends Line> int visit(Rule<T> rule, T line) {
        if (line.removed || isOver()) {
            return 0;
        }
        workspace.effort.spend(1 + line.size / 4);
        return rule.apply(line, workspace);
    }

    private int applyOnce(Rule<Workspace> rule) {
        long start = System.nanoTime();
        int found = rule.apply(workspace, workspace);
        count(rule, start, found);
        return found;
    }

    private boolean isOver() {
        return workspace.infeasible || workspace.effort.exceeds(effortLimit);
    }

    private void count(Rule<?> rule, long start, int found) {
        history(rule).counter.record(start, found);
        reductions += found;
    }

    private History history(Rule<?> rule) {
        History history = histories.get(rule.name());
        if (history == null) {
            history = new History(statistics.counter("presolve: " + rule.name()));
            histories.put(rule.name(), history);
        }
        return history;
    }
}
