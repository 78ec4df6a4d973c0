package io.minlp.internal.lp;

import java.util.Arrays;

/** The basic solution that the simplex works on, in scaled terms. Its arrays are numbered by variable. */
final class Vertex {
    static final int NONE = -1;

    // Which way a variable may enter the basis. A basic or fixed one may not.
    static final byte STILL = 0;
    static final byte UP = 1;
    static final byte DOWN = -1;
    static final byte EITHER = 2;

    /** How far a reduced cost may have the wrong sign while pivoting. */
    static final double DUAL_TOLERANCE = 1e-8;

    /** Half of the caller's tolerance goes to the bounds, and half to the residual of {@code Ax + s = 0}. */
    private static final double BOUND_SHARE = 0.5;

    /** A variable that scaling has magnified is still held to this multiple of the tolerance in scaled terms. */
    private static final double LOOSEST = 8;

    final ScaledProgram program;

    /** The working bounds, which differ from the program's only inside a solve. */
    double[] lower = new double[0];

    double[] upper = new double[0];
    double[] tolerance = new double[0];
    double[] value = new double[0];

    /** The working costs: the program's, with perturbations and shifts. */
    double[] cost = new double[0];

    /** Zero for a basic variable. Pivots do not keep those of fixed columns up to date. */
    double[] reducedCost = new double[0];

    /** The squared norm of a basic variable's row of the basis inverse, or an estimate of it. */
    double[] weight = new double[0];

    /** Whether a weight was carried over from another basis, and so may be far off. */
    boolean[] weightDoubtful = new boolean[0];

    byte[] direction = new byte[0];

    /** A variable's place in {@link #basic}, or {@code NONE}. */
    int[] position = new int[0];

    int[] basic = new int[0];
    int basicCount;

    /** The objective under the working costs, as pivots have updated it. */
    double objective;

    double feasibilityTolerance = 1e-7;
    boolean valuesStale = true;
    boolean reducedCostsStale = true;
    boolean dualFeasible;
    boolean costsChanged;
    boolean perturbed;

    /** Operations outside the factorisation. */
    long work;

    Vertex(ScaledProgram program) {
        this.program = program;
        reserve();
        restart();
    }

    /** Starts from the logical basis, with the program's bounds and costs. */
    void restart() {
        for (int variable = 0; variable < program.variableCount(); variable++) {
            loadBounds(variable);
            loadTolerance(variable);
        }
        restoreCosts();
        takeLogicalBasis();
    }

    private void reserve() {
        int capacity = program.scale.length;
        if (capacity > value.length) {
            lower = Arrays.copyOf(lower, capacity);
            upper = Arrays.copyOf(upper, capacity);
            tolerance = Arrays.copyOf(tolerance, capacity);
            value = Arrays.copyOf(value, capacity);
            cost = Arrays.copyOf(cost, capacity);
            reducedCost = Arrays.copyOf(reducedCost, capacity);
            weight = Arrays.copyOf(weight, capacity);
            weightDoubtful = Arrays.copyOf(weightDoubtful, capacity);
            direction = Arrays.copyOf(direction, capacity);
            position = Arrays.copyOf(position, capacity);
            basic = Arrays.copyOf(basic, capacity);
        }
    }

    private void takeLogicalBasis() {
        basicCount = 0;
        for (int column = 0; column < program.columnCount; column++) {
            position[column] = NONE;
            value[column] = 0;
            placeNearest(column);
        }
        for (int variable = program.columnCount; variable < program.variableCount(); variable++) {
            addBasic(variable);
            setWeight(variable, 1);
        }
        invalidate();
    }

    /** Notes that the basis is not the one that the values and reduced costs belong to. */
    void invalidate() {
        valuesStale = true;
        reducedCostsStale = true;
        dualFeasible = false;
    }

    /** Bounds that cross by no more than the tolerance fix the variable. */
    void loadBounds(int variable) {
        lower[variable] = program.lower(variable);
        upper[variable] = Math.max(lower[variable], program.upper(variable));
    }

    void loadTolerance(int variable) {
        tolerance[variable] = BOUND_SHARE * feasibilityTolerance * Math.min(LOOSEST, 1 / program.scale[variable]);
    }

