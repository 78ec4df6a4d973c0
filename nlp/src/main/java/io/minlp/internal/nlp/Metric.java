package io.minlp.internal.nlp;

/** The scale of each column in the proximal term. */
final class Metric {
    private final double[] scale;

    Metric(ReducedProgram program, double[] start) {
        scale = new double[start.length];
        for (int j = 0; j < scale.length; j++) {
            double width =
                    program.polyhedron().upper()[j] - program.polyhedron().lower()[j];
            scale[j] = Math.max(1e-6, Math.min(width, 1));
        }
    }

    double[] scale() {
        return scale;
    }
}
