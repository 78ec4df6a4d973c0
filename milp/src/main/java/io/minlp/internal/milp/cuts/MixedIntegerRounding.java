package io.minlp.internal.milp.cuts;

import io.minlp.internal.limit.WorkBudget;
import io.minlp.internal.milp.model.MilpTolerances;

/**
 * The complemented mixed-integer rounding (c-MIR) of a knapsack (Marchand and Wolsey 2001). After division by δ, with
 * f₀ the fraction of the capacity and f that of a weight a, the cut is
 *
 * <pre>Σ integer (⌊a⌋ + max(0, f − f₀) / (1 − f₀)) t + Σ continuous min(0, a) / (1 − f₀) t ≤ ⌊capacity⌋.</pre>
 *
 * Its coefficients are continuous in the weights, so rounding errors stay small. On a tableau row, δ = 1 gives
 * Gomory's mixed-integer cut.
 */
final class MixedIntegerRounding {

    /** Beyond this size the fraction of the divided capacity is no longer known well enough. */
    private static final double MAX_MAGNITUDE = 1e7;

    private static final int MAX_DIVISORS = 8;
    private static final int MAX_COMPLEMENTS = 10;
    private static final int HALVINGS = 3;

    /** A later trial must beat the best by this factor, so that noise does not choose. */
    private static final double IMPROVEMENT = 1.001;

    private final MixedKnapsack knapsack;
    private final WorkBudget budget;
    private final double[] divisors = new double[MAX_DIVISORS + 2];
    private int divisorCount;

    /** The integer terms: first those away from their bound, which alone decide the violation. */
    private int[] terms = {};

    private int interiorCount;
    private int termCount;
    private double continuousValue;
    private double continuousSquares;
    private double bestDivisor;
    private double bestEfficacy;

    MixedIntegerRounding(MixedKnapsack knapsack, WorkBudget budget) {
        this.knapsack = knapsack;
        this.budget = budget;
    }

    /** Offers the best rounding found, and returns what {@link MixedKnapsack#offer} does. */
    double separate(double toBeat) {
        classify();
        chooseDivisors();
        bestEfficacy = 0;
        for (int d = 0; d < divisorCount; d++) {
            attempt(divisors[d]);
        }
        if (bestEfficacy == 0) {
            return 0;
        }
        double divisor = bestDivisor;
        for (int h = 0; h < HALVINGS; h++) {
            divisor /= 2;
            attempt(divisor);
        }
        for (int p = 0; p < Math.min(interiorCount, MAX_COMPLEMENTS); p++) {
            if (knapsack.range[terms[p]] < MAX_MAGNITUDE) {
                attemptComplement(terms[p]);
            }
        }
        return knapsack.offer(write(), toBeat);
    }

    private void classify() {
        if (terms.length < knapsack.count) {
            terms = new int[knapsack.weight.length];
        }
        interiorCount = 0;
        termCount = 0;
        continuousValue = 0;
        continuousSquares = 0;
        for (int k = 0; k < knapsack.count; k++) {
            if (knapsack.integer[k]) {
                terms[termCount++] = k;
                if (knapsack.value[k] > MilpTolerances.INTEGRALITY || knapsack.free[k]) {
                    terms[termCount - 1] = terms[interiorCount];
                    terms[interiorCount++] = k;
                }
            } else if (knapsack.weight[k] < 0) {
                double length = knapsack.weight[k] * knapsack.norm[k];
                continuousValue += knapsack.weight[k] * knapsack.value[k];
                continuousSquares += length * length;
            }
        }
        budget.spend(knapsack.count);
    }

    /** The weights of the terms away from their bound, those of general integers first. */
    private void chooseDivisors() {
        divisorCount = 0;
        double largest = 0;
        for (int p = 0; p < interiorCount; p++) {
            double size = Math.abs(knapsack.weight[terms[p]]);
            largest = Math.max(largest, size);
            if (divisorCount < MAX_DIVISORS && !knapsack.isBinary(terms[p])) {
                addDivisor(size);
            }
        }
        for (int p = 0; p < interiorCount && divisorCount < MAX_DIVISORS; p++) {
            addDivisor(Math.abs(knapsack.weight[terms[p]]));
        }
        addDivisor(largest);
        addDivisor(1);
    }

    private void addDivisor(double divisor) {
        for (int d = 0; d < divisorCount; d++) {
            if (Math.abs(divisors[d] - divisor) <= MilpTolerances.FEASIBILITY * divisor) {
                return;
            }
        }
        divisors[divisorCount++] = divisor;
    }

    private void attemptComplement(int k) {
        double capacity = knapsack.capacity;
        double magnitude = knapsack.magnitude;
        knapsack.complement(k);
        if (!attempt(bestDivisor)) {
            knapsack.complement(k);
            knapsack.capacity = capacity;
            knapsack.magnitude = magnitude;
        }
    }

    /** Returns whether this divisor gives the best cut so far. */
    private boolean attempt(double divisor) {
        double capacity = knapsack.capacity / divisor;
        double fraction = capacity - Math.floor(capacity);
        double shortfall = 1 - fraction;
        boolean clear = shortfall >= MilpTolerances.LEAST_MIR_FRACTION
                || Math.min(1, divisor) * shortfall >= MilpTolerances.LEAST_MIR_SHORTFALL;
        if (!(fraction >= MilpTolerances.LEAST_MIR_FRACTION && clear) || knapsack.magnitude > MAX_MAGNITUDE * divisor) {
            return false;
        }
        double continuousFactor = 1 / (divisor * (1 - fraction));
        double violation = continuousFactor * continuousValue - Math.floor(capacity);
        budget.spend(interiorCount);
        for (int p = 0; p < interiorCount; p++) {
            int k = terms[p];
            double weight = knapsack.weight[k] / divisor;
            if (knapsack.free[k]
                    && Math.abs(weight - Math.rint(weight))
                            > MilpTolerances.INTEGRAL_COEFFICIENT_ERROR * Math.abs(weight)) {
                return false;
            }
            violation += rounded(weight, fraction) * knapsack.value[k];
        }
        if (violation <= MilpTolerances.LEAST_CUT_VIOLATION) {
            return false;
        }
        double squares = continuousFactor * continuousFactor * continuousSquares + integerSquares(divisor, fraction);
        double efficacy = violation / Math.sqrt(squares);
        if (efficacy <= IMPROVEMENT * bestEfficacy) {
            return false;
        }
        bestEfficacy = efficacy;
        bestDivisor = divisor;
        return true;
    }

    private double integerSquares(double divisor, double fraction) {
        double squares = 0;
        for (int p = 0; p < termCount; p++) {
            double length = rounded(knapsack.weight[terms[p]] / divisor, fraction) * knapsack.norm[terms[p]];
            squares += length * length;
        }
        budget.spend(termCount);
        return squares;
    }

    /** Writes the best cut's coefficients, and returns its side. */
    private double write() {
        double capacity = knapsack.capacity / bestDivisor;
        double fraction = capacity - Math.floor(capacity);
        for (int k = 0; k < knapsack.count; k++) {
            double weight = knapsack.weight[k] / bestDivisor;
            knapsack.cut[k] = knapsack.integer[k] ? rounded(weight, fraction) : Math.min(0, weight) / (1 - fraction);
        }
        return Math.floor(capacity);
    }

    private static double rounded(double weight, double fraction) {
        double whole = Math.floor(weight);
        double beyond = weight - whole - fraction;
        return beyond > 0 ? whole + beyond / (1 - fraction) : whole;
    }
}
