package io.minlp.internal.nlp;

import io.minlp.internal.lp.LinearProgram;
import java.util.Arrays;
import java.util.List;

/** Convex functions for tests, over the first columns of the space. */
final class Functions {
    /** Returns the value, and adds a subgradient to an array of zeros. */
    interface Body {
        double at(double[] x, double[] slope);
    }

    private Functions() {}

    static Oracle of(int size, Body body) {
        int[] columns = new int[size];
        Arrays.setAll(columns, j -> j);
        return new Oracle() {
            @Override
            public int[] columns() {
                return columns;
            }

            @Override
            public double evaluate(double[] point, double[] subgradient) {
                Arrays.fill(subgradient, 0);
                return body.at(point, subgradient);
            }
        };
    }

    static Oracle max(int size, List<Body> pieces) {
        return of(size, (x, slope) -> {
            double largest = Double.NEGATIVE_INFINITY;
            for (Body piece : pieces) {
                double[] own = new double[size];
                double value = piece.at(x, own);
                if (value > largest) {
                    largest = value;
                    System.arraycopy(own, 0, slope, 0, size);
                }
            }
            return largest;
        });
    }

    /** The function {@code Σ squares[j] x[j]² + linear · x + constant}. */
    static Body separable(double[] squares, double[] linear, double constant) {
        return (x, slope) -> {
            double value = constant;
            for (int j = 0; j < squares.length; j++) {
                value += (squares[j] * x[j] + linear[j]) * x[j];
                slope[j] += 2 * squares[j] * x[j] + linear[j];
            }
            return value;
        };
    }

    static double[] vector(double... entries) {
        return entries;
    }

    static double[] filled(int size, double value) {
        double[] array = new double[size];
        Arrays.fill(array, value);
        return array;
    }

    static LinearProgram box(int size, double lower, double upper) {
        return new LinearProgram(new double[size], filled(size, lower), filled(size, upper), List.of());
    }

    static NlpSettings settings(boolean secondOrder) {
        return new NlpSettings(1e-8, 1e-7, 20_000, secondOrder, () -> false);
    }
}
