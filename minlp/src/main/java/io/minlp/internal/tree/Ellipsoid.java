package io.minlp.internal.tree;

/** The set {@code Σ weights[k] · (x[columns[k]] − centre[k])² ≤ size}, with ascending columns. */
record Ellipsoid(int[] columns, double[] weights, double[] centre, double size) {
    /** The largest {@code sign · x[columns[axis]]} on the set. */
    double support(int axis, int sign) {
        return sign * centre[axis] + Math.sqrt(Math.max(0, size) / weights[axis]);
    }
}
