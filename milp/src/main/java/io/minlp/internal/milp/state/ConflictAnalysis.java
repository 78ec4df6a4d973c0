package io.minlp.internal.milp.state;

import io.minlp.internal.limit.Lockstep;
import io.minlp.internal.linalg.SparseAccumulator;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.lp.LpStatus;
import io.minlp.internal.lp.Simplex;
import io.minlp.internal.milp.model.MilpTolerances;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.milp.model.Technique;
import io.minlp.internal.milp.propagation.ConflictResolver;
import io.minlp.internal.milp.propagation.Domain;
import io.minlp.internal.milp.propagation.Inequality;
import io.minlp.internal.milp.propagation.Nogood;
import io.minlp.internal.milp.propagation.Slot;
import java.util.ArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns one thread's infeasible nodes into nogoods and dual proofs, for as long as they are of use. */
final class ConflictAnalysis {
    /** Infeasible nodes that are always analysed, before the nogoods have had a chance to prove useful. */
    private static final int TRIAL = 200;

    /** While nogoods are of little use, only one infeasible node in this many is analysed. */
    private static final int THINNING = 10;

    /** Dual proofs (Witzig, Berthold and Heinz, 2017) are propagated like rows, so only a few short ones are kept. */
    private static final int KEPT_PROOFS = 50;

    /** A kept proof has at most this many entries, and one more for every so many columns. */
    private static final int BASE_PROOF_LENGTH = 15;

    private static final int COLUMNS_PER_PROOF_ENTRY = 10;

    private final SearchSpace space;
    private final SparseVector objective;
    private final Domain domain;
    private final ConflictResolver resolver;
    private final SparseAccumulator sum;

    /** For each column of the sum, the size of the rows' terms in it. */
    private final double[] termSizes;

    private final ArrayDeque<Inequality> proofs = new ArrayDeque<>();
    private final Statistics.Counter counter;
    private final boolean enabled;
    private final int thread;
    private final @Nullable SharedNogoods shared;
    private long sharedSeen;
    private long thinned;
    private long analysed;

    ConflictAnalysis(SearchSpace space, Domain domain, int thread) {
        this.thread = thread;
        shared = space.sharedNogoods();
        this.space = space;
        this.domain = domain;
        objective = SparseVector.ofDense(space.program().relaxation().cost());
        resolver = new ConflictResolver(domain);
        sum = new SparseAccumulator(space.program().columnCount());
        termSizes = new double[space.program().columnCount()];
        counter = space.counter("conflict_analysis");
        enabled = space.progress().uses(Technique.CONFLICTS);
    }

    private boolean skips() {
        boolean pays = analysed < TRIAL + 2 * domain.nogoodUses();
        if (!enabled || domain.mark() == 0 || (!pays && ++thinned % THINNING != 0)) {
            return true;
        }
        analysed++;
        return false;
    }

    void fromOtherThreads() {
        if (shared != null && sharedSeen < shared.published()) {
            sharedSeen = shared.copyTo(domain, thread, sharedSeen);
        }
    }

    void fromPropagation() {
        if (!skips()) {
            long start = System.nanoTime();
            keep(resolver.analyseFailure(), start);
        }
    }

    /** Learns from an LP that is infeasible or has passed the cutoff. */
    void fromLp(NodeLp lp, LpStatus status, double[] lower, double[] upper) {
        Simplex simplex = lp.simplex();
        if (skips() || restsOnLocalCut(lp, status)) {
            return;
        }
        long start = System.nanoTime();
        Arrays.fill(termSizes, 0);
        double side = status == LpStatus.INFEASIBLE ? sumFarkasRows(simplex) : sumObjective() + sumDualRows(simplex);
        LinearRow proof = drainProof(side, lower, upper);
        keep(proof == null ? null : analyse(proof), start);
    }

    private static boolean restsOnLocalCut(NodeLp lp, LpStatus status) {
        if (!lp.hasLocalCuts()) {
            return false;
        }
        Simplex simplex = lp.simplex();
        SparseVector weights = status == LpStatus.INFEASIBLE
                ? simplex.farkasRay()
                : SparseVector.ofDense(Arrays.copyOf(simplex.duals(), simplex.rowCount()));
        for (int row : weights.indices()) {
            if (lp.isLocal(row)) {
                return true;
            }
        }
        return false;
    }

