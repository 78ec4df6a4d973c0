package examples;

import static io.minlp.Expressions.dot;
import static io.minlp.Expressions.square;
import static io.minlp.Expressions.sum;

import io.minlp.Expression;
import io.minlp.Model;
import io.minlp.Options;
import io.minlp.Result;
import io.minlp.Solver;
import io.minlp.Variable;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses the depots to open, where a route costs its length times the square of the share of a town that it serves.
 * Then it adds rules that cannot all hold, and asks which ones conflict.
 *
 * <pre>java -cp minlp/target/minlp.jar examples/FacilityLocation.java</pre>
 */
public final class FacilityLocation {
    private static final double[][] DEPOTS = {{1, 1}, {8, 2}, {5, 5}, {2, 8}, {9, 9}};
    private static final double[] RENT = {4, 5, 9, 4, 6};
    private static final double[][] TOWNS = {{0, 3}, {2, 0}, {6, 1}, {9, 4}, {4, 6}, {1, 9}, {7, 8}, {10, 7}};

    private FacilityLocation() {}

    public static void main(String[] args) {
        Model model = new Model();
        Variable[] open = model.binaryArray("open", DEPOTS.length);
        List<Expression> routes = new ArrayList<>();
        for (int t = 0; t < TOWNS.length; t++) {
            Variable[] share = model.continuousArray("share of town " + t, DEPOTS.length, 0, 1);
            model.equal("serve town " + t, sum(share), 1);
            for (int d = 0; d < DEPOTS.length; d++) {
                model.atMost("town " + t + " needs depot " + d, share[d], open[d]);
                double length = Math.hypot(TOWNS[t][0] - DEPOTS[d][0], TOWNS[t][1] - DEPOTS[d][1]);
                routes.add(square(share[d]).times(length));
            }
        }
        Expression rent = dot(RENT, open);
        model.minimize(rent.plus(sum(routes)));

        Result result = Solver.solve(model, Options.defaults().withListener(System.err::println));
        System.out.printf("cost %.2f, of which rent %.0f%n", result.objective(), result.value(rent));
        for (int d = 0; d < DEPOTS.length; d++) {
            if (result.value(open[d]) == 1) {
                System.out.println("open depot " + d);
            }
        }

        model.atMost("rent budget", rent, 12);
        model.atLeast("three depots", sum(open), 3);
        Result strict = Solver.solve(model);
        System.out.println(strict.status() + ": " + Solver.conflict(strict, Options.defaults()));
    }
}
