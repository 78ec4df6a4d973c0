package io.minlp.internal.milp.symmetry;

import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A small integer program that is closed under random signed permutations, with its columns shifted and its rows
 * rescaled. Some have one number changed afterwards, so that they are only nearly symmetric.
 */
final class SymmetricProgram {
    private static final int MOST_IMAGES = 150;

    final MixedIntegerProgram program;
    final boolean spoilt;

    /** Each maps a column to ±(1 + its image). */
    final List<int[]> planted = new ArrayList<>();

    final List<double[]> solutions = new ArrayList<>();
    private final Random random;
    private final int count;
    private final int range;

    SymmetricProgram(long seed) {
        random = new Random(seed);
        range = random.nextInt(4) == 0 ? 2 + random.nextInt(2) : 1;
        count = range == 1 ? 6 + random.nextInt(6) : 4 + random.nextInt(2);
        boolean signed = random.nextBoolean();
        List<List<List<Integer>>> families = new ArrayList<>();
        while (families.isEmpty() || families.stream().anyMatch(family -> family.size() > MOST_IMAGES)) {
            planted.clear();
            families.clear();
            IntStream.rangeClosed(0, random.nextInt(2)).forEach(k -> planted.add(permutation(signed)));
            IntStream.rangeClosed(0, 2 + random.nextInt(2)).forEach(k -> families.add(images(shortRow())));
        }
        double[] lower = random.ints(count, -3, 4).asDoubleStream().toArray();
        double[] upper = Arrays.stream(lower).map(value -> value + range).toArray();
        List<LinearRow> rows = rows(families.subList(1, families.size()), lower);
        double[] cost = new double[count];
        for (List<Integer> image : families.get(0)) {
            Arrays.setAll(cost, j -> cost[j] - image.get(j));
        }
        spoilt = random.nextInt(4) == 0;
        if (spoilt) {
            spoil(cost, upper, rows);
        }
        boolean[] integer = new boolean[count];
        Arrays.fill(integer, true);
        program = MixedIntegerProgram.of(new LinearProgram(cost, lower, upper, rows), integer);
        enumerate(new double[count], 0);
    }

    private int[] permutation(boolean signed) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
        Collections.shuffle(order, random);
        int[] image = IntStream.rangeClosed(1, count).toArray();
        int length = 2 + random.nextInt(3);
        for (int start = 0; start + length <= count; start += length) {
            for (int k = 0; k < length; k++) {
                int sign = signed && random.nextInt(3) == 0 ? -1 : 1;
                image[order.get(start + k)] = sign * (1 + order.get(start + (k + 1) % length));
            }
        }
        return image;
    }

    private List<Integer> shortRow() {
        List<Integer> row = new ArrayList<>(Collections.nCopies(count, 0));
        for (int k = 2 + random.nextInt(3); k > 0; k--) {
            row.set(random.nextInt(count), (random.nextInt(5) == 0 ? -1 : 1) * (2 + random.nextInt(2)));
        }
        return row;
    }

    private List<List<Integer>> images(List<Integer> first) {
        List<List<Integer>> images = new ArrayList<>(List.of(first));
        for (int next = 0; next < images.size() && images.size() <= MOST_IMAGES; next++) {
            for (int[] permutation : planted) {
                List<Integer> image = new ArrayList<>(first);
                for (int j = 0; j < count; j++) {
                    image.set(
                            Math.abs(permutation[j]) - 1,
                            Integer.signum(permutation[j]) * images.get(next).get(j));
                }
                if (!images.contains(image)) {
                    images.add(image);
                }
            }
        }
        return images;
    }

    /** The rows of a family lie equally far from the centre of the box. */
    private List<LinearRow> rows(List<List<List<Integer>>> families, double[] lower) {
        double[] centre = Arrays.stream(lower).map(value -> value + range / 2.0).toArray();
        List<LinearRow> rows = new ArrayList<>();
        for (List<List<Integer>> family : families) {
            double distance = 0.25 + random.nextInt(3);
            for (List<Integer> image : family) {
                SparseVector terms = SparseVector.ofDense(
                        image.stream().mapToDouble(Integer::doubleValue).toArray());
                double unit = random.nextDouble(0.3, 5);
                double side = unit * (terms.dot(centre) + distance);
                rows.add(
                        random.nextBoolean()
                                ? LinearRow.atMost(terms.times(unit), side)
                                : LinearRow.atLeast(terms.times(-unit), -side));
            }
        }
        return rows;
    }

    private void spoil(double[] cost, double[] upper, List<LinearRow> rows) {
        switch (random.nextInt(3)) {
            case 0 -> cost[random.nextInt(count)] += 1e-4;
            case 1 -> upper[random.nextInt(count)]++;
            default -> rows.remove(random.nextInt(rows.size()));
        }
    }

    private void enumerate(double[] point, int column) {
        if (column == count) {
            if (program.satisfiesRows(point)) {
                solutions.add(point.clone());
            }
            return;
        }
        LinearProgram box = program.relaxation();
        for (point[column] = box.lower()[column]; point[column] <= box.upper()[column]; point[column]++) {
            enumerate(point, column + 1);
        }
    }

    List<int[]> generators() {
        return ReflectionDetector.generators(program, new boolean[count], List.of(), () -> false);
    }
}
