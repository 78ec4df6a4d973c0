package io.minlp.internal.problem;

/**
 * A variable.
 *
 * @param semiContinuous whether it may also be 0, outside its bounds
 * @param start its initial value, or NaN
 * @param priority integers of higher priority are branched on first
 */
public record Column(
        String name, double lower, double upper, boolean integer, boolean semiContinuous, double start, int priority) {
    public static Column of(String name, double lower, double upper, boolean integer) {
        return new Column(name, lower, upper, integer, false, Double.NaN, 0);
    }
}
