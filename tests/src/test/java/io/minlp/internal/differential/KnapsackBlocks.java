package io.minlp.internal.differential;

import static io.minlp.internal.differential.Family.decimal;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Blocks of one integer each that only a knapsack couples, so that dynamic programming finds the optimum. */
final class KnapsackBlocks {
    private enum Shape {
        /** A binary that earns its gain. */
        ITEM,
        /** An integer up to 3 with a square cost. */
        SQUARE,
        /** A binary that switches on a continuous column with a square cost. */
        SWITCHED,
        /** An integer up to 3 that widens the bound on a continuous column with a logarithmic gain. */
        CAPACITY
    }

    private record Block(Shape shape, int weight, double gain, double curvature) {
        int most() {
            return shape == Shape.ITEM || shape == Shape.SWITCHED ? 1 : 3;
        }

        /** The best value of the continuous column. */
        double flow(int n) {
            return shape == Shape.SWITCHED
                    ? Math.min(2 * n, gain / (2 * curvature))
                    : Math.min(n, gain / curvature - 1);
        }

        double cost(int n) {
            double x = flow(n);
            return switch (shape) {
                case ITEM -> -gain * n;
                case SQUARE -> curvature * n * n - gain * n;
                case SWITCHED -> n + curvature * x * x - gain * x;
                case CAPACITY -> curvature * x - gain * Math.log1p(x);
            };
        }

        /** Returns the name of the integer. */
        String write(ModelText model, int optimal) {
            String n = model.column(true, 0, most(), optimal);
            if (shape == Shape.ITEM) {
                model.cost("#*#", -gain, n);
            } else if (shape == Shape.SQUARE) {
                model.cost("#*#^2 - #*#", curvature, n, gain, n);
            } else if (shape == Shape.SWITCHED) {
                String x = model.column(false, 0, ModelText.FREE, flow(optimal));
                model.cost("# + #*#^2 - #*#", n, curvature, x, gain, x);
                model.row("# <= 2*#", x, n);
            } else {
                String x = model.column(false, 0, ModelText.FREE, flow(optimal));
                model.cost("#*# - #*log(1 + #)", curvature, x, gain, x);
                model.row("# <= #", x, n);
            }
            return n;
        }
    }

    private KnapsackBlocks() {}

    static Reference draw(SplittableRandom random) {
        Block[] blocks = new Block[random.nextInt(44, 57)];
        for (int k = 0; k < blocks.length; k++) {
            Shape shape = random.nextBoolean() ? Shape.ITEM : Shape.values()[random.nextInt(Shape.values().length)];
            int weight = random.nextInt(5, 30);
            blocks[k] = new Block(shape, weight, decimal(random, 4, 8) + weight / 2.0, decimal(random, 1.5, 4));
        }
        int room = random.nextInt(100, 400);
        // least[k][r] is the least cost of the blocks from k on, with room r left for them.
        double[][] least = new double[blocks.length + 1][room + 1];
        int[][] choice = new int[blocks.length][room + 1];
        for (int k = blocks.length - 1; k >= 0; k--) {
            least[k] = least[k + 1].clone();
            for (int n = 1; n <= blocks[k].most(); n++) {
                double cost = blocks[k].cost(n);
                int used = n * blocks[k].weight;
                for (int r = used; r <= room; r++) {
                    if (cost + least[k + 1][r - used] < least[k][r]) {
                        least[k][r] = cost + least[k + 1][r - used];
                        choice[k][r] = n;
                    }
                }
            }
        }
        ModelText model = new ModelText();
        List<String> loads = new ArrayList<>();
        int left = room;
        for (int k = 0; k < blocks.length; k++) {
            loads.add(blocks[k].weight + "*" + blocks[k].write(model, choice[k][left]));
            left -= blocks[k].weight * choice[k][left];
        }
        model.row("# <= #", String.join(" + ", loads), room);
        return model.reference(least[0][room], true);
    }
}
