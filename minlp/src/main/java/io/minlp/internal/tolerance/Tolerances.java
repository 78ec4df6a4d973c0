package io.minlp.internal.tolerance;

/**
 * The small constants from the expression graph up to the verdict. The linear and the convex solvers have their own.
 * Shares of effort and other budgets stand beside the code that they tune.
 */
public final class Tolerances {
    private Tolerances() {}

    // What a result promises.

    /** The largest violation in a reported point, unless the user chooses another. */
    public static final double FEASIBILITY = 1e-6;

    /** The least that a user may choose: a subproblem's second try is only ten times finer. */
    public static final double TIGHTEST_FEASIBILITY = 1e-9;

    /** The most: beyond it a binary could pass for the other value in an ordinary row. */
    public static final double LOOSEST_FEASIBILITY = 1e-3;

    // Rounding. A total below such a share of its parts is 0 on paper; the longer the calculation, the larger the
    // share.

    /** For one sum that a tape evaluates, as p / 3 − 0.1 at p = 0.3. */
    public static final double SUM_ROUNDING = 4e-16;

    /** For one coefficient or bound, after an addition or a division. */
    public static final double TERM_ROUNDING = 1e-15;

    /** For a constant that has met the product of a coefficient and a shift. */
    public static final double SHIFT_ROUNDING = 2e-15;

    /** For a short sum of products: an entry of a form or an eigenvector, an argument, the end of a range. */
    public static final double CANCELLATION = 1e-14;

    /** For the activity of a whole row. */
    public static final double ACTIVITY_ROUNDING = 1e-13;

    /** For a number that has been through several rewrites, such as completing squares or interval arithmetic. */
    public static final double ALGEBRA_ROUNDING = 1e-12;

    /** Absolute: what rounding leaves of bounds near 1e7 that cancel. It is well inside {@link #FEASIBILITY}. */
    public static final double SIGN_ROUNDING = 1e-8;

    /** Below this the error of a product is not a number of its own. */
    public static final double UNDERFLOW = 1e-290;

    /** Two paths to the edge of a domain give the same limit if they agree to this share. */
    public static final double LIMIT_AGREEMENT = 1e-10;

    // Proofs of convexity, and counterexamples.

    /** What elimination leaves of a singular matrix with a unit diagonal. */
    public static final double ZERO_PIVOT = 1e-10;

    /** Values or slopes of two pieces that agree to this share are the same number, written in two ways. */
    public static final double PIECE_AGREEMENT = 1e-9;

    /** A smaller change of slope between pieces, as a share of it, does not trouble Newton's method. */
    public static final double SMOOTH_JOIN = 1e-6;

    /** A breakpoint is known to this share of its size. */
    public static final double BREAKPOINT_BLUR = 1e-13;

    /** Keeps a point beside a breakpoint at 0 apart from it. */
    public static final double LEAST_BREAKPOINT_BLUR = 1e-100;

    /** A computed minimum that is 0 on paper misses it by at most this share of the terms. */
    public static final double ZERO_MINIMUM = 1e-9;

    /** Such a minimum is searched for to this accuracy, so that the search takes little of that share. */
    public static final double MINIMUM_ACCURACY = 1e-11;

    /** A strict inequality must hold by this much, since rounding can turn a 0 into a tiny positive number. */
    public static final double STRICT_INEQUALITY = 1e-7;

    /**
     * Where rounding errors are larger than this, it cannot be told whether a point is in a function's convex region.
     */
    public static final double WIDEST_REGION_EDGE = 1e-4;

    /** A counterexample must exceed this share of the values involved, far beyond any rounding. */
    public static final double REFUTATION = 1e-6;

    /** A counterexample's points lie inside the set by this share, so that they stay there when they are rounded. */
    public static final double INSIDE_MARGIN = 1e-9;

    /** Its decimals rarely satisfy an equation, and may miss it by this. */
    public static final double EQUATION_MISS = 1e-9;

    /** The miss must also be below this share of the violation between the points, or it might be the cause. */
    public static final double EQUATION_MISS_SHARE = 1e-6;

    // The formulation. Pivots are those of a matrix with a unit diagonal.

    /** Forming normal equations squares the condition number, so squares with a smaller pivot stay as written. */
    public static final double LEAST_SQUARES_PIVOT = 1e-6;

    /** A smaller pivot marks a form that is too near singular to give up a diagonal part. */
    public static final double DEFINITE_PIVOT = 1e-7;

    // Subproblems.

    /** Well inside the tolerance of the check on the problem, whose rows may be scaled otherwise than the model's. */
    public static final double SUBPROBLEM_FEASIBILITY = 1e-7;

    /** For the second try, after a point failed that check. */
    public static final double STRICT_FEASIBILITY = 1e-10;

    /** However wide the gap, a subproblem is solved to this, so that its multipliers are worth reporting. */
    public static final double LOOSEST_OPTIMALITY = 1e-7;

