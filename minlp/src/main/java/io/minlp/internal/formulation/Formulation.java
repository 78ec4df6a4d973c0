package io.minlp.internal.formulation;

import io.minlp.internal.convexity.ConvexModel;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * A convex model as a mixed-integer linear program plus atoms. Its columns are the model's, followed by auxiliary
 * ones, and its objective is linear. Immutable.
 */
public final class Formulation {
    /** Splits every function as far as the rules allow. */
    public static Formulation extended(ConvexModel model, BooleanSupplier stop) {
        throw new UnsupportedOperationException();
    }

    /** Keeps each function whole: atom i is row i, and a last atom bounds the objective by the one auxiliary column. */
    public static Formulation whole(ConvexModel model) {
        throw new UnsupportedOperationException();
    }

    public ConvexModel model() {
        throw new UnsupportedOperationException();
    }

    public MixedIntegerProgram linear() {
        throw new UnsupportedOperationException();
    }

    public List<Atom> atoms() {
        throw new UnsupportedOperationException();
    }

    /** Extends a point of the model with the auxiliary values that make each defining atom tight. Thread-safe. */
    public double[] lift(double[] modelPoint) {
        throw new UnsupportedOperationException();
    }
}
