package io.minlp.internal.milp.cuts;

import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.Implications;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NoFeasibleSolutionException;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.linear.UnboundedSolutionException;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;

/**
 * A small random program, and an oracle for it that shares no code with the product: the integer points are
 * enumerated, and Commons Math solves for the continuous columns.
 */
final class RandomCutProgram {
    /** The structure of the rows. */
    enum Shape {
        GENERAL,
        INTEGER,
        KNAPSACK,
        FIXED_CHARGE,
        BIG_M,
        PACKING,
        /** Two commodities on the four arcs of three nodes, an integer for each arc, and a column for one arc's load. */
        NETWORK
    }

    private static final int ARCS = 4;

    final int integerCount;
    final int columnCount;

    /** The bounds that the separators are told. Where one is infinite, a row may hold the true one. */
    final double[] lower;

    final double[] upper;

    /** A feasible point, around which the rows are drawn. */
    final double[] witness;

    private final Random random;
    private final double[] boxLower;
    private final double[] boxUpper;

    private final List<LinearRow> rows = new ArrayList<>();
    private final List<int[]> cliques = new ArrayList<>();
    private final List<List<Implications.Bound>> implied = new ArrayList<>();

    /** Rows that hold at every feasible point, but that the LP knows only as implications. */
    private final List<LinearRow> hidden = new ArrayList<>();

    RandomCutProgram(Shape shape, Random random) {
        this.random = random;
        boolean mixed = shape == Shape.GENERAL || shape == Shape.FIXED_CHARGE || shape == Shape.BIG_M;
        boolean network = shape == Shape.NETWORK;
        integerCount = network ? ARCS : mixed || shape == Shape.INTEGER ? 3 + random.nextInt(2) : 6 + random.nextInt(4);
        columnCount = integerCount + (network ? 2 * ARCS + 1 : mixed ? 2 + random.nextInt(3) : 0);
        boxLower = new double[columnCount];
        boxUpper = new double[columnCount];
        witness = new double[columnCount];
        for (int j = 0; j < columnCount; j++) {
            boolean general = j >= integerCount || shape == Shape.INTEGER || (shape == Shape.GENERAL && j % 2 == 0);
            boxLower[j] = general && random.nextBoolean() ? -random.nextInt(4) : 0;
            boxUpper[j] = boxLower[j] + (general ? 2 + random.nextInt(j < integerCount ? 2 : 12) : 1);
            witness[j] =
                    shape == Shape.PACKING ? 0 : boxLower[j] + random.nextInt((int) (boxUpper[j] - boxLower[j]) + 1);
            implied.add(new ArrayList<>());
            implied.add(new ArrayList<>());
        }
        if (network) {
            addNetwork();
        }
        lower = boxLower.clone();
        upper = boxUpper.clone();
        if (!network) {
            addRows(shape);
        }
    }

    MixedIntegerProgram program() {
        boolean[] integer = new boolean[columnCount];
        Arrays.fill(integer, 0, integerCount, true);
        return MixedIntegerProgram.of(new LinearProgram(randomCost(), lower.clone(), upper.clone(), rows), integer);
    }

    Implications implications() {
        return new Implications(cliques, implied);
    }

    double[] randomCost() {
        double[] cost = new double[columnCount];
        for (int j = 0; j < columnCount; j++) {
            cost[j] = random.nextGaussian() - 0.5;
        }
        return cost;
    }

    /** The integer assignments that can be completed to a feasible point. */
    List<double[]> feasibleAssignments() {
        List<double[]> feasible = new ArrayList<>();
        double[] point = Arrays.copyOf(Arrays.copyOf(boxLower, integerCount), columnCount);
        for (int j = 0; j < integerCount; ) {
            if (maximum(SparseVector.EMPTY, point) == 0) {
                feasible.add(point.clone());
            }
            for (j = 0; j < integerCount && ++point[j] > boxUpper[j]; j++) {
                point[j] = boxLower[j];
            }
        }
        return feasible;
    }

