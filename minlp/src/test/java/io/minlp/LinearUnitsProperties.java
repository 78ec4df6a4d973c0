package io.minlp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.function.DoubleSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A linear model keeps its optimum when each row and each continuous column gets a unit from 1e-6 to 1e6. */
class LinearUnitsProperties {
    @Property(seed = "7", tries = 100)
    void otherUnitsKeepTheOptimumOfLotSizing(@ForAll long seed) {
        Random units = new Random(~seed);
        Options exact = Options.defaults().withGap(1e-8);
        Result plain = Solver.solve(lotSizing(new Random(seed), () -> 1), exact);
        Result rescaled = Solver.solve(lotSizing(new Random(seed), () -> Math.pow(10, units.nextDouble(-6, 6))), exact);

        assertThat(rescaled.status()).isEqualTo(Status.OPTIMAL);
        assertThat(rescaled.objective()).isCloseTo(plain.objective(), withinPercentage(1e-4));
    }

    /** Products that share a machine: for each product and period an output, a stock, a backlog and a set-up. */
    private static Model lotSizing(Random random, DoubleSupplier unit) {
        int products = 2 + random.nextInt(2);
        int periods = 3 + random.nextInt(4);
        Model model = new Model();
        Expression cost = Expressions.constant(0);
        Expression[] carried = {cost, cost, cost};
        for (int period = 0; period < periods; period++) {
            Expression load = Expressions.constant(0);
            for (int product = 0; product < products; product++) {
                String name = product + "_" + period;
                Expression output = amount(model, "output" + name, unit);
                Expression stock = amount(model, "stock" + name, unit);
                Expression backlog = amount(model, "backlog" + name, unit);
                Variable setUp = model.binary("setUp" + name);
                cost = cost.plus(stock.times(1 + random.nextInt(3)))
                        .plus(backlog.times(period == periods - 1 ? 40 : 2 + random.nextInt(6)))
                        .plus(setUp.times(50 + random.nextInt(200)));
                load = load.plus(output.times(1 + random.nextInt(3) / 3.0));
                Expression left = carried[product].plus(output).minus(10 * random.nextInt(9));
                carried[product] = stock.minus(backlog);
                model.equal("balance" + name, left.minus(carried[product]).times(unit.getAsDouble()), 0);
                Expression excess = output.minus(setUp.times(100 + random.nextInt(200)));
                model.atMost("link" + name, excess.times(unit.getAsDouble()), 0);
            }
            model.atMost(
                    "load" + period,
                    load.minus(products * (50 + random.nextInt(40))).times(unit.getAsDouble()),
                    0);
        }
        model.minimize(cost);
        return model;
    }

    private static Expression amount(Model model, String name, DoubleSupplier unit) {
        return model.continuous(name, 0, Double.POSITIVE_INFINITY).times(unit.getAsDouble());
    }
}
