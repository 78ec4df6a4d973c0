package io.minlp.internal.convexity.term;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.minlp.internal.linalg.SparseVector;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

class EliminationProperties {
    /** Sparse Gram matrices of any rank, with one entry sometimes lowered, under units that differ by 10⁸. */
    @Property(seed = "5", tries = 500)
    void agreesWithTheEigenvaluesAndReproducesTheForm(@ForAll long seed) {
        Random random = new Random(seed);
        int size = random.nextInt(2, 14);
        RealMatrix factor = MatrixUtils.createRealMatrix(random.nextInt(1, 16), size);
        for (int j = 0; j < size; j++) {
            for (int count = random.nextInt(1, 5); count > 0; count--) {
                factor.setEntry(random.nextInt(factor.getRowDimension()), j, random.nextGaussian());
            }
        }
        RealMatrix matrix = factor.transpose().multiply(factor);
        if (random.nextBoolean()) {
            matrix.multiplyEntry(0, 0, random.nextDouble());
        }
        double least = Arrays.stream(new EigenDecomposition(matrix).getRealEigenvalues())
                .min()
                .orElseThrow();
        double[] units =
                random.doubles(size, -4, 4).map(power -> Math.pow(10, power)).toArray();
        RealMatrix scaling = MatrixUtils.createRealDiagonalMatrix(units);
        RealMatrix scaled = scaling.multiply(matrix).multiply(scaling);
        SparseVector[] rows =
                Arrays.stream(scaled.getData()).map(SparseVector::ofDense).toArray(SparseVector[]::new);

        List<Square> squares = Elimination.squares(rows, () -> false);

        if (least < -1e-7) {
            assertThat(squares).isNull();
        } else if (least > -1e-13) {
            double[] x = Arrays.stream(units)
                    .map(unit -> random.nextGaussian() / unit)
                    .toArray();
            double expected =
                    scaled.operate(MatrixUtils.createRealVector(x)).dotProduct(MatrixUtils.createRealVector(x));
            assertThat(squares).hasSizeLessThanOrEqualTo(size).allMatch(square -> square.weight() > 0);
            assertThat(squares.stream()
                            .mapToDouble(square ->
                                    square.weight() * Math.pow(square.leg().dot(x), 2))
                            .sum())
                    .isCloseTo(expected, within(1e-7));
        }
    }
}
