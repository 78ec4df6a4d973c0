package io.minlp.internal.unbounded;

import io.minlp.Status;
import io.minlp.internal.context.SearchContext;
import io.minlp.internal.context.Subproblem;
import io.minlp.internal.convexity.StartPoint;
import io.minlp.internal.formulation.Formulation;
import io.minlp.internal.formulation.FunctionAtom;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.lp.LpStatus;
import io.minlp.internal.lp.Simplex;
import io.minlp.internal.milp.MilpResult;
import io.minlp.internal.milp.MilpSolver;
import io.minlp.internal.milp.model.Indicator;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.nlp.NlpStatus;
import io.minlp.internal.subproblem.SubproblemSolver;
import io.minlp.internal.tolerance.Tolerances;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells an unbounded relaxation from an unbounded model. */
public final class Unboundedness {
    /** Each free column may need a few cuts before the LP is bounded in its direction. */
    private static final int BASE_ROUNDS = 200;

    private static final int ROUNDS_PER_COLUMN = 20;

    /** A ray of unit length that no tangent cuts this far out is taken to stay feasible for ever. */
    static final double FARTHEST = 1e18;

    static final double STEP_FACTOR = 8;

    /** A cut that only just rises would let the next ray be all but the same. */
    private static final double GOOD_RISE = 0.1;

    private static final int GOOD_STEPS = 3;

    private final SearchContext context;
    private final Formulation formulation;
    private final SubproblemSolver solver;
    private final List<LinearRow> cuts;
    private final MixedIntegerProgram linear;

    /** What the continuous relaxation has proven of the objective. */
    private final double floor;

    private Unboundedness(
            SearchContext context,
            Formulation formulation,
            SubproblemSolver solver,
            List<LinearRow> cuts,
            double floor) {
        this.floor = floor;
        this.context = context;
        this.formulation = formulation;
        this.solver = solver;
        this.cuts = cuts;
        linear = formulation.linear();
    }

    /**
     * Adds cuts until the formulation's LP is bounded. It solves that LP, so an algorithm calls it only after it has
     * seen
     * the LP unbounded. Where only indicators bound the model, the LP is bounded once their binaries are fixed.
     *
     * @param cutsOut holds the cuts made so far, and receives the new ones
     * @param earlierCalls how often this search has asked before, and found its LP unbounded all the same
     * @return null where the search can go on; otherwise how the solve ends
     */
    public static @Nullable Status boundRelaxation(
            SearchContext context,
            Formulation formulation,
            SubproblemSolver solver,
            List<LinearRow> cutsOut,
            int earlierCalls) {
        if (earlierCalls > 1) {
            return Status.NUMERICAL_TROUBLE;
        }
        Subproblem relaxed = solver.solveRelaxation(StartPoint.of(context.model()));
        Unboundedness analysis = new Unboundedness(context, formulation, solver, cutsOut, relaxed.bound());
        if (earlierCalls == 1) {
            return analysis.addFloor() ? null : Status.NUMERICAL_TROUBLE;
        }
        if (relaxed.status() != NlpStatus.UNBOUNDED) {
            cutsOut.addAll(solver.cuts(relaxed));
            SurroundingCuts.add(context, formulation, solver.tangents(), relaxed.point(), cutsOut);
        } else if (formulation.linear().indicators().isEmpty() && Divergence.isShown(context, solver)) {
            return Status.UNBOUNDED;
        }
        Deque<LinearProgram> cases = new ArrayDeque<>();
        cases.push(formulation.linear().relaxation());
        while (!cases.isEmpty()) {
            Status status = analysis.bound(cases.pop(), cases);
            if (status != null) {
                return context.stop().shouldStop() ? context.stop().reason() : status;
            }
        }
        return null;
    }

