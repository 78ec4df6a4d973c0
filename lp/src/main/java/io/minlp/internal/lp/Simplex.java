package io.minlp.internal.lp;

import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.linalg.SparseVector;

/**
 * A linear program that is changed and re-solved from its last basis. Every number that goes in or comes out is
 * unscaled. Result arrays are live views: they may be longer than their count, and hold until the next solve.
 * Signs follow {@code reducedCosts = cost − Aᵀ duals}, so a row held at its lower side has a dual ≥ 0.
 */
public final class Simplex {
    private final SimplexComponents components;
    private final ScaledProgram program;
    private final Vertex vertex;
    private final ProgramChanges changes;
    private final SimplexStrategy strategy;
    private final LpSolution solution;
    private final Checkpoint checkpoint;

    /** Whether neither a solve nor the caller has chosen a basis yet. */
    private boolean cold = true;

    public Simplex(LinearProgram program) {
        components = new SimplexComponents(program);
        this.program = components.program;
        vertex = components.vertex;
        changes = new ProgramChanges(components);
        strategy = new SimplexStrategy(components);
        solution = new LpSolution(components.program);
        checkpoint = new Checkpoint(components, changes, solution);
    }

    public int columnCount() {
        return program.columnCount;
    }

    public int rowCount() {
        return program.rowCount;
    }

    public LinearRow row(int row) {
        return program.row(row);
    }

    public double lower(int column) {
        return program.givenLower[column];
    }

    public double upper(int column) {
        return program.givenUpper[column];
    }

    /** Constant time; the work is left to the next solve. */
    public void setBounds(int column, double lower, double upper) {
        if (lower != lower(column) || upper != upper(column)) {
            checkpoint.logBounds(column);
            changes.setBounds(column, lower, upper);
        }
    }

    public void setCost(int column, double cost) {
        if (cost != program.givenCost[column]) {
            checkpoint.forget();
            changes.setCost(column, cost);
        }
    }

    /** Appends a row whose activity is basic. Adding a few rows does not cost a pass over the whole matrix. */
    public void addRow(LinearRow row) {
        assert row.coefficients().fitsIn(columnCount());
        checkpoint.forget();
        changes.addRow(row);
        solution.reserve();
    }

    /** Removes the marked rows, basic or not; the others keep their order. */
    public void deleteRows(boolean[] doomed) {
        if (changes.deleteRows(doomed)) {
            checkpoint.forget();
        }
    }

    /** A solve may end as {@code CUTOFF} once its dual bound reaches this value. */
    public void setCutoff(double cutoff) {
        components.limits.cutoff = cutoff;
    }

    /** Asked every few pivots; a solve ends as {@code STOPPED} once it says yes. */
    public void setStop(StopSignal stop) {
        components.limits.stop = stop;
    }

    /** Chooses the perturbations, and so among the optimal vertices. */
    public void setSeed(long seed) {
        components.perturbation.reseed(seed);
    }

    /** The largest violation of a bound or a row that counts as feasible; 1e-7 at first. */
    public void setFeasibilityTolerance(double tolerance) {
        if (tolerance != vertex.feasibilityTolerance) {
            vertex.feasibilityTolerance = tolerance;
            for (int variable = 0; variable < program.variableCount(); variable++) {
                vertex.loadTolerance(variable);
            }
            components.infeasibilities.rebuild();
            checkpoint.doubtFeasibility();
        }
    }

    /**
     * Lets a long first solve find its basis by the interior-point method, which factorises on so many threads. The
     * crossover's pivots count as iterations, and may exceed a limit on them.
     */
    public void allowInteriorStart(int threads) {
        strategy.interiorThreads = threads;
    }

    /** The iterations that the interior-point method has made. */
    public int interiorIterations() {
        return strategy.interiorIterations;
    }

    public LpStatus solve() {
        return solve(Integer.MAX_VALUE);
    }

