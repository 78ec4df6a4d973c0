package io.minlp.internal.nlp;

/**
 * The weight of the proximal term, steered as by Kiwiel (1990). If a step gains the share ρ of its predicted decrease,
 * the parabola through what is known has its minimum where the weight {@code 2 (1 − ρ)} times this one would step.
 */
final class ProximalWeight {
    private static final double LARGEST_FACTOR = 10;

    /** After this many steps of one kind in a row, the weight is taken to be off. */
    private static final int PATIENCE = 3;

    /** A cut whose error at the centre is this many predicted decreases comes from too far away to help. */
    private static final double REMOTE_ERROR = 10;

    /** The same where only near cuts are wanted. */
    private static final double NEAR_ERROR = 1;

    private double value;
    /** Counts serious steps in a row upward, and null steps downward. */
    private int streak;

    ProximalWeight(double value) {
        this.value = value;
    }

    double value() {
        return value;
    }

    void multiply(double factor) {
        scale(factor);
        streak = 0;
    }

    /** A long run of reductions must not underflow to 0, from which no factor leads back. */
    private void scale(double factor) {
        value = Math.max(Double.MIN_NORMAL, value * factor);
    }

    void afterSeriousStep(double gainedShare) {
        streak = Math.max(streak + 1, 1);
        if (gainedShare > 0.5) {
            scale(Math.max(2 * (1 - gainedShare), 1 / LARGEST_FACTOR));
        } else if (streak > PATIENCE) {
            multiply(0.5);
        }
    }

    void afterNullStep(double gainedShare, double relativeError, boolean near) {
        streak = Math.min(streak - 1, -1);
        if (streak < -PATIENCE && relativeError > (near ? NEAR_ERROR : REMOTE_ERROR)) {
            // A step that is refused for its violation may have gained all that was predicted.
            multiply(Math.max(1 / LARGEST_FACTOR, Math.min(2 * (1 - gainedShare), LARGEST_FACTOR)));
        }
    }
}
