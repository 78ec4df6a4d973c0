package io.minlp.internal.cli;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The options that scripts written for Ipopt, Bonmin and other AMPL solvers already use. Keys are in lower case. */
final class ForeignOptions {
    /** Those of Ipopt and Bonmin that no prefix covers. Their tolerances and counts are not in our terms. */
    private static final Set<String> NAMES = Set.of(
            "tol",
            "max_iter",
            "maxit",
            "constr_viol_tol",
            "dual_inf_tol",
            "compl_inf_tol",
            "s_max",
            "sb",
            "output_file",
            "file_print_level",
            "option_file_name",
            "halt_on_ampl_error",
            "honor_original_bounds",
            "fixed_variable_treatment",
            "check_derivatives_for_naninf",
            "obj_scaling_factor",
            "max_soc",
            "mehrotra_algorithm",
            "start_with_resto",
            "diverging_iterates_tol",
            "accept_every_trial_step",
            "alpha_for_y",
            "recalc_y",
            "fixed_mu_oracle",
            "hsllib",
            "inf_pr_output",
            "max_resto_iter",
            "required_infeasibility_reduction",
            "cutoff",
            "cutoff_decr",
            "integer_tolerance",
            "solution_limit",
            "milp_solver",
            "node_comparison",
            "tree_search_strategy",
            "variable_selection",
            "bb_log_level",
            "bb_log_interval",
            "lp_log_level",
            "milp_log_level",
            "oa_log_level");

    private static final List<String> PREFIXES = List.of(
            "bonmin.",
            "ipopt.",
            "acceptable_",
            "adaptive_mu_",
            "bound_",
            "derivative_test",
            "expect_infeasible_problem",
            "hessian_",
            "jac_",
            "jacobian_",
            "least_square_init_",
            "limited_memory_",
            "line_search_",
            "linear_",
            "ma27_",
            "ma57_",
            "ma77_",
            "ma86_",
            "ma97_",
            "mu_",
            "mumps_",
            "nlp_",
            "num_resolve_at_",
            "pardiso_",
            "print_",
            "slack_bound_",
            "warm_start_",
            "watchdog_");

    private ForeignOptions() {}

    /** The flag that means the same. */
    static @Nullable Flag alias(String key) {
        return switch (key) {
            case "timelimit", "timelim", "bonmin.time_limit" -> Flag.TIME_LIMIT;
            case "bonmin.node_limit" -> Flag.NODE_LIMIT;
            case "mipgap", "allowable_fraction_gap", "bonmin.allowable_fraction_gap" -> Flag.GAP;
            case "allowable_gap", "bonmin.allowable_gap" -> Flag.ABS_GAP;
            default -> null;
        };
    }

    /** Under Bonmin this limits one subproblem, so it counts only where no other time limit is given. */
    static boolean isIpoptTimeLimit(String key) {
        return key.equals("max_cpu_time") || key.equals("max_wall_time");
    }

    /** Whether a value of 0 asks for no log. */
    static boolean isLogLevel(String key) {
        return key.equals("outlev") || key.equals("print_level");
    }

    /** Whether it is another solver's, and so deserves a warning where a mistyped key gets an error. */
    static boolean isKnown(String key) {
        for (String prefix : PREFIXES) {
            if (key.startsWith(prefix)) {
                return true;
            }
        }
        return NAMES.contains(key);
    }
}
