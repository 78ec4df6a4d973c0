package io.minlp.internal.nlp;

import static io.minlp.internal.nlp.Functions.filled;
import static io.minlp.internal.nlp.Functions.separable;
import static io.minlp.internal.nlp.Functions.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.minlp.internal.lp.LinearProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The usual test problems of nonsmooth optimisation, from their usual starts and without bounds. */
class ClassicProblemsTest {
    private static final Functions.Body DISTANCE = separable(vector(1, 1), vector(-4, -4), 8);

    private static final Functions.Body EXPONENTIAL = (x, slope) -> {
        double value = 2 * Math.exp(x[1] - x[0]);
        slope[0] = -value;
        slope[1] = value;
        return value;
    };

    @Test
    void cb2() {
        reaches(1.9522245, Functions.max(2, List.of(quartic(1, 0), DISTANCE, EXPONENTIAL)), vector(1, -0.1));
    }

    @Test
    void cb3() {
        reaches(2, Functions.max(2, List.of(quartic(0, 1), DISTANCE, EXPONENTIAL)), vector(2, 2));
    }

    @Test
    void maxquad() {
        List<Functions.Body> pieces = new ArrayList<>();
        for (int piece = 1; piece <= 5; piece++) {
            int k = piece;
            pieces.add((x, slope) -> {
                double value = 0;
                for (int i = 1; i <= 10; i++) {
                    double product = i / 10.0 * Math.abs(Math.sin(k)) * x[i - 1];
                    for (int j = 1; j <= 10; j++) {
                        double entry =
                                Math.exp((double) Math.min(i, j) / Math.max(i, j)) * Math.cos(i * j) * Math.sin(k);
                        product += j == i ? 0 : entry * x[j - 1] + Math.abs(entry) * x[i - 1];
                    }
                    double linear = Math.exp((double) i / k) * Math.sin(i * k);
                    value += (product - linear) * x[i - 1];
                    slope[i - 1] = 2 * product - linear;
                }
                return value;
            });
        }
        reaches(-0.8414083, Functions.max(10, pieces), filled(10, 1));
    }

    @Test
    void rosenSuzuki() {
        List<Functions.Body> pieces = List.of(
                separable(vector(1, 1, 2, 1), vector(-5, -5, -21, 7), 0),
                separable(vector(11, 11, 12, 11), vector(5, -15, -11, -3), -80),
                separable(vector(11, 21, 12, 21), vector(-15, -5, -21, -3), -100),
                separable(vector(11, 11, 12, 1), vector(15, -15, -21, -3), -50));
        reaches(-44, Functions.max(4, pieces), new double[4]);
    }

    @Test
    void goffin() {
        double[] start = new double[50];
        Arrays.setAll(start, j -> j - 24.5);
        List<Functions.Body> pieces = new ArrayList<>();
        for (int i = 0; i < 50; i++) {
            double[] linear = filled(50, -1);
            linear[i] += 50;
            pieces.add(separable(new double[50], linear, 0));
        }
        reaches(0, Functions.max(50, pieces), start);
    }

    @Test
    void mxhilb() {
        List<Functions.Body> pieces = new ArrayList<>();
        for (int i = 0; i < 100; i++) {
            double[] linear = new double[50];
            for (int j = 0; j < 50; j++) {
                linear[j] = (i < 50 ? 1.0 : -1.0) / (i % 50 + j + 1);
            }
            pieces.add(separable(new double[50], linear, 0));
        }
        reaches(0, Functions.max(50, pieces), filled(50, 1));
    }

    @Test
    void chainedLq() {
        Oracle function = Functions.of(200, (x, slope) -> {
            double value = 0;
            for (int i = 0; i < 199; i++) {
                double excess = Math.max(0, x[i] * x[i] + x[i + 1] * x[i + 1] - 1);
                value += excess - x[i] - x[i + 1];
                slope[i] += excess > 0 ? 2 * x[i] - 1 : -1;
                slope[i + 1] += excess > 0 ? 2 * x[i + 1] - 1 : -1;
            }
            return value;
        });
        reaches(-199 * Math.sqrt(2), function, filled(200, -0.5));
    }

    private static Functions.Body quartic(int fourth, int second) {
        return (x, slope) -> {
            slope[fourth] = 4 * Math.pow(x[fourth], 3);
            slope[second] = 2 * x[second];
            return Math.pow(x[fourth], 4) + x[second] * x[second];
        };
    }

    private static void reaches(double optimum, Oracle function, double[] start) {
        LinearProgram space = Functions.box(start.length, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        ConvexProgram program = new ConvexProgram(space, function, List.of());
        NlpResult result = NlpSolver.solve(program, start, Functions.settings(false));
        assertThat(result.status()).isEqualTo(NlpStatus.OPTIMAL);
        assertThat(result.objective()).isCloseTo(optimum, within(1e-6 * Math.max(1, Math.abs(optimum))));
    }
}