    /** The largest value of the form over the completions of an assignment, whose continuous entries are 0. */
    double maximum(SparseVector form, double[] assignment) {
        List<LinearConstraint> constraints = new ArrayList<>();
        List<LinearRow> all = new ArrayList<>(rows);
        all.addAll(hidden);
        for (int j = integerCount; j < columnCount; j++) {
            all.add(new LinearRow(SparseVector.of(j, 1), lower[j], upper[j]));
        }
        for (LinearRow row : all) {
            if (!constrain(row, assignment, constraints)) {
                return Double.NEGATIVE_INFINITY;
            }
        }
        if (columnCount == integerCount) {
            return form.dot(assignment);
        }
        try {
            return new SimplexSolver(1e-9, 10, 1e-12)
                    .optimize(
                            new MaxIter(1000),
                            new LinearObjectiveFunction(continuousPart(form), form.dot(assignment)),
                            new LinearConstraintSet(constraints),
                            PivotSelectionRule.BLAND,
                            GoalType.MAXIMIZE)
                    .getValue();
        } catch (NoFeasibleSolutionException e) {
            return Double.NEGATIVE_INFINITY;
        } catch (UnboundedSolutionException e) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private boolean constrain(LinearRow row, double[] assignment, List<LinearConstraint> constraints) {
        double[] part = continuousPart(row.coefficients());
        if (Arrays.stream(part).allMatch(entry -> entry == 0)) {
            return row.violation(assignment) <= 1e-9;
        }
        double fixed = row.coefficients().dot(assignment);
        if (Double.isFinite(row.upper())) {
            constraints.add(new LinearConstraint(part, Relationship.LEQ, row.upper() - fixed));
        }
        if (Double.isFinite(row.lower())) {
            constraints.add(new LinearConstraint(part, Relationship.GEQ, row.lower() - fixed));
        }
        return true;
    }

    private double[] continuousPart(SparseVector form) {
        double[] part = new double[columnCount - integerCount];
        Arrays.setAll(part, k -> form.get(integerCount + k));
        return part;
    }

    /** The binaries, some of them complemented, choose among cases, and each case switches rows on. */
    private void addCases() {
        int count = 1 + random.nextInt(integerCount);
        int chosen = random.nextInt(count + 1);
        double[] choice = new double[columnCount];
        double side = 1;
        for (int j = 0; j < count; j++) {
            choice[j] = (j == chosen) == (witness[j] == 1) ? 1 : -1;
            side += Math.min(0, choice[j]);

            for (int i = random.nextInt(3); i >= 0; i--) {
                addSwitchedRow(j, choice[j] > 0, j == chosen);
            }
        }
        boolean exhaustive = chosen < count && random.nextBoolean();
        rows.add(new LinearRow(SparseVector.ofDense(choice), exhaustive ? side : Double.NEGATIVE_INFINITY, side));
    }

    private void addSwitchedRow(int binary, boolean value, boolean holdsAtWitness) {
        double[] dense = new double[columnCount];
        for (int j = integerCount; j < columnCount; j++) {
            dense[j] = random.nextInt(7) - 3;
        }
        double side = SparseVector.ofDense(dense).dot(witness) + random.nextInt(4) - (holdsAtWitness ? 0 : 4);
        double big = 10 + random.nextInt(40);
        dense[binary] = value ? big : -big;
        rows.add(LinearRow.atMost(SparseVector.ofDense(dense), value ? side + big : side));
    }

    private void addRows(Shape shape) {

        for (int j = integerCount; j < columnCount; j++) {
            if (shape == Shape.FIXED_CHARGE || random.nextInt(3) == 0) {
                addVariableBound(j, random.nextInt(integerCount));
            }
        }
        if (shape == Shape.BIG_M) {
            addCases();
        }
        int count = shape == Shape.PACKING ? 2 * columnCount : 1 + random.nextInt(shape == Shape.INTEGER ? 5 : 3);
        for (int i = 0; i < count; i++) {
            if (shape == Shape.PACKING) {
                addConflict();
            } else {
                addRandomRow(shape);
            }
        }
        for (int j = 0; j < columnCount; j++) {
            if (boxUpper[j] - boxLower[j] > 1 && random.nextInt(4) == 0) {
                hideBounds(j);
            }
        }
    }

    /** Rows are scaled and negated at random, flows shifted, and some balances are inequalities or missing. */
    private void addNetwork() {
        int[] tails = {0, 1, 0, random.nextInt(3)};
        int[] heads = {1, 2, 2, (tails[3] + 1 + random.nextInt(2)) % 3};
        double[][] balances = new double[6][columnCount];
        for (int arc = 0; arc < ARCS; arc++) {
            double[] capacity = new double[columnCount];
            for (int commodity = 0; commodity < 2; commodity++) {
                int flow = ARCS * (1 + commodity) + arc;
                boxLower[flow] = random.nextInt(5) == 0 ? -1 : 0;
                boxUpper[flow] = 20;
                witness[flow] = boxLower[flow] + random.nextInt(3);
                balances[3 * commodity + heads[arc]][flow] = 1;
                balances[3 * commodity + tails[arc]][flow] = -1;
                capacity[flow] = 1 + commodity * random.nextInt(2);
            }
            addCapacity(arc, capacity);
        }
        for (double[] balance : balances) {
            double side = SparseVector.ofDense(balance).dot(witness);
            int kind = random.nextInt(12);
            if (kind > 0) {
                addScaled(balance, kind == 1 ? Double.NEGATIVE_INFINITY : side, kind == 2 ? side + 1 : side);
            }
        }
    }

    private void addCapacity(int arc, double[] flows) {
        double[] capacity = flows;
        double side = SparseVector.ofDense(flows).dot(boxLower);
        if (arc == 0 && random.nextBoolean()) {
            int load = columnCount - 1;
            boxLower[load] = -10;
            boxUpper[load] = 60;
            witness[load] = SparseVector.ofDense(flows).dot(witness);
            flows[load] = -1;
            addScaled(flows, 0, 0);
            capacity = new double[columnCount];
            capacity[load] = 1;
        }
        boxUpper[arc] = 1 + random.nextInt(2);
        witness[arc] = boxUpper[arc];
        capacity[arc] = -(6 + random.nextInt(20)) / boxUpper[arc];
        addScaled(capacity, Double.NEGATIVE_INFINITY, side + (random.nextInt(4) == 0 ? 0.5 : 0));
    }

    private void addScaled(double[] dense, double least, double most) {
        double factor = (random.nextBoolean() ? 1 : -1) * (random.nextBoolean() ? 1 : 0.3);
        rows.add(new LinearRow(
                SparseVector.ofDense(dense).times(factor),
                factor * (factor > 0 ? least : most),
                factor * (factor > 0 ? most : least)));
    }

    private void addRandomRow(Shape shape) {
        double[] dense = new double[columnCount];
        double unit = random.nextBoolean() ? 1 : 0.1;
        for (int j = 0; j < columnCount; j++) {
            if (random.nextInt(4) > (shape == Shape.FIXED_CHARGE && j < integerCount ? 2 : 0)) {
                dense[j] = unit
                        * (1 + random.nextInt(shape == Shape.KNAPSACK ? 20 : 5))
                        * (random.nextInt(3) == 0 ? -1 : 1);
            }
        }
        SparseVector entries = SparseVector.ofDense(dense);
        double activity = entries.dot(witness);
        double below = activity - unit * random.nextInt(7) / 2;
        double above = activity + unit * random.nextInt(7) / 2;
        rows.add(
                switch (random.nextInt(6)) {
                    case 0 -> new LinearRow(entries, activity, activity);
                    case 1 -> new LinearRow(entries, below, above);
                    case 2, 3 -> LinearRow.atLeast(entries, below);
                    default -> LinearRow.atMost(entries, above);
                });
    }

    /** Ties the column to one of its bounds while the partner is at one of its own, as a row or as an implication. */
    private void addVariableBound(int column, int partner) {
        boolean isUpper = random.nextInt(4) > 0;
        boolean closedAtLower = random.nextInt(4) > 0;
        double closing = closedAtLower ? boxLower[partner] : boxUpper[partner];
        double closed = isUpper ? boxLower[column] : boxUpper[column];
        double slope = (boxUpper[column] - boxLower[column]) * (isUpper == closedAtLower ? 1 : -1);
        if (witness[partner] == closing) {
            witness[column] = closed;
        }
        LinearRow row = pair(column, 1, partner, -slope, closed - slope * closing, isUpper);
        if (boxLower[partner] == 0 && boxUpper[partner] == 1 && random.nextInt(3) == 0) {
            hidden.add(row);
            implied.get(Implications.literal(partner, !closedAtLower))
                    .add(new Implications.Bound(column, isUpper, closed));
        } else {
            rows.add(row);
        }
    }

    private void addConflict() {
        int first = random.nextInt(columnCount);
        int second = (first + 1 + random.nextInt(columnCount - 1)) % columnCount;
        boolean value = random.nextInt(6) > 0;
        cliques.add(new int[] {Implications.literal(first, true), Implications.literal(second, value)});
        rows.add(pair(first, 1, second, value ? 1 : -1, value ? 1 : 0, true));
    }

    private LinearRow pair(int first, double firstValue, int second, double secondValue, double side, boolean atMost) {
        double[] dense = new double[columnCount];
        dense[first] = firstValue;
        dense[second] = secondValue;
        SparseVector entries = SparseVector.ofDense(dense);
        return atMost ? LinearRow.atMost(entries, side) : LinearRow.atLeast(entries, side);
    }

    /** An integer's bounds move into a row, so that it can still be enumerated; a continuous column may lose them. */
    private void hideBounds(int column) {
        int which = random.nextInt(3);
        lower[column] = which == 0 ? lower[column] : Double.NEGATIVE_INFINITY;
        upper[column] = which == 1 ? upper[column] : Double.POSITIVE_INFINITY;
        if (column < integerCount || random.nextBoolean()) {
            rows.add(new LinearRow(SparseVector.of(column, 1), boxLower[column], boxUpper[column]));
        }
    }
}