    /** Takes back perturbations and shifts. The reduced costs are the caller's to renew. */
    void restoreCosts() {
        System.arraycopy(program.cost, 0, cost, 0, program.columnCount);
        Arrays.fill(cost, program.columnCount, program.variableCount(), 0);
        costsChanged = false;
        perturbed = false;
    }

    /** Changes a nonbasic variable's working cost, and its reduced cost with it. */
    void shiftCost(int variable, double shift) {
        cost[variable] += shift;
        reducedCost[variable] += shift;
        objective += shift * value[variable];
        costsChanged = true;
    }

    void setWeight(int variable, double exactWeight) {
        weight[variable] = exactWeight;
        weightDoubtful[variable] = false;
    }

    boolean isBasic(int variable) {
        return position[variable] != NONE;
    }

    boolean isBoxed(int variable) {
        return upper[variable] - lower[variable] < Double.POSITIVE_INFINITY;
    }

    /** How fast the objective falls as this variable enters; positive where its reduced cost has the wrong sign. */
    double gain(int variable, double[] reducedCosts) {
        int way = direction[variable];
        return way == EITHER ? Math.abs(reducedCosts[variable]) : -way * reducedCosts[variable];
    }

    /** Puts a nonbasic variable on the wanted bound, or on the one that it has. */
    void place(int variable, boolean atUpper) {
        boolean hasLower = lower[variable] > Double.NEGATIVE_INFINITY;
        if (lower[variable] == upper[variable]) {
            direction[variable] = STILL;
            value[variable] = lower[variable];
        } else if (upper[variable] < Double.POSITIVE_INFINITY && (atUpper || !hasLower)) {
            direction[variable] = DOWN;
            value[variable] = upper[variable];
        } else {
            direction[variable] = hasLower ? UP : EITHER;
            value[variable] = hasLower ? lower[variable] : 0;
        }
    }

    void placeNearest(int variable) {
        place(variable, upper[variable] - value[variable] < value[variable] - lower[variable]);
    }

    /** Puts a nonbasic variable on the bound that its reduced cost asks for, or else on the nearer one. */
    void placeByReducedCost(int variable) {
        if (Math.abs(reducedCost[variable]) > DUAL_TOLERANCE) {
            place(variable, reducedCost[variable] < 0);
        } else {
            placeNearest(variable);
        }
    }

    void addBasic(int variable) {
        position[variable] = basicCount;
        basic[basicCount++] = variable;
        direction[variable] = STILL;
        reducedCost[variable] = 0;
    }

    /** The leaving variable is the caller's to place. */
    void exchange(int leaving, int entering) {
        position[entering] = position[leaving];
        basic[position[leaving]] = entering;
        position[leaving] = NONE;
        direction[entering] = STILL;
        reducedCost[entering] = 0;
    }

    /** Takes in the program's last row, with its logical basic and its weight not yet known. */
    void addLogical() {
        reserve();
        int variable = program.variableCount() - 1;
        loadBounds(variable);
        loadTolerance(variable);
        addBasic(variable);
        value[variable] = -program.rowDot(program.rowCount - 1, value);
        cost[variable] = 0;
        setWeight(variable, 0);
    }

    void moveVariable(int from, int to) {
        lower[to] = lower[from];
        upper[to] = upper[from];
        tolerance[to] = tolerance[from];
        value[to] = value[from];
        cost[to] = cost[from];
        reducedCost[to] = reducedCost[from];
        weight[to] = weight[from];
        weightDoubtful[to] = weightDoubtful[from];
        direction[to] = direction[from];
        position[to] = position[from];
    }

    /** Rebuilds the list of basic variables from those that have any position. */
    void listBasics() {
        basicCount = 0;
        for (int variable = 0; variable < program.variableCount(); variable++) {
            if (isBasic(variable)) {
                addBasic(variable);
            }
        }
        work += program.variableCount();
    }

    /** As {@code Ax + s = 0}, the objective is the sum of reduced cost times value over the nonbasic variables. */
    void computeObjective() {
        double sum = 0;
        for (int variable = 0, count = program.variableCount(); variable < count; variable++) {
            sum += reducedCost[variable] * value[variable];
        }
        objective = sum;
        work += program.variableCount();
    }
}
