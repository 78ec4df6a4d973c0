package examples;

import static io.minlp.Expressions.dot;
import static io.minlp.Expressions.function;

import io.minlp.Model;
import io.minlp.Result;
import io.minlp.Solver;
import io.minlp.Variable;

/**
 * Buys solar panels, wind turbines and a grid link for a site whose shortfall comes from a simulation. The solver
 * sees only the simulation's value and one subgradient.
 *
 * <pre>java -cp minlp/target/minlp.jar examples/FunctionAsCode.java</pre>
 */
public final class FunctionAsCode {
    private FunctionAsCode() {}

    public static void main(String[] args) {
        Model model = new Model();
        Variable panels = model.integer("panels", 0, 40);
        Variable turbines = model.integer("turbines", 0, 40);
        Variable grid = model.continuous("grid", 0, 100);
        model.minimize(dot(new double[] {2, 7, 3}, panels, turbines, grid));
        model.atMost("supply", function("shortfall", FunctionAsCode::shortfall, panels, turbines, grid), 20);

        Result result = Solver.solve(model);
        System.out.printf(
                "panels %.0f, turbines %.0f, grid %.1f kW, cost %.1f%n",
                result.value(panels), result.value(turbines), result.value(grid), result.objective());
        System.out.println("The simulation ran " + result.evaluations() + " times.");
    }

    /** The energy that is missing over a day. Each hour adds max(0, a linear function), so the total is convex. */
    private static double shortfall(double[] supply, double[] subgradient) {
        double total = 0;
        for (int hour = 0; hour < 24; hour++) {
            double angle = 2 * Math.PI * hour / 24;
            double sun = Math.max(0, -2.5 * Math.cos(angle));
            double wind = 2.5 + 1.5 * Math.sin(2 * angle);
            double demand = 50 - 25 * Math.cos(angle);
            double missing = demand - sun * supply[0] - wind * supply[1] - supply[2];
            if (missing > 0) {
                total += missing;
                subgradient[0] -= sun;
                subgradient[1] -= wind;
                subgradient[2] -= 1;
            }
        }
        return total;
    }
}
