package io.minlp;

/** A convex function given as code. It need not be smooth. */
@FunctionalInterface
public interface ConvexFunction {
    /**
     * Evaluates the function.
     *
     * @param point the values of its arguments
     * @param subgradient arrives filled with zeros, and receives one subgradient at the point
     * @return the value; NaN or infinity marks a point outside the domain
     */
    double evaluate(double[] point, double[] subgradient);
}
