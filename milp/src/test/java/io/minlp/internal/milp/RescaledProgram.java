package io.minlp.internal.milp;

import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Programs in other units, which have the same optimum. */
final class RescaledProgram {
    private RescaledProgram() {}

    /** Multiplies each row and each continuous column by a factor of up to so many powers of ten either way. */
    static MixedIntegerProgram of(MixedIntegerProgram program, Random random, int rowDigits, int columnDigits) {
        LinearProgram given = program.relaxation();
        double[] unit = new double[program.columnCount()];
        double[] cost = given.cost().clone();
        double[] lower = given.lower().clone();
        double[] upper = given.upper().clone();
        for (int j = 0; j < unit.length; j++) {
            unit[j] = program.integer()[j] ? 1 : factor(random, columnDigits);
            cost[j] *= unit[j];
            lower[j] /= unit[j];
            upper[j] /= unit[j];
        }
        List<LinearRow> rows = new ArrayList<>();
        for (LinearRow row : given.rows()) {
            double factor = factor(random, rowDigits);
            int[] columns = row.coefficients().indices();
            double[] values = row.coefficients().values().clone();
            for (int k = 0; k < values.length; k++) {
                values[k] *= factor * unit[columns[k]];
            }
            rows.add(new LinearRow(new SparseVector(columns, values), factor * row.lower(), factor * row.upper()));
        }
        return program.withRelaxation(new LinearProgram(cost, lower, upper, rows));
    }

    private static double factor(Random random, int digits) {
        return Math.pow(10, digits * (2 * random.nextDouble() - 1));
    }

    /** Products that share a machine: for each product and period an output, a stock, a backlog and a set-up. */
    static MixedIntegerProgram lotSizing(Random random) {
        int products = 2 + random.nextInt(2);
        int periods = 3 + random.nextInt(4);
        int count = 4 * products * periods;
        double[] cost = new double[count];
        double[] upper = new double[count];
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        boolean[] integer = new boolean[count];
        double[][] load = new double[periods][count];
        List<LinearRow> rows = new ArrayList<>();
        for (int output = 0; output < count; output += 4) {
            int period = output / 4 % periods;
            int stock = output + 1;
            int backlog = output + 2;
            int setUp = output + 3;
            cost[stock] = 1 + random.nextInt(3);
            cost[backlog] = period == periods - 1 ? 40 : 2 + random.nextInt(6);
            cost[setUp] = 50 + random.nextInt(200);
            integer[setUp] = true;
            upper[setUp] = 1;
            load[period][output] = 1 + random.nextInt(3) / 3.0;
            double[] balance = new double[count];
            balance[output] = 1;
            balance[stock] = -1;
            balance[backlog] = 1;
            if (period > 0) {
                balance[stock - 4] = 1;
                balance[backlog - 4] = -1;
            }
            double demand = 10 * random.nextInt(9);
            rows.add(new LinearRow(SparseVector.ofDense(balance), demand, demand));
            double[] link = {1, -100 - random.nextInt(200)};
            rows.add(LinearRow.atMost(new SparseVector(new int[] {output, setUp}, link), 0));
        }
        for (double[] row : load) {
            rows.add(LinearRow.atMost(SparseVector.ofDense(row), products * (50 + random.nextInt(40))));
        }
        return MixedIntegerProgram.of(new LinearProgram(cost, new double[count], upper, rows), integer);
    }
}