    /** However narrow the gap, no convex solver can be held to more digits. */
    public static final double TIGHTEST_OPTIMALITY = 1e-10;

    /** A reduced cost below this share of its terms is what is left when they cancel. */
    public static final double CANCELLED_REDUCED_COST = 1e-7;

    /** A larger term in a reduced cost is no leftover of an iteration, and no bend is trusted to level it off. */
    public static final double KKT_RESIDUAL = 1e-7;

    /** The least summed violation that proves a subproblem infeasible. */
    public static final double PROVEN_VIOLATION = 1e-9;

    /** A row with less slack than this is active and keeps its plain cut, since ρ would magnify the slack's error. */
    public static final double ACTIVE_SLACK = 1e-6;

    /** A variable this near a bound, relative to its size, starts as nonbasic in a basis that is read off a point. */
    public static final double NONBASIC = 1e-7;

    /** A column this near a bound, relative to its size, may carry that bound's multiplier. */
    public static final double AT_BOUND = 1e-6;

    /** A point may beat the true optimum by about this share, by using up the feasibility tolerance. */
    public static final double TOLERANCE_GAIN = 1e-5;

    /** A point from a node's relaxation holds its rows to this, which leaves room for the rounding of its integers. */
    public static final double ROUNDED_POINT_FEASIBILITY = 1e-9;

    /**
     * A projected row gives way at this share of its stiffest member's rate, so by far less than the feasibility
     * tolerance.
     */
    public static final double BLOCK_ELASTICITY = 1e-10;

    /** Below this, two terms of a series give log(1 + x) to more digits than 1 + x has. */
    public static final double SERIES_ARGUMENT = 1e-5;

    // Cuts and propagation.

    /** A scale or an argument this small is the LP's noise around 0. */
    public static final double APEX = 1e-9;

    /** A curve this near its least value gets the level tangent, which has no tiny slope. */
    public static final double LEVEL_TANGENT = 1e-13;

    /** A cut's coefficient below this share of the largest is dropped if that costs no more than {@link #DROP_LOSS}. */
    public static final double TINY_COEFFICIENT = 1e-9;

    /** A cut that is weaker by this still removes what the feasibility tolerance does not allow. */
    public static final double DROP_LOSS = 1e-8;

    /** No LP can act on a smaller violation. */
    public static final double LEAST_CUT_VIOLATION = 1e-9;

    /**
     * Derived bounds and sides are widened by this, absolutely and relatively, so that rounding never removes a point.
     */
    public static final double DERIVED_MARGIN = 1e-9;

    /** Within this a cut neither removes an LP's point nor is slack there, since the LP is no more accurate. */
    public static final double BINDING_CUT = 1e-6;

    /** A cut that an LP has moved to its support gives way by this share of the bound, for that LP's tolerances. */
    public static final double SUPPORT_MARGIN = 1e-7;

    /** The paper defines Π as an exact optimum, so its search stops only at rounding noise. */
    public static final double RHO_GAP = 1e-9;

    // Unbounded models.

    /** A slope below this share of a cut's largest is near what an LP takes for rounding. */
    public static final double GENTLE_FALL = 1e-7;

    /** A cut's slope along a ray counts if it is more than this share of its terms. */
    public static final double LEAST_RISE = 1e-9;

    /** The least violation that gets a cut while a point is sought for a ray to start from: the LP's own tolerance. */
    public static final double RAY_SEPARATION = 1e-7;

    // Functions whose convexity is only assumed.

    /**
     * A contradiction must exceed this share of the terms' size, which leaves room for a subgradient by differences.
     */
    public static final double CONTRADICTION = 1e-6;

    // The verdict.

    /** What the LP and its cuts may be off by, as a share of the terms that they add up. */
    public static final double LP_ACCURACY = 1e-9;

    /** The absolute gap of a pass, on the objective as that pass scales it: ten times the LP's tolerance. */
    public static final double PASS_GAP = 1e-6;

    /** Below this share of its terms an objective is 0. */
    public static final double ZERO_OBJECTIVE = 1e-9;

    /** However large its terms, an objective beyond this is taken at its word: (Σ wₖ zₖ − T)² may truly be 16. */
    public static final double VISIBLE_OBJECTIVE = 1e-5;

    /** No pass is added for the sake of a relative gap smaller than this. */
    public static final double FINEST_GAP = 1e-5;

    /** What the relative gap adds to the objective's size, so that it is defined at an objective of 0. */
    public static final double GAP_GUARD = 1e-10;

    /** A gap below this share of the objective is rounding noise, so a smaller one cannot be asked for. */
    public static final double LEAST_GAP = 1e-9;

    // A series of quadratic programs.

    /** A pivot below this share of its diagonal entry marks a singular Hessian, or a dependent constraint. */
    public static final double ACTIVE_SET_PIVOT = 1e-11;

    /** A binary without curvature gets this share of the others' mean, which weakens a bound by a quarter of it. */
    public static final double BINARY_CURVATURE = 1e-4;
}