    /** Bounds the LP within one box, or splits the box on an indicator that the ray would violate. */
    private @Nullable Status bound(LinearProgram box, Deque<LinearProgram> cases) {
        Simplex lp = new Simplex(withCuts(box));
        lp.setStop(context.stop());
        int rounds = BASE_ROUNDS + ROUNDS_PER_COLUMN * linear.columnCount();
        for (int round = 0; round < rounds && !context.stop().shouldStop(); round++) {
            LpStatus status = lp.solve();
            if (status == LpStatus.OPTIMAL || status == LpStatus.INFEASIBLE) {
                return null;
            }
            if (status != LpStatus.UNBOUNDED) {
                break;
            }
            double[] ray = unitRay(lp.primalRay());
            // No tangent bounds what the relaxation does not, and far ones would only make the ray look level.
            if (floor == Double.NEGATIVE_INFINITY && split(box, ray, cases)) {
                return null;
            }
            int before = cuts.size();
            cutRay(Arrays.copyOf(lp.primal(), ray.length), ray);
            if (cuts.size() == before) {
                // From an origin beyond the walk's reach, its steps would round to nothing.
                boolean lost = SparseVector.ofDense(lp.primal()).maxMagnitude() > FARTHEST / STEP_FACTOR;
                if (lost || isAllButLevel(ray) || !staysInFunctions(lp.primal(), ray) || turnsUp(lp.primal(), ray)) {
                    break;
                }
                return split(box, ray, cases) ? null : unboundedIfFeasible(box);
            }
            for (int k = before; k < cuts.size(); k++) {
                lp.addRow(cuts.get(k));
            }
        }
        if (addFloor()) {
            cases.clear();
            return null;
        }
        return Divergence.isShown(context, solver) ? Status.UNBOUNDED : Status.NUMERICAL_TROUBLE;
    }

    /**
     * States the relaxation's bound as a row, where tangents keep a slope that is all but level. It is the last resort,
     * since an LP that rests on this row is degenerate.
     */
    private boolean addFloor() {
        if (Double.isFinite(floor)) {
            cuts.add(LinearRow.atLeast(SparseVector.ofDense(linear.relaxation().cost()), floor - linear.offset()));
        }
        return Double.isFinite(floor);
    }

    private LinearProgram withCuts(LinearProgram box) {
        List<LinearRow> rows = new ArrayList<>(box.rows());
        rows.addAll(cuts);
        return box.withRows(rows);
    }

    private double[] unitRay(double[] ray) {
        double[] unit = Arrays.copyOf(ray, linear.columnCount());
        double length = SparseVector.ofDense(unit).maxMagnitude();
        for (int j = 0; j < unit.length; j++) {
            unit[j] /= length;
        }
        return unit;
    }

    /** Walks out along the ray until an atom's tangent rises well with it, and adds that one and one much farther. */
    private void cutRay(double[] origin, double[] ray) {
        LinearRow[] steepest = new LinearRow[formulation.atoms().size()];
        int[] goodSteps = new int[steepest.length];
        double[] point = new double[ray.length];
        for (double step = 1; step <= FARTHEST && !context.stop().shouldStop(); step *= STEP_FACTOR) {
            for (int j = 0; j < point.length; j++) {
                point[j] = origin[j] + step * ray[j];
            }
            for (int atom = 0; atom < steepest.length; atom++) {
                LinearRow cut = goodSteps[atom] < GOOD_STEPS ? solver.tangents().cut(atom, point) : null;
                double rise = cut == null ? 0 : rise(cut.coefficients(), ray);
                if (cut != null && rise >= GOOD_RISE && goodSteps[atom]++ == 0) {
                    cuts.add(cut);
                } else if (rise > Tolerances.LEAST_RISE) {
                    steepest[atom] = cut;
                }
            }
        }
        for (LinearRow cut : steepest) {
            if (cut != null) {
                cuts.add(cut);
            }
        }
    }

    /** Whether the columns that have a cost move by less than the rise that a tangent may have unnoticed. */
    private boolean isAllButLevel(double[] ray) {
        for (int j = 0; j < ray.length; j++) {
            if (linear.relaxation().cost()[j] != 0 && Math.abs(ray[j]) > Tolerances.LEAST_RISE) {
                return false;
            }
        }
        return true;
    }

