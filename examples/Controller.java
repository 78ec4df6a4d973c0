package examples;

import static io.minlp.Expressions.constant;
import static io.minlp.Expressions.square;

import io.minlp.Expression;
import io.minlp.Model;
import io.minlp.Options;
import io.minlp.Parameter;
import io.minlp.PreparedSolver;
import io.minlp.Solver;
import io.minlp.Variable;

/**
 * A predictive controller brings a cart to rest with a thruster that pushes left, right or not at all. Each second it
 * plans ten seconds ahead from where the cart is, and applies the first step.
 *
 * <pre>java -cp minlp/target/minlp.jar examples/Controller.java</pre>
 */
public final class Controller {
    private static final int HORIZON = 10;

    private Controller() {}

    public static void main(String[] args) {
        Model model = new Model();
        Parameter place = model.parameter("place", 9);
        Parameter speed = model.parameter("speed", 0);
        Variable[] push = model.integerArray("push", HORIZON, -1, 1);
        Expression futurePlace = place;
        Expression futureSpeed = speed;
        Expression cost = constant(0);
        for (Variable step : push) {
            futureSpeed = futureSpeed.plus(step);
            futurePlace = futurePlace.plus(futureSpeed);
            model.between(-2, futureSpeed, 2);
            cost = cost.plus(square(futurePlace)).plus(square(step).times(0.3));
        }
        model.minimize(cost);

        PreparedSolver solver = Solver.prepare(model, Options.defaults());
        for (int second = 1; second <= 7; second++) {
            speed.set(speed.value() + solver.solve().value(push[0]));
            place.set(place.value() + speed.value());
            System.out.printf("after %d s: place %.0f, speed %.0f%n", second, place.value(), speed.value());
        }
    }
}
