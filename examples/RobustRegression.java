package examples;

import static io.minlp.Expressions.abs;
import static io.minlp.Expressions.constant;
import static io.minlp.Expressions.dot;
import static io.minlp.Expressions.sum;

import io.minlp.Expression;
import io.minlp.Model;
import io.minlp.Options;
import io.minlp.Result;
import io.minlp.Solver;
import io.minlp.Variable;
import java.time.Duration;
import java.util.Random;

/**
 * Picks the three features that best explain data with outliers, by least absolute deviations.
 *
 * <pre>java -cp minlp/target/minlp.jar examples/RobustRegression.java</pre>
 */
public final class RobustRegression {
    private static final int SAMPLES = 60;
    private static final int FEATURES = 10;

    private RobustRegression() {}

    public static void main(String[] args) {
        Model model = new Model();
        Variable[] slope = model.continuousArray("slope", FEATURES, -10, 10);
        Variable[] used = model.binaryArray("used", FEATURES);
        for (int j = 0; j < FEATURES; j++) {
            model.equal("unused " + j, slope[j], 0).onlyIfNot(used[j]);
        }
        model.atMost("few features", sum(used), 3);

        // The truth is y = 3 x1 - 2 x4 + 1.5 x7, with a little noise and every tenth sample far off.
        Random random = new Random(1);
        Expression loss = constant(0);
        for (int i = 0; i < SAMPLES; i++) {
            double[] x = random.doubles(FEATURES, -1, 1).toArray();
            double y = 3 * x[1] - 2 * x[4] + 1.5 * x[7] + 0.02 * random.nextGaussian() + (i % 10 == 0 ? 25 : 0);
            loss = loss.plus(abs(dot(x, slope).minus(y)));
        }
        model.minimize(loss);

        Result result = Solver.solve(model, Options.defaults().withTimeLimit(Duration.ofSeconds(60)));
        System.out.println(result.status());
        for (int j = 0; j < FEATURES; j++) {
            if (result.value(used[j]) == 1) {
                System.out.printf("x%d has slope %.1f%n", j, result.value(slope[j]));
            }
        }
    }
}
