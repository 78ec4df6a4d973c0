package io.minlp.internal.milp.state;

import io.minlp.internal.linalg.IntList;
import io.minlp.internal.lp.BasisStatus;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.lp.LpStatus;
import io.minlp.internal.lp.Simplex;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.milp.model.Technique;
import io.minlp.internal.milp.propagation.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One thread's LP: the program's rows and a changing set of cuts, under the bounds of its {@link Domain}. */
public final class NodeLp {
    private static final byte BASIC = 0;
    private static final byte AT_UPPER = 2;

    private final SearchSpace space;
    private final Domain domain;
    private final int thread;
    private final Simplex simplex;
    private final int programRows;
    private final List<Cut> cuts = new ArrayList<>();

    /** For each cut, the solves in a row at which it was slack. */
    private final IntList ages = new IntList();

    private final Statistics.Counter counter;
    private long solves;
    private int localCuts;

    NodeLp(SearchSpace space, Domain domain, int thread) {
        this.space = space;
        this.domain = domain;
        this.thread = thread;
        simplex = new Simplex(space.program().relaxation());
        simplex.setStop(space.progress().settings().stop());
        simplex.setSeed(space.progress().settings().seed());
        if (space.progress().uses(Technique.CROSSOVER)) {
            simplex.allowInteriorStart(space.progress().settings().threads());
        }
        programRows = simplex.rowCount();
        counter = space.counter("simplex");
    }

    public Simplex simplex() {
        return simplex;
    }

    public double objective() {
        return simplex.objective() + space.program().offset();
    }

    public double[] point() {
        return simplex.primal();
    }

    public double pivotsPerSolve() {
        return simplex.iterations() / (solves + 1.0);
    }

    public LpStatus solve(int iterationLimit) {
        long start = System.nanoTime();
        long before = simplex.iterations();
        copyBounds();
        dropLapsedCuts();
        simplex.setCutoff(space.cutoff() - space.program().offset());
        LpStatus status = simplex.solve(iterationLimit);
        if (solves++ == 0 && simplex.interiorIterations() > 0) {
            space.counter(Technique.CROSSOVER.label()).record(start, simplex.interiorIterations());
        }
        counter.record(start, simplex.iterations() - before);
        return status == LpStatus.OPTIMAL && objective() >= space.cutoff() ? LpStatus.CUTOFF : status;
    }

    /**
     * A continuous column's propagated bounds follow from the LP's own rows, so they would only cost degenerate pivots.
     * The LP gets them where they fix the column, or where a handler may have said more than the rows.
     */
    void copyBounds() {
        MixedIntegerProgram program = space.program();
        for (int j = domain.pollTouched(); j >= 0; j = domain.pollTouched()) {
            boolean local = program.integer()[j]
                    || domain.isFixed(j)
                    || space.handlerLocks().isLocked(j);
            double lower = local ? domain.lower(j) : program.relaxation().lower()[j];
            double upper = local ? domain.upper(j) : program.relaxation().upper()[j];
            if (lower != simplex.lower(j) || upper != simplex.upper(j)) {
                simplex.setBounds(j, lower, upper);
            }
        }
    }

    /** Saves the simplex for a rollback, which would lose any bounds that it has not been given yet. */
    public void checkpoint() {
        copyBounds();
        simplex.checkpoint();
    }

    boolean contains(Cut cut) {
        return cut.place[thread] > 0;
    }

    void add(Cut cut) {
        assert !contains(cut) && cut.row.lower() == Double.NEGATIVE_INFINITY;
        simplex.addRow(cut.row);
        cuts.add(cut);
        ages.add(0);
        cut.place[thread] = cuts.size();
        localCuts += cut.premise == null ? 0 : 1;
    }

    /** Whether some row holds only at this node, so that what follows from the LP's rows may not hold elsewhere. */
    public boolean hasLocalCuts() {
        return localCuts > 0;
    }

    boolean isLocal(int row) {
        return row >= programRows && cuts.get(row - programRows).premise != null;
    }

