package examples;

import static io.minlp.Expressions.dot;
import static io.minlp.Expressions.norm;
import static io.minlp.Expressions.sum;

import io.minlp.Constraint;
import io.minlp.Expression;
import io.minlp.Model;
import io.minlp.Result;
import io.minlp.Solver;
import io.minlp.Variable;

/**
 * The least risky portfolio that earns a target return with few holdings, solved again as more holdings are allowed.
 * The figures are made up.
 *
 * <pre>java -cp minlp/target/minlp.jar examples/Portfolio.java</pre>
 */
public final class Portfolio {
    private static final String[] ASSETS = {"bonds", "utilities", "banks", "energy", "health", "software", "gold"};

    // In percent a year: the expected return, the swing with the market, and the swing on its own.
    private static final double[] RETURN = {3, 6, 9, 10, 8, 13, 4};
    private static final double[] MARKET_RISK = {1, 8, 18, 15, 11, 22, -3};
    private static final double[] OWN_RISK = {4, 9, 14, 20, 12, 21, 15};

    private Portfolio() {}

    public static void main(String[] args) {
        int n = ASSETS.length;
        Model model = new Model();
        Variable[] weight = model.continuousArray("weight", n, 0, 1);
        Variable[] held = model.binaryArray("held", n);

        Expression[] swings = new Expression[n + 1];
        for (int i = 0; i < n; i++) {
            model.atMost("only if held " + i, weight[i], held[i]);
            swings[i] = weight[i].times(OWN_RISK[i]);
        }
        swings[n] = dot(MARKET_RISK, weight);
        model.minimize(norm(swings));
        model.equal("budget", sum(weight), 1);
        Constraint target = model.atLeast("target", dot(RETURN, weight), 8);
        Constraint holdings = model.atMost("holdings", sum(held), n);

        for (int most = 2; most <= 4; most++) {
            holdings.setBounds(0, most);
            Result result = Solver.solve(model);
            System.out.printf("%d holdings: risk %.2f%%%n", most, result.objective());
            for (int i = 0; i < n; i++) {
                if (result.value(held[i]) == 1) {
                    System.out.printf("  %-10s %3.0f%%%n", ASSETS[i], 100 * result.value(weight[i]));
                }
            }
            System.out.printf("  a point more of return adds %.1f of risk%n", result.multiplier(target));
            model.startFrom(result);
        }
    }
}
