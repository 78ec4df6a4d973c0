package examples;

import static io.minlp.Expressions.constant;
import static io.minlp.Expressions.sum;

import io.minlp.Candidate;
import io.minlp.Expression;
import io.minlp.Model;
import io.minlp.Options;
import io.minlp.Result;
import io.minlp.Solver;
import io.minlp.Variable;
import java.util.ArrayList;
import java.util.List;

/**
 * The three shortest round trips through fourteen made-up towns. Each town has two roads, and lazy constraints forbid
 * every smaller loop that turns up.
 *
 * <pre>java -cp minlp/target/minlp.jar examples/TravellingSalesman.java</pre>
 */
public final class TravellingSalesman {
    private static final int[] EAST = {3, 8, 5, 12, 41, 47, 52, 44, 80, 88, 91, 83, 30, 66};
    private static final int[] NORTH = {10, 4, 19, 14, 70, 78, 69, 61, 12, 5, 17, 23, 35, 41};
    private static final int TOWNS = EAST.length;

    private TravellingSalesman() {}

    public static void main(String[] args) {
        Model model = new Model();
        Variable[][] road = new Variable[TOWNS][TOWNS];
        Expression length = constant(0);
        for (int a = 0; a < TOWNS; a++) {
            for (int b = 0; b < a; b++) {
                road[a][b] = model.binary("road " + b + "-" + a);
                road[b][a] = road[a][b];
                length = length.plus(road[a][b].times(Math.hypot(EAST[a] - EAST[b], NORTH[a] - NORTH[b])));
            }
        }
        model.minimize(length);
        for (int town = 0; town < TOWNS; town++) {
            model.equal(roadsOutOf(List.of(town), road), 2);
        }

        Options options = Options.defaults().withLazyConstraints(candidate -> forbidLoops(candidate, road));
        for (Result result : Solver.best(model, 3, options)) {
            System.out.printf("length %.2f%n", result.objective());
        }
    }

    private static void forbidLoops(Candidate candidate, Variable[][] road) {
        boolean[] seen = new boolean[TOWNS];
        for (int first = 0; first < TOWNS; first++) {
            List<Integer> loop = new ArrayList<>();
            for (int town = first; town >= 0 && !seen[town]; town = nextTown(candidate, road[town], seen)) {
                seen[town] = true;
                loop.add(town);
            }
            if (!loop.isEmpty() && loop.size() < TOWNS) {
                candidate.atLeast(roadsOutOf(loop, road), 2);
            }
        }
    }

    /** One that a chosen road leads to and that has not been seen, or −1. */
    private static int nextTown(Candidate candidate, Variable[] roads, boolean[] seen) {
        for (int town = 0; town < TOWNS; town++) {
            if (!seen[town] && candidate.value(roads[town]) == 1) {
                return town;
            }
        }
        return -1;
    }

    private static Expression roadsOutOf(List<Integer> towns, Variable[][] road) {
        List<Variable> leaving = new ArrayList<>();
        for (int inside : towns) {
            for (int outside = 0; outside < TOWNS; outside++) {
                if (!towns.contains(outside)) {
                    leaving.add(road[inside][outside]);
                }
            }
        }
        return sum(leaving);
    }
}
