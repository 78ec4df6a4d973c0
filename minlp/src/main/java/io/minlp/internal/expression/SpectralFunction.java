package io.minlp.internal.expression;

import java.util.IdentityHashMap;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * A convex, symmetric function f of the eigenvalues of a symmetric matrix. It is convex in the matrix, with the
 * subgradient Σ ∂f/∂λₖ · vₖvₖᵀ. The arguments are the lower triangle, row by row.
 */
public enum SpectralFunction implements BuiltInFunction {
    LARGEST_EIGENVALUE,

    /** −Σ log λₖ, of a positive definite matrix. */
    NEGATED_LOG_DET,

    /**
     * The tangent of the last at a positive definite matrix near the given one, which may be any. It is not convex, but
     * each value and slope that it gives is a tangent of {@link #NEGATED_LOG_DET}.
     */
    NEARBY_TANGENT;

    /** That matrix has no eigenvalue below this share of the largest entry, which keeps the slope gentle. */
    private static final double NEARBY = 1e-3;

    /** With a unit diagonal, a smaller eigenvalue than this may be the rounding of 0, and its logarithm is noise. */
    private static final double SINGULAR = 1e-13;

    /** The order of the matrix that has this many arguments. */
    public static int order(int arity) {
        return (int) Math.sqrt(2.0 * arity);
    }

    /** The place among the arguments of an entry with column ≤ row. */
    public static int place(int row, int column) {
        return row * (row + 1) / 2 + column;
    }

    /** A formula that is affine but for one {@link #NEGATED_LOG_DET}, with {@link #NEARBY_TANGENT} for it; or null. */
    public static @Nullable Formula nearbyTangents(Formula formula) {
        IdentityHashMap<Node, Node> replacements = new IdentityHashMap<>();
        for (Node node : formula.nodes()) {
            if (replacements.isEmpty()
                    && node.operator() == Operator.CODED
                    && node.code().function() == NEGATED_LOG_DET) {
                Node[] entries = new Node[node.arity()];
                for (int k = 0; k < entries.length; k++) {
                    entries[k] = node.child(k);
                }
                replacements.put(node, Node.coded(new CodedFunction(node.code().name(), NEARBY_TANGENT), entries));
            } else if (node.operator() == Operator.SUM || node.arity() == 0) {
                node.rebuildInto(replacements);
            } else {
                return null;
            }
        }
        Node tree = replacements.get(formula.tree());
        return tree == null ? null : new Formula(formula.linear(), tree);
    }

    @Override
    public boolean isDefinedEverywhere() {
        return this != NEGATED_LOG_DET;
    }

    @Override
    public double evaluate(double[] point, double[] subgradient) {
        int order = order(point.length);
        // The determinant is taken at a unit diagonal, so that the units of the rows do not cost it digits.
        double[] scale = new double[order];
        double value = 0;
        for (int i = 0; i < order; i++) {
            scale[i] = this == NEGATED_LOG_DET ? 1 / Math.sqrt(point[place(i, i)]) : 1;
            value += 2 * Math.log(scale[i]);
        }
        SymmetricQRAlgorithmDecomposition_DDRM spectrum = new SymmetricQRAlgorithmDecomposition_DDRM(true);
        DMatrixRMaj matrix = matrix(point, scale);
        double unit = normalise(matrix.data);
        if (!Double.isFinite(unit) || !spectrum.decompose(matrix)) {
            return Double.NaN;
        }
        double[] eigenvalues = new double[order];
        int largest = 0;
        for (int k = 0; k < order; k++) {
            eigenvalues[k] = unit * spectrum.getEigenvalue(k).real;
            largest = eigenvalues[k] > eigenvalues[largest] ? k : largest;
        }
        if (this == LARGEST_EIGENVALUE) {
            addOuterProduct(Objects.requireNonNull(spectrum.getEigenVector(largest)).data, 1, scale, subgradient);
            return eigenvalues[largest];
        }
        double least = this == NEARBY_TANGENT ? NEARBY * (unit > 0 ? unit : 1) : SINGULAR;
        for (int k = 0; k < order; k++) {
            if (eigenvalues[k] < least) {
                value += this == NEARBY_TANGENT ? 1 - eigenvalues[k] / least : Double.NaN;
                eigenvalues[k] = least;
            }
            value -= Math.log(eigenvalues[k]);
            double[] vector = Objects.requireNonNull(spectrum.getEigenVector(k)).data;
            addOuterProduct(vector, -1 / eigenvalues[k], scale, subgradient);
        }
        return value;
    }

    private static DMatrixRMaj matrix(double[] triangle, double[] scale) {
        DMatrixRMaj matrix = new DMatrixRMaj(scale.length, scale.length);
        for (int i = 0; i < scale.length; i++) {
            for (int j = 0; j <= i; j++) {
                double entry = triangle[place(i, j)] * scale[i] * scale[j];
                matrix.set(i, j, entry);
                matrix.set(j, i, entry);
            }
        }
        return matrix;
    }

    /** Divides by the largest magnitude, which it returns, so that no square in the decomposition overflows. */
    private static double normalise(double[] entries) {
        double largest = 0;
        for (double entry : entries) {
            largest = Math.max(largest, Math.abs(entry));
        }
        for (int k = 0; k < entries.length && largest > 0; k++) {
            entries[k] /= largest;
        }
        return largest;
    }

    /** An argument off the diagonal stands in two places. */
    private static void addOuterProduct(double[] vector, double weight, double[] scale, double[] triangle) {
        for (int i = 0; i < scale.length; i++) {
            for (int j = 0; j <= i; j++) {
                triangle[place(i, j)] += (i == j ? 1 : 2) * weight * vector[i] * scale[i] * vector[j] * scale[j];
            }
        }
    }
}
