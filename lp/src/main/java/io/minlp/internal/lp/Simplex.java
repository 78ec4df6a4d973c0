package io.minlp.internal.lp;

import io.minlp.internal.linalg.SparseVector;
import java.util.function.BooleanSupplier;

/**
 * A linear program that is changed and re-solved from its last basis. Every number that goes in or comes out is
 * unscaled. Result arrays are live views: they may be longer than their count, and hold until the next solve.
 * Signs follow {@code reducedCosts = cost − Aᵀ duals}, so a row held at its lower side has a dual ≥ 0.
 */
public final class Simplex {
    public Simplex(LinearProgram program) {}

    public int columnCount() {
        throw new UnsupportedOperationException();
    }

    public int rowCount() {
        throw new UnsupportedOperationException();
    }

    public LinearRow row(int row) {
        throw new UnsupportedOperationException();
    }

    public double lower(int column) {
        throw new UnsupportedOperationException();
    }

    public double upper(int column) {
        throw new UnsupportedOperationException();
    }

    /** Constant time; the work is left to the next solve. */
    public void setBounds(int column, double lower, double upper) {}

    public void setCost(int column, double cost) {}

    /** Appends a row whose activity is basic. Adding a few rows does not cost a pass over the whole matrix. */
    public void addRow(LinearRow row) {}

    /** Removes the marked rows, basic or not; the others keep their order. */
    public void deleteRows(boolean[] doomed) {}

    /** A solve may end as {@code CUTOFF} once its dual bound reaches this value. */
    public void setCutoff(double cutoff) {}

    /** Asked every few pivots; a solve ends as {@code STOPPED} once it says yes. */
    public void setStop(BooleanSupplier stop) {}

    /** The largest breach of a bound or a row that counts as feasible; 1e-7 at first. */
    public void setFeasibilityTolerance(double tolerance) {}

    public LpStatus solve() {
        throw new UnsupportedOperationException();
    }

    /** Makes at most this many pivots. */
    public LpStatus solve(int iterationLimit) {
        throw new UnsupportedOperationException();
    }

    /** The optimum; after {@code CUTOFF} a proven bound; after {@code ITERATION_LIMIT} only an estimate of one. */
    public double objective() {
        throw new UnsupportedOperationException();
    }

    public double[] primal() {
        throw new UnsupportedOperationException();
    }

    public double[] rowActivities() {
        throw new UnsupportedOperationException();
    }

    /** Available after {@code OPTIMAL} and {@code CUTOFF}. */
    public double[] duals() {
        throw new UnsupportedOperationException();
    }

    public double[] reducedCosts() {
        throw new UnsupportedOperationException();
    }

    /** After {@code INFEASIBLE}: weights y such that no point of the box has {@code yᵀAx ≥ Σ yᵢ (yᵢ > 0 ? lowerᵢ : upperᵢ)}. */
    public SparseVector farkasRay() {
        throw new UnsupportedOperationException();
    }

    /** After {@code UNBOUNDED}: an improving direction from {@link #primal}. */
    public double[] primalRay() {
        throw new UnsupportedOperationException();
    }

    /** Pivots over all solves. */
    public long iterations() {
        throw new UnsupportedOperationException();
    }

    public BasisStatus columnStatus(int column) {
        throw new UnsupportedOperationException();
    }

    public BasisStatus rowStatus(int row) {
        throw new UnsupportedOperationException();
    }

    /** The {@link BasisStatus} ordinals of the columns, then of the rows. */
    public byte[] basis() {
        throw new UnsupportedOperationException();
    }

    /** Starts the next solve here. Too many or too few basic entries, and a singular basis, are repaired. */
    public void setBasis(byte[] statuses) {}

    /** What is basic at this position: a column, or {@code columnCount() + row}. */
    public int basicVariable(int position) {
        throw new UnsupportedOperationException();
    }

    /** Row weights y with {@code yᵀA} equal to ±1 on the variable basic here and 0 on other basic columns. */
    public SparseVector basisInverseRow(int position) {
        throw new UnsupportedOperationException();
    }

    /** Remembers the solved state, for strong branching and dives. Changing rows or costs forgets it. */
    public void checkpoint() {}

    /** Returns to the checkpoint's bounds, basis, factors, weights and solution, without refactorising. */
    public void rollback() {}
}