    /** Each of these three adds to the sum, and returns what that adds to its side. */
    private double sumFarkasRows(Simplex simplex) {
        double side = 0;
        SparseVector ray = simplex.farkasRay();
        for (int k = 0; k < ray.size(); k++) {
            side -= subtract(simplex.row(ray.indices()[k]), ray.values()[k]);
        }
        return side;
    }

    private double sumObjective() {
        double cutoff = space.cutoff();
        space.discard(cutoff);
        sum.add(objective, 1);
        return cutoff - space.program().offset();
    }

    private double sumDualRows(Simplex simplex) {
        double side = 0;
        double[] duals = simplex.duals();
        for (int i = 0, rows = simplex.rowCount(); i < rows; i++) {
            side -= Math.abs(duals[i]) > MilpTolerances.DUAL_PROOF_NOISE ? subtract(simplex.row(i), duals[i]) : 0;
        }
        return side;
    }

    /** Subtracts a multiple of the row from the sum, and returns that multiple of the side which it keeps valid. */
    private double subtract(LinearRow row, double weight) {
        double side = weight > 0 ? row.lower() : row.upper();
        if (Double.isInfinite(side)) {
            return 0;
        }
        int[] columns = row.coefficients().indices();
        double[] values = row.coefficients().values();
        for (int k = 0; k < columns.length; k++) {
            sum.add(columns[k], -weight * values[k]);
            termSizes[columns[k]] += Math.abs(weight * values[k]);
        }
        return weight * side;
    }

    /** The row {@code sum ≤ side}, less the terms that the global bounds stand in for at no loss; null if unusable. */
    private @Nullable LinearRow drainProof(double summedSide, double[] lower, double[] upper) {
        double side = summedSide;
        double largest = sum.maxMagnitude();
        for (int k = 0, count = sum.count(); k < count && !Double.isNaN(side); k++) {
            side -= relax(sum.index(k), largest, lower, upper);
        }
        SparseVector terms = sum.drain();
        return terms.size() == 0 || Double.isNaN(side)
                ? null
                : LinearRow.atMost(terms.times(1 / largest), side / largest);
    }

    /**
     * Takes a term out of the sum if that loses nothing, and returns its least value then. NaN says that it has none.
     */
    private double relax(int j, double largest, double[] lower, double[] upper) {
        double value = sum.get(j);
        double global = value > 0 ? lower[j] : upper[j];
        boolean unchanged = global == (value > 0 ? domain.lower(j) : domain.upper(j));
        // On a column without a bound, a coefficient that is merely small may still decide.
        boolean noise = Math.abs(value) <= MilpTolerances.DUAL_PROOF_NOISE * largest
                && (Double.isFinite(global)
                        || Math.abs(value) <= MilpTolerances.DUAL_PROOF_CANCELLATION * termSizes[j]);
        if (Double.isInfinite(global) && !noise && unchanged) {
            return Double.NaN;
        }
        if (noise || lower[j] == upper[j] || (unchanged && !space.program().integer()[j])) {
            sum.add(j, -value);
            return Double.isInfinite(global) ? 0 : value * global;
        }
        return 0;
    }

    private @Nullable Nogood analyse(LinearRow row) {
        space.debug().checkRow(row, "a dual proof");
        Inequality proof = new Inequality(row.coefficients(), 1, row.upper());
        if (proof.size() <= BASE_PROOF_LENGTH + space.program().columnCount() / COLUMNS_PER_PROOF_ENTRY) {
            if (proofs.size() == KEPT_PROOFS) {
                domain.remove(proofs.remove());
            }
            proofs.add(proof);
            domain.add(proof);
        }
        return resolver.analyse(proof);
    }

    private void keep(@Nullable Nogood nogood, long start) {
        if (nogood != null) {
            space.debug().checkNogood(nogood);
            share(nogood);
        }
        counter.record(start, nogood == null ? 0 : 1);
    }

    private void share(Nogood nogood) {
        Lockstep lockstep = space.progress().settings().lockstep();
        if (lockstep != null && lockstep.isApart()) {
            Nogood copy = nogood.copy();
            lockstep.defer(() -> share(copy));
            return;
        }
        space.pseudocosts().recordConflict(nogood);
        if (nogood.size() == 1) {
            int step = space.program().integer()[Slot.column(nogood.slot(0))] ? 1 : 0;
            space.globalBounds().add(Slot.opposite(nogood.slot(0)), -nogood.limit(0) - step);
        } else if (shared != null) {
            shared.publish(nogood, thread);
        }
    }
}
