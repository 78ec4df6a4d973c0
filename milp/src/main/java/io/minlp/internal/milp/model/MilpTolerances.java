package io.minlp.internal.milp.model;

/** The tolerances of the branch and cut, in one place. */
public final class MilpTolerances {
    /** The largest violation of a row or bound in a point that is called feasible. */
    public static final double FEASIBILITY = 1e-6;

    /** A value this near an integer is not branched on, unless rounding it violates a row. */
    public static final double INTEGRALITY = 1e-6;

    /** Differences below this are rounding noise. */
    public static final double EPSILON = 1e-9;

    // Rounding errors, each relative to the size of what it is the error of.

    /** Of a centred row, relative to its largest term: symmetry detection rounds to multiples of this. */
    public static final double SYMMETRY_GRID = 0x1p-40;

    /** The most that this rounding may move a row, in the row's own units; a hundredth of {@link #FEASIBILITY}. */
    public static final double SYMMETRY_ERROR = 1e-8;

    /** Of a term of an activity, which is a product of rounded numbers. */
    public static final double TERM_ERROR = 4e-16;

    /** Of a number that a few operations have made. */
    public static final double LAST_DIGITS = 2e-15;

    /** Of an activity that is summed without compensation, relative to the sum of its terms' magnitudes. */
    public static final double ACTIVITY_ERROR = 1e-14;

    /** Of a scaled coefficient that ought to be an integer. */
    public static final double INTEGRAL_COEFFICIENT_ERROR = 1e-13;

    /** Of a coefficient after a few dozen operations. A sum this small beside its terms is an exact cancellation. */
    public static final double COEFFICIENT_ERROR = 1e-12;

    /** Of a row's share in a tableau row, relative to the largest share: the noise of the factorisation. */
    public static final double TABLEAU_ERROR = 1e-11;

    /** A larger whole number may be whole only because it has run out of digits. */
    public static final double LARGEST_EXACT_INTEGER = 1e12;

    // Presolve and propagation.

    /** A derived bound beyond this says little, spoils the activities that it enters, and harms the simplex. */
    public static final double HUGE_BOUND = 1e9;

    /** What presolve may give away in a row to cover rounding, so that most of the feasibility tolerance is left. */
    public static final double PRESOLVE_MARGIN = FEASIBILITY / 10;

    /** Presolve trusts a row that is violated by this much. A smaller miss could be a magnified rounding error. */
    public static final double CLEAR_INFEASIBILITY = 100 * FEASIBILITY;

    /** A narrower range that is not a point would lie within the tolerances of the simplex. */
    public static final double LEAST_RANGE = 100 * FEASIBILITY;

    /** Propagation moves a continuous bound by no less, since the simplex would hardly notice. */
    public static final double LEAST_BOUND_CHANGE = 1000 * FEASIBILITY;

    /** Dividing by a smaller coefficient would turn a row's noise into a real error. */
    public static final double LEAST_DIVIDING_COEFFICIENT = 1e-6;

    /** A coefficient is not tightened to less, or its row would sink into the feasibility tolerance. */
    public static final double LEAST_TIGHTENED_COEFFICIENT = 1e-3;

    /** A smaller common divisor of a row leaves nothing to round that the feasibility tolerance would not cover. */
    public static final double LEAST_COMMON_DIVISOR = 1e-4;

    /** The share of one step of an integer column by which rounding may pass a side. */
    public static final double LARGEST_STEP_EXCESS = 1e-4;

    /** Replacing a column by a multiple of another beyond this, or its inverse, would spoil the scaling of rows. */
    public static final double LARGEST_AGGREGATION_FACTOR = 1e4;

    // Cuts.

    /** The simplex might take a cut that is violated by less for satisfied. */
    public static final double LEAST_CUT_VIOLATION = 10 * FEASIBILITY;

    /** A cut that moves the point by less than this distance is not worth a row. */
    public static final double LEAST_CUT_EFFICACY = 1e-5;

    /** The largest ratio of two coefficients of a cut; beyond it the LP's tolerances swallow the smaller one. */
    public static final double LARGEST_CUT_DYNAMISM = 1e6;

    /** A cut's side is relaxed by this share of the terms summed into it, which covers their rounding many times. */
    public static final double CUT_SAFETY = 1e-13;

    /** A MIR cut needs a fraction f₀ this far from 0 and 1: errors grow by 1 / (1 − f₀), and a small f₀ is shallow. */
    public static final double LEAST_MIR_FRACTION = 0.005;

    /** But it may be this near 1, in the row's units too: a small demand beside a big M is no rounding error. */
    public static final double LEAST_MIR_SHORTFALL = 1e-4;

    /** A cover must exceed its capacity by this, or the excess could be the feasibility tolerance. */
    public static final double LEAST_COVER_EXCESS = 1e-5;

    /** And by this share of the numbers that the capacity was summed from, or it could be their rounding. */
    public static final double LEAST_RELATIVE_COVER_EXCESS = 1e-8;

    // The search.

    /** The LP's feasibility tolerance, a tenth of the solutions', which leaves room for rounding and postsolve. */
    public static final double LP_FEASIBILITY = 1e-7;

    /** Its tolerance at a node whose integral point is neither accepted nor cut off, and so leans on the usual one. */
    public static final double TIGHT_LP_FEASIBILITY = 1e-9;

    /** A constraint handler's cut must be violated by this much for the simplex to act on it. */
    public static final double LEAST_ENFORCED_VIOLATION = 2 * LP_FEASIBILITY;

    /**
     * A cut returns from the pool only at this efficacy: it has once aged out, so it must promise more than a new one.
     */
    public static final double LEAST_POOL_EFFICACY = 1e-4;

    /** A change below this share of an LP's objective is the LP's own error. */
    public static final double LP_OBJECTIVE_ERROR = 1e-7;

    /** Smaller reduced costs are within the simplex's tolerance of 0. */
    public static final double LEAST_REDUCED_COST = 1e-6;

    /** In a dual proof, duals below this, and coefficients below this share of the largest, are rounding errors. */
    public static final double DUAL_PROOF_NOISE = 1e-11;

    /** A coefficient of a dual proof below this share of its own terms is what is left when they cancel. */
    public static final double DUAL_PROOF_CANCELLATION = 1e-8;

    /** A cost times a denominator is an integer if it is within this share of one, as a decimal that was read is. */
    public static final double INTEGRAL_COST_ERROR = 1e-14;

    /** Where the objective moves in whole steps, the share of a step that is allowed for the error of an LP. */
    public static final double OBJECTIVE_STEP_MARGIN = 1e-3;

    /** A debug solution is itself only feasible within a tolerance, and derived rows magnify that. */
    public static final double DEBUG_SLACK = 1e-4;

    private MilpTolerances() {}
}
