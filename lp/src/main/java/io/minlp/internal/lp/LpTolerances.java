package io.minlp.internal.lp;

/** The tolerances of the simplex. Unless it says otherwise, each applies to the scaled program. */
final class LpTolerances {
    // Primal feasibility.

    /** The largest unscaled violation of a bound or a row that counts as feasible, until the caller sets another. */
    static final double PRIMAL_FEASIBILITY = 1e-7;

    /** Half of the caller's tolerance goes to the bounds, and half to the residual of {@code Ax + s = 0}. */
    static final double BOUND_SHARE = 0.5;

    /** A variable that scaling has magnified is still held to this multiple of the tolerance in scaled terms. */
    static final double LOOSEST_PRIMAL_MULTIPLE = 8;

    /** Residuals above this share of the tolerance are refined away, so that results are cleaner than promised. */
    static final double CLEAN_RESIDUAL_SHARE = 0.02;

    /** Unscaled bounds of this size are infinite, as in the model formats. */
    static final double INFINITE_BOUND = 1e20;

    // Dual feasibility, and the dual bound.

    /** How far a reduced cost may have the wrong sign while pivoting. */
    static final double DUAL_FEASIBILITY = 1e-8;

    /** Scaling may shrink a reduced cost; the tolerance follows it down to this share. */
    static final double TIGHTEST_DUAL_SHARE = 1e-2;

    /** Multiplies the dual tolerances once the clean-up chases rounding errors, which gives those of other solvers. */
    static final double DUAL_LENIENCY = 10;

    /** The rounding error of a reduced cost, relative to the largest dual. */
    static final double DUAL_NOISE = 1e-14;

    /** A basic variable's reduced cost above this, relative to the largest dual, is refined away. */
    static final double CLEAN_DUAL_RESIDUAL = 1e-12;

    /** If refinement leaves more than this, the factors are not to be trusted. */
    static final double LARGEST_DUAL_RESIDUAL = 1e-9;

    /** A column's reduced cost below this share of its own terms is what is left when they cancel. */
    static final double DUAL_CANCELLATION = 1e-8;

    /** The share of the objective that one wrong sign may cost the bound before it is worth a pivot. */
    static final double NEGLIGIBLE_LOSS = 1e-10;

    /** A perturbation is well above the tolerances, so that ties break, and small enough that few pivots undo it. */
    static final double PERTURBATION = 5e-7;

    // Pivots.

    /** Smaller entries of the pivot row are what cancellation leaves behind. */
    static final double DROP = 1e-14;

    /** A ratio test takes smaller entries for zero, since dividing by one would wreck the factors. */
    static final double SMALLEST_PIVOT = 1e-9;

    /** Where that leaves no pivot and proves nothing, entries down to this size are tried. */
    static final double LAST_RESORT_PIVOT = 1e-12;

    /** The dual simplex takes a pivot this small only from fresh factors. */
    static final double DOUBTFUL_PIVOT = 1e-6;

    /** If a pivot's values from FTRAN and from BTRAN differ by more than this share, the factors are renewed. */
    static final double WORN_DISAGREEMENT = 1e-7;

    /** If they differ by more than this with fresh factors, the pivot is noise. */
    static final double HOPELESS_DISAGREEMENT = 1e-3;

    /** Updated dual steepest-edge weights lose accuracy by cancellation; this keeps them positive. */
    static final double SMALLEST_EDGE_WEIGHT = 1e-4;

    // The interior-point start.

    /** The relative residuals and gap at which slacks and multipliers are far enough apart to tell the basis. */
    static final double INTERIOR_ERROR = 1e-9;

    /** A point that stalls with a larger error is not worth giving up the simplex's progress for. */
    static final double USABLE_INTERIOR_ERROR = 1e-4;

    /** A push passes over smaller entries: the clean-up mends that more easily than a basis that is near singular. */
    static final double SMALLEST_PUSH_PIVOT = 1e-6;

    // Certificates.

    /** The rounding error of a sum, relative to its terms. */
    static final double SUM_ROUNDING = 1e-15;

    /** The error of each weight of a Farkas ray, relative to the largest. A coefficient that it explains is zero. */
    static final double FARKAS_WEIGHT_ERROR = 1e-11;

    /** The error of each entry of a primal ray, relative to the largest. */
    static final double RAY_ENTRY_ERROR = 1e-13;

    /** A primal ray's descent, and its residual in each row, are measured against this share of their terms. */
    static final double RAY_RESIDUAL = 1e-9;

    private LpTolerances() {}
}