    /** Beside steeper slopes across the ray, a tangent's rise along it may pass for rounding. The values show it. */
    private boolean turnsUp(double[] origin, double[] ray) {
        double[] point = new double[context.model().linear().columnCount()];
        double least = Double.POSITIVE_INFINITY;
        for (double step = 1; step <= FARTHEST && context.model().objective() != null; step *= STEP_FACTOR) {
            for (int j = 0; j < point.length; j++) {
                point[j] = origin[j] + step * ray[j];
            }
            double value = linear.objective(formulation.lift(point));
            if (value - least > Math.abs(least)) {
                return true;
            }
            least = value < least ? value : least;
        }
        return false;
    }

    /**
     * A function that is kept whole may end without a rising tangent to show it, or rise where it has no tangent at
     * all, as on the edge of its domain. Linear rows hold a curve's domain.
     */
    private boolean staysInFunctions(double[] origin, double[] ray) {
        double[] point = new double[ray.length];
        for (int j = 0; j < point.length; j++) {
            point[j] = origin[j] + FARTHEST * ray[j];
        }
        for (int atom = 0; atom < formulation.atoms().size(); atom++) {
            if (!(formulation.atoms().get(atom) instanceof FunctionAtom)) {
                continue;
            }
            double far = solver.tangents().violation(atom, point);
            boolean rises = far > Math.max(0, solver.tangents().violation(atom, origin));
            if (far == Double.POSITIVE_INFINITY || (rises && solver.tangents().tangent(atom, point) == null)) {
                return false;
            }
        }
        return true;
    }

    /** The slope along the ray, as a share of its terms. */
    private static double rise(SparseVector slope, double[] ray) {
        double size = 0;
        for (int k = 0; k < slope.size(); k++) {
            size += Math.abs(slope.values()[k] * ray[slope.indices()[k]]);
        }
        return size == 0 ? 0 : slope.dot(ray) / size;
    }

    private boolean split(LinearProgram box, double[] ray, Deque<LinearProgram> cases) {
        for (Indicator indicator : linear.indicators()) {
            if (ray[indicator.column()] != 0 && box.lower()[indicator.binary()] < 1) {
                double[] lower = box.lower().clone();
                double[] upper = box.upper().clone();
                lower[indicator.column()] = 0;
                upper[indicator.column()] = 0;
                upper[indicator.binary()] = 0;
                cases.push(box.withBounds(lower, upper));
                if (box.upper()[indicator.binary()] > 0) {
                    double[] on = box.lower().clone();
                    on[indicator.binary()] = 1;
                    cases.push(box.withBounds(on, box.upper()));
                }
                return true;
            }
        }
        return false;
    }

    /**
     * A rational direction that stays feasible and improves leads from any feasible point through infinitely many
     * others. So it remains to find one, by outer approximation without an objective.
     */
    private @Nullable Status unboundedIfFeasible(LinearProgram box) {
        LinearProgram aimless = box.withCost(new double[linear.columnCount()]);
        while (!context.stop().shouldStop()) {
            MilpResult master = MilpSolver.solve(linear.withRelaxation(withCuts(aimless)), context.milpSettings());
            context.addNodes(master.nodes());
            if (master.solutions().isEmpty()) {
                return switch (master.status()) {
                    case INFEASIBLE -> linear.indicators().isEmpty() ? Status.INFEASIBLE : null;
                    case NODE_LIMIT -> Status.NODE_LIMIT;
                    case MEMORY_LIMIT -> Status.MEMORY_LIMIT;
                    default -> Status.NUMERICAL_TROUBLE;
                };
            }
            double[] point = master.solutions().get(0);
            if (context.incumbent().offer(point) < Double.POSITIVE_INFINITY) {
                return Status.UNBOUNDED;
            }
            Subproblem solved = solver.solveFixed(point);
            if (solved.value() < Double.POSITIVE_INFINITY) {
                return Status.UNBOUNDED;
            }
            cuts.addAll(solver.cuts(solved));
            if (solver.tangents().separate(point, Tolerances.RAY_SEPARATION, cuts) == 0) {
                break;
            }
        }
        return Status.NUMERICAL_TROUBLE;
    }
}
