package io.minlp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class FormulasProperties {
    @Property(seed = "1", tries = 300)
    void flatteningKeepsTheValueOfAGraphWithSharedParts(@ForAll long seed) {
        Random random = new Random(seed);
        List<Expression> pool = new ArrayList<>(List.of(new Model().continuousArray("x", 4, -1, 1)));
        double[] point = random.doubles(4, -1, 1).toArray();
        List<Double> values = new ArrayList<>(Arrays.stream(point).boxed().toList());
        for (int step = 0; step < 12; step++) {
            int a = random.nextInt(pool.size());
            int b = random.nextInt(pool.size());
            double number = random.nextInt(5) - 2;
            int operation = random.nextInt(5);
            pool.add(
                    switch (operation) {
                        case 0 -> pool.get(a).plus(pool.get(b));
                        case 1 -> pool.get(a).minus(pool.get(b));
                        case 2 -> pool.get(a).times(number);
                        case 3 -> pool.get(a).plus(number);
                        default -> Expressions.abs(pool.get(a));
                    });
            values.add(
                    switch (operation) {
                        case 0 -> values.get(a) + values.get(b);
                        case 1 -> values.get(a) - values.get(b);
                        case 2 -> values.get(a) * number;
                        case 3 -> values.get(a) + number;
                        default -> Math.abs(values.get(a));
                    });
        }
        double expected = values.stream().mapToDouble(Double::doubleValue).sum();
        Formula flat = Formulas.of(Expressions.sum(pool).node, "the sum");
        assertThat(new Tape(flat).value(point)).isCloseTo(expected, within(1e-9));
        assertThat(new Tape(Formula.of(flat.toNode())).value(point)).isCloseTo(expected, within(1e-9));
    }
}
