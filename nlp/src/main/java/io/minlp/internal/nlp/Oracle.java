package io.minlp.internal.nlp;

/** A convex function known by its values and subgradients. It may keep work space, so one thread uses it at a time. */
public interface Oracle {
    /** The ascending columns on which the function depends. */
    int[] columns();

    /**
     * Returns the value at a point of the full space; NaN or infinity marks a point outside the domain.
     *
     * @param subgradient receives one subgradient, entry k for {@code columns()[k]}; an entry may be infinite at the
     *     domain's edge
     */
    double evaluate(double[] point, double[] subgradient);
}
