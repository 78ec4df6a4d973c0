package io.minlp.internal.lp;

import io.minlp.internal.linalg.DenseVectors;

/**
 * A point of the interior-point method, or a direction from one. Each finite bound of a variable that is not fixed is
 * a <em>side</em>, with a slack and a multiplier.
 */
record InteriorIterate(double[] value, double[] dual, double[] slack, double[] multiplier) {
    static InteriorIterate zero(ScaledProgram program, int sides) {
        return new InteriorIterate(
                new double[program.variableCount()],
                new double[program.rowCount],
                new double[sides],
                new double[sides]);
    }

    void move(InteriorIterate direction, double primalStep, double dualStep) {
        DenseVectors.addMultiple(value, primalStep, direction.value);
        DenseVectors.addMultiple(slack, primalStep, direction.slack);
        DenseVectors.addMultiple(dual, dualStep, direction.dual);
        DenseVectors.addMultiple(multiplier, dualStep, direction.multiplier);
    }

    /** The sum of slack times multiplier after these steps. */
    double complementarity(InteriorIterate direction, double primalStep, double dualStep) {
        double sum = 0;
        for (int k = 0; k < slack.length; k++) {
            sum += product(k, direction, primalStep, dualStep);
        }
        return sum;
    }

    double product(int side, InteriorIterate direction, double primalStep, double dualStep) {
        return (slack[side] + primalStep * direction.slack[side])
                * (multiplier[side] + dualStep * direction.multiplier[side]);
    }

    /** The longest step, up to 1, that keeps these numbers nonnegative. */
    static double longestStep(double[] positive, double[] change) {
        double step = 1;
        for (int k = 0; k < positive.length; k++) {
            if (positive[k] + step * change[k] < 0) {
                step = -positive[k] / change[k];
            }
        }
        return step;
    }
}
