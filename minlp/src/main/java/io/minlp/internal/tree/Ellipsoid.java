package io.minlp.internal.tree;

/** The set {@code Σ weights[k] · (x[columns[k]] − centre[k])² ≤ size}, with ascending columns. */
record Ellipsoid(int[] columns, double[] weights, double[] centre, double size) {
    /** The largest {@code direction · x} on the set, by Cauchy–Schwarz; the direction's entry k is for column k. */
    double support(double[] direction) {
        double atCentre = 0;
        double squares = 0;
        for (int k = 0; k < columns.length; k++) {
            atCentre += direction[k] * centre[k];
            squares += direction[k] * direction[k] / weights[k];
        }
        return atCentre + Math.sqrt(Math.max(0, size) * squares);
    }
}
