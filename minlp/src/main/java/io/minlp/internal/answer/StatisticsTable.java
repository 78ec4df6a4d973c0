package io.minlp.internal.answer;

import io.minlp.internal.milp.model.Statistics;

/** The statistics of a solve as text. A component's time includes that of the components which it calls. */
public final class StatisticsTable {
    private static final int COMPONENT_WIDTH = 36;

    private StatisticsTable() {}

    /** A line of headings and one for each component that was called, each with its line break. */
    public static String text(Statistics statistics) {
        StringBuilder table = new StringBuilder(line("component", "time", "calls", "produced"));
        for (Statistics.Counter counter : statistics.counters()) {
            if (counter.calls() > 0) {
                table.append(line(
                        counter.name(),
                        Text.seconds(counter.seconds()),
                        Long.toString(counter.calls()),
                        produced(counter)));
            }
        }
        return table.toString();
    }

    /** What a component has produced, with its unit; a dash for one that counts nothing. */
    public static String produced(Statistics.Counter counter) {
        String unit = unit(counter.name());
        return unit.isEmpty() && counter.produced() == 0
                ? "-"
                : unit.isEmpty() ? Long.toString(counter.produced()) : Text.count(counter.produced(), unit);
    }

    private static String unit(String component) {
        if (component.startsWith("presolve: ")) {
            return "reduction";
        }
        if (component.endsWith(" cuts")) {
            return "cut";
        }
        return switch (component) {
            case "rounding", "diving", "feasibility_pump", "feasibility_jump", "rens", "rins", "local_search" ->
                "incumbent";
            case "tangents", "cut_pool" -> "cut";
            case "simplex" -> "pivot";
            case "search", "deep_root", "quadratic_series" -> "operation";
            case "starts" -> "feasible start";
            case "propagation", "orbital_fixing" -> "bound change";
            case "conflict_analysis" -> "nogood";
            case "strong_branching" -> "infeasible node";
            case "symmetry" -> "ordering row";
            case "perspectives" -> "perspective";
            case "reformulation" -> "atom";
            case "normalisation", "compact_hulls" -> "rewritten model";
            case "composite_form" -> "chosen form";
            case "convex_tree" -> "completed tree";
            case "multipliers" -> "certificate";
            case "subproblems", "crossover" -> "iteration";
            case "masters" -> "node";
            case "rho" -> "weight";
            case "repeated_assignments" -> "repeat";
            default -> "";
        };
    }

    private static String line(String name, String time, String calls, String produced) {
        return Text.left(name, COMPONENT_WIDTH) + Text.right(time, 10) + Text.right(calls, 12) + "  " + produced + "\n";
    }
}
