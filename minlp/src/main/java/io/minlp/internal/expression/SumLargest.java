package io.minlp.internal.expression;

import java.util.Arrays;

/** The sum of the largest few arguments: the maximum of all sums of that many, so convex and rising in each. */
public record SumLargest(int count) implements BuiltInFunction {
    @Override
    public double evaluate(double[] point, double[] subgradient) {
        double threshold = threshold(point);
        int left = count;
        for (int k = 0; k < point.length; k++) {
            subgradient[k] = point[k] > threshold ? 1 : 0;
            left -= point[k] > threshold ? 1 : 0;
        }
        double sum = 0;
        for (int k = 0; k < point.length; k++) {
            if (left > 0 && point[k] == threshold) {
                subgradient[k] = 1;
                left--;
            }
            sum += subgradient[k] > 0 ? point[k] : 0;
        }
        return sum;
    }

    /** The least argument that counts. The function is the least count · t + Σ max(0, aₖ − t), at this t. */
    public double threshold(double[] arguments) {
        double[] sorted = arguments.clone();
        Arrays.sort(sorted);
        return sorted[sorted.length - count];
    }

    @Override
    public boolean isDefinedEverywhere() {
        return true;
    }
}