    /** Makes at most this many pivots. */
    public LpStatus solve(int iterationLimit) {
        if (changes.boundsCross()) {
            components.farkas.clear();
            solution.objective = Double.POSITIVE_INFINITY;
            return LpStatus.INFEASIBLE;
        }
        changes.apply();
        components.limits.beginSolve(iterations() + iterationLimit);
        LpStatus status = strategy.solve(cold);
        cold = false;
        assert components.basis.isValid();
        assert status != LpStatus.OPTIMAL || vertex.isPrimalFeasible();
        assert status != LpStatus.CUTOFF || components.dualBound.bound >= components.limits.cutoff * program.costScale;
        if (status == LpStatus.OPTIMAL || status == LpStatus.CUTOFF) {
            solution.unscale(vertex.value, components.dualBound.reducedCost, components.dualBound.bound);
        } else if (status == LpStatus.INFEASIBLE) {
            solution.objective = Double.POSITIVE_INFINITY;
        } else {
            double estimate = status == LpStatus.UNBOUNDED ? Double.NEGATIVE_INFINITY : vertex.objective;
            solution.unscale(vertex.value, vertex.reducedCost, estimate);
        }
        vertex.work += program.variableCount();
        return status;
    }

    /** The optimum; after {@code CUTOFF} a proven bound; after {@code ITERATION_LIMIT} only an estimate of one. */
    public double objective() {
        return solution.objective;
    }

    public double[] primal() {
        return solution.primal;
    }

    public double[] rowActivities() {
        return solution.activities;
    }

    /** Available after {@code OPTIMAL} and {@code CUTOFF}. */
    public double[] duals() {
        return solution.duals;
    }

    public double[] reducedCosts() {
        return solution.reducedCosts;
    }

    /**
     * After {@code INFEASIBLE}: weights y such that no point of the box has {@code yᵀAx ≥ Σ yᵢ (yᵢ > 0 ? lowerᵢ :
     * upperᵢ)}.
     */
    public SparseVector farkasRay() {
        return solution.unscaleRowWeights(components.farkas.weights(), 1);
    }

    /** After {@code UNBOUNDED}: an improving direction from {@link #primal}. */
    public double[] primalRay() {
        return components.primalRay.ray();
    }

    /** Pivots over all solves. */
    public long iterations() {
        return components.pivot.count;
    }

    /** A repeatable count of the operations over all calls, each about one indexed multiply-add. */
    public long work() {
        return vertex.work + components.basis.lu.work();
    }

    public BasisStatus columnStatus(int column) {
        return Statuses.of(vertex, column);
    }

    public BasisStatus rowStatus(int row) {
        return Statuses.of(vertex, program.columnCount + row);
    }

    /** The {@link BasisStatus} ordinals of the columns, then of the rows. */
    public byte[] basis() {
        return Statuses.save(vertex);
    }

    /** Starts the next solve here. Too many or too few basic entries, and a singular basis, are repaired. */
    public void setBasis(byte[] statuses) {
        changes.loadBounds();
        Statuses.load(vertex, components.basis, statuses);
        cold = false;
    }

    /** The edge weights of the first variables, columns before rows; 0 for one that is nonbasic or in doubt. */
    public float[] edgeWeights(int count) {
        return Statuses.saveWeights(vertex, count);
    }

    /** After {@link #setBasis}, brings back weights that were saved with that basis. Other basic rows change none. */
    public void setEdgeWeights(float[] weights) {
        Statuses.loadWeights(vertex, weights);
    }

    /** What is basic at this position: a column, or {@code columnCount() + row}. */
    public int basicVariable(int position) {
        components.basis.ensureFactors();
        return vertex.basic[position];
    }

    /** Row weights y with {@code yᵀA} equal to ±1 on the variable basic here and 0 on other basic columns. */
    public SparseVector basisInverseRow(int position) {
        int variable = basicVariable(position);
        return solution.unscaleRowWeights(components.basis.inverseRow(variable), program.scale[variable]);
    }

    /** Remembers the solved state, for strong branching and dives. Changing rows or costs forgets it. */
    public void checkpoint() {
        checkpoint.save();
    }

    /** Whether there is a checkpoint to return to. It outlasts any number of rollbacks. */
    public boolean hasCheckpoint() {
        return checkpoint.isHeld();
    }

    /** Returns to the checkpoint's bounds, basis, factors, weights and solution, without refactorising. */
    public void rollback() {
        if (!checkpoint.isHeld()) {
            throw new IllegalStateException("no checkpoint: none was made, or rows or costs have changed since");
        }
        checkpoint.restore();
    }
}