    /** Removes the local cuts whose premise the present bounds no longer meet. */
    private void dropLapsedCuts() {
        boolean[] doomed = null;
        for (int k = 0; localCuts > 0 && k < cuts.size(); k++) {
            BoundChanges premise = cuts.get(k).premise;
            if (premise != null && !premise.holdIn(domain)) {
                doomed = doomed == null ? new boolean[simplex.rowCount()] : doomed;
                doomed[programRows + k] = true;
            }
        }
        if (doomed != null) {
            drop(doomed);
        }
    }

    private boolean isSlack(int position) {
        return simplex.rowStatus(programRows + position) == BasisStatus.BASIC;
    }

    /** Ages the cuts that are slack in the present basis. */
    public void ageCuts() {
        for (int k = 0; k < cuts.size(); k++) {
            ages.set(k, isSlack(k) ? ages.get(k) + 1 : 0);
        }
    }

    /** Removes the cuts of at least this age, if there are at least {@code minCount}. The LP must then be re-solved. */
    public void dropOldCuts(int age, int minCount) {
        if (countOld(age) >= minCount) {
            boolean[] doomed = new boolean[simplex.rowCount()];
            for (int k = 0; k < cuts.size(); k++) {
                doomed[programRows + k] = ages.get(k) >= age && isSlack(k);
            }
            drop(doomed);
        }
    }

    private int countOld(int age) {
        int old = 0;
        for (int k = 0; k < cuts.size(); k++) {
            old += ages.get(k) >= age && isSlack(k) ? 1 : 0;
        }
        return old;
    }

    /** Removes the cuts whose rows are marked. */
    private void drop(boolean[] doomed) {
        int kept = 0;
        for (int k = 0; k < cuts.size(); k++) {
            Cut cut = cuts.get(k);
            cut.place[thread] = doomed[programRows + k] ? 0 : kept + 1;
            if (!doomed[programRows + k]) {
                ages.set(kept, ages.get(k));
                cuts.set(kept++, cut);
            } else if (cut.premise != null) {
                localCuts--;
            }
        }
        cuts.subList(kept, cuts.size()).clear();
        ages.truncate(kept);
        simplex.deleteRows(doomed);
        assert simplex.rowCount() == programRows + cuts.size();
    }

    public LpSnapshot snapshot() {
        byte[] basis = simplex.basis();
        int firstCut = simplex.columnCount() + programRows;
        List<Cut> tight = new ArrayList<>();
        for (int k = 0; k < cuts.size(); k++) {
            if (basis[firstCut + k] != BASIC) {
                tight.add(cuts.get(k));
            }
        }
        return new LpSnapshot(
                cuts.isEmpty() ? basis : Arrays.copyOf(basis, firstCut),
                simplex.edgeWeights(firstCut),
                tight.toArray(new Cut[0]));
    }

    /** Returns to a basis, of this thread or another, and brings back the cuts that it rests on. */
    public void restore(LpSnapshot snapshot) {
        for (Cut cut : snapshot.tightCuts()) {
            if (!contains(cut)) {
                add(cut);
            }
        }
        int firstCut = snapshot.statuses().length;
        byte[] basis = Arrays.copyOf(snapshot.statuses(), firstCut + cuts.size());
        for (Cut cut : snapshot.tightCuts()) {
            basis[firstCut + cut.place[thread] - 1] = AT_UPPER;
            ages.set(cut.place[thread] - 1, 0);
        }
        copyBounds();
        simplex.setBasis(basis);
        simplex.setEdgeWeights(snapshot.weights());
    }

    /** The program under the given bounds, with the global cuts that are tight at present among its rows. */
    public MixedIntegerProgram program(double[] lower, double[] upper) {
        LinearProgram relaxation = space.program().relaxation();
        List<LinearRow> rows = new ArrayList<>(relaxation.rows());
        for (int k = 0; k < cuts.size(); k++) {
            if (!isSlack(k) && cuts.get(k).premise == null) {
                rows.add(cuts.get(k).row);
            }
        }
        return space.program().withRelaxation(new LinearProgram(relaxation.cost(), lower, upper, rows));
    }
}
