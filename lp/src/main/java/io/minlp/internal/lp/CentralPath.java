package io.minlp.internal.lp;

import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.linalg.DenseVectors;
import io.minlp.internal.linalg.IntList;
import java.util.Arrays;

/**
 * The equations of the central path, their residuals at one point, and Newton's directions from it. With
 * {@code M = [A I]}, and σ = 1 for a lower bound b and −1 for an upper one, they are {@code Mv = 0},
 * {@code σ(v − b) = slack}, {@code Mᵀy + Σ σ multiplier = cost} and {@code slack · multiplier = μ}.
 */
final class CentralPath {
    /** Proximal terms, in the units of the starting point. They bound Θ and keep dependent rows apart. */
    private static final double REGULARISATION = 1e-12;

    /** A free variable has no barrier, so its proximal term alone decides how much cancels in the factors. */
    private static final double FREE_REGULARISATION = 1e-8;

    final InteriorIterate point;
    final int sides;

    private final ScaledProgram program;
    private final NormalEquations equations;
    private final int[] variable;
    private final byte[] sign;
    private final double[] bound;
    private final boolean[] fixed;
    private final double[] rowResidual;
    private final double[] sideResidual;
    private final double[] costResidual;
    private final double[] rightSide;

    /** A typical multiplier over a typical slack. */
    private double unit = 1;

    CentralPath(ScaledProgram program, NormalEquations equations) {
        this.program = program;
        this.equations = equations;
        fixed = new boolean[program.variableCount()];
        IntList finite = new IntList();
        for (int j = 0; j < fixed.length; j++) {
            fixed[j] = program.lower(j) >= program.upper(j);
            if (!fixed[j] && Double.isFinite(program.lower(j))) {
                finite.add(j);
            }
            if (!fixed[j] && Double.isFinite(program.upper(j))) {
                finite.add(~j);
            }
        }
        variable = finite.toArray();
        sides = variable.length;
        sign = new byte[sides];
        bound = new double[sides];
        for (int k = 0; k < sides; k++) {
            sign[k] = (byte) (variable[k] < 0 ? -1 : 1);
            variable[k] = Math.max(variable[k], ~variable[k]);
            bound[k] = sign[k] > 0 ? program.lower(variable[k]) : program.upper(variable[k]);
        }
        point = InteriorIterate.zero(program, sides);
        rowResidual = new double[program.rowCount];
        sideResidual = new double[sides];
        costResidual = new double[fixed.length];
        rightSide = new double[fixed.length];
    }

    /** Mehrotra's start: least-squares values and duals, with slacks and multipliers shifted well above zero. */
    boolean start(InteriorIterate scratch, StopSignal stop) {
        double[] value = point.value();
        for (int j = 0; j < fixed.length; j++) {
            value[j] = Math.max(program.lower(j), Math.min(0, program.upper(j)));
            equations.theta[j] = fixed[j] ? 0 : 1;
        }
        if (!equations.factorise(FREE_REGULARISATION, stop)) {
            return false;
        }
        computeResiduals();
        equations.solve(rightSide, rowResidual, scratch.value(), scratch.dual());
        DenseVectors.addMultiple(value, 1, scratch.value());
        equations.solve(costResidual, new double[program.rowCount], scratch.value(), point.dual());
        for (int k = 0; k < sides; k++) {
            point.slack()[k] = sign[k] * (value[variable[k]] - bound[k]);
            point.multiplier()[k] = -sign[k] * scratch.value()[variable[k]];
        }
        double slacks = shift(point.slack(), 1 - 1.5 * least(point.slack()));
        double multipliers = shift(point.multiplier(), 1 - 1.5 * least(point.multiplier()));
        double products = DenseVectors.dot(point.slack(), point.multiplier());
        shift(point.slack(), products / (2 * multipliers));
        shift(point.multiplier(), products / (2 * slacks));
        unit = multipliers / slacks;
        return sides > 0;
    }

    private static double least(double[] numbers) {
        double least = 0;
        for (double number : numbers) {
            least = Math.min(least, number);
        }
        return least;
    }

    /** Returns the new sum. */
    private static double shift(double[] numbers, double amount) {
        double sum = 0;
        for (int k = 0; k < numbers.length; k++) {
            numbers[k] += amount;
            sum += numbers[k];
        }
        return sum;
    }

    /** Brings the residuals up to date, and returns the largest of them and of the gap, each in relative terms. */
    double computeResiduals() {
        computeRowResiduals();
        computeCostResiduals();
        double gap = computeSideResiduals();
        double primal = Math.max(DenseVectors.largest(rowResidual), DenseVectors.largest(sideResidual))
                / (1 + DenseVectors.largest(point.value()));
        double dual = DenseVectors.largest(costResidual) / (1 + DenseVectors.largest(point.dual()));
        double objective = DenseVectors.dot(program.cost, point.value(), 0, program.columnCount);
        return Math.max(Math.max(primal, dual), gap / (1 + Math.abs(objective)));
    }

    private void computeRowResiduals() {
        for (int row = 0; row < program.rowCount; row++) {
            rowResidual[row] = -point.value()[program.columnCount + row] - program.rowDot(row, point.value());
        }
    }

    private void computeCostResiduals() {
        for (int j = 0; j < fixed.length; j++) {
            costResidual[j] = fixed[j] ? 0 : reducedCost(j);
        }
    }

    private double computeSideResiduals() {
        double gap = 0;
        for (int k = 0; k < sides; k++) {
            sideResidual[k] = sign[k] * (bound[k] - point.value()[variable[k]]) + point.slack()[k];
            costResidual[variable[k]] -= sign[k] * point.multiplier()[k];
            gap += point.slack()[k] * point.multiplier()[k];
        }
        return gap;
    }

    double reducedCost(int j) {
        return j < program.columnCount
                ? program.cost[j] - program.columns.dot(j, point.dual())
                : -point.dual()[j - program.columnCount];
    }

    boolean factorise(StopSignal stop) {
        double[] theta = equations.theta;
        Arrays.fill(theta, 0);
        for (int k = 0; k < sides; k++) {
            theta[variable[k]] += point.multiplier()[k] / point.slack()[k];
        }
        for (int j = 0; j < theta.length; j++) {
            theta[j] = fixed[j] ? 0 : 1 / (theta[j] + unit * (theta[j] == 0 ? FREE_REGULARISATION : REGULARISATION));
        }
        return equations.factorise(REGULARISATION / unit, stop);
    }

    /** Newton's direction that removes the residuals, and changes each side's product by the given amount. */
    void findDirection(double[] productChange, InteriorIterate direction) {
        eliminateSides(productChange);
        equations.solve(rightSide, rowResidual, direction.value(), direction.dual());
        substituteSides(productChange, direction);
    }

    private void eliminateSides(double[] productChange) {
        double[] slack = point.slack();
        double[] multiplier = point.multiplier();
        System.arraycopy(costResidual, 0, rightSide, 0, rightSide.length);
        for (int k = 0; k < sides; k++) {
            rightSide[variable[k]] -= sign[k] * (productChange[k] + multiplier[k] * sideResidual[k]) / slack[k];
        }
    }

    private void substituteSides(double[] productChange, InteriorIterate direction) {
        double[] slack = point.slack();
        double[] multiplier = point.multiplier();
        for (int k = 0; k < sides; k++) {
            double slackChange = sign[k] * direction.value()[variable[k]] - sideResidual[k];
            direction.slack()[k] = slackChange;
            direction.multiplier()[k] = (productChange[k] - multiplier[k] * slackChange) / slack[k];
        }
    }
}
