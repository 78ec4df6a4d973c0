package io.minlp;

import static io.minlp.Expressions.constant;
import static io.minlp.Expressions.dot;
import static io.minlp.Expressions.exp;
import static io.minlp.Expressions.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.PointChecker;
import io.minlp.internal.problem.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is written as LP or MPS reads back as the same model. */
class QuadraticFilesTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final List<String> NAMES = List.of(
            "x[1,2]",
            "x(1,2)",
            "a b",
            "a_b",
            "End",
            "free",
            "inf",
            "S1",
            "st",
            "e5",
            "7",
            "1e3",
            "*",
            "$x",
            "größe",
            "RHS",
            "BOUND",
            "MARKER",
            "ROWS",
            "ENDATA",
            "Generel",
            "a:b",
            "x+y",
            "\\",
            "objective",
            "IF",
            "SOS",
            "name",
            "n".repeat(300),
            "n".repeat(301));
    private static final double[][] RANGES = {
        {0, INFINITY},
        {-INFINITY, INFINITY},
        {-INFINITY, -2},
        {-INFINITY, 3},
        {-3, -1},
        {0, 1},
        {2, 2},
        {1, INFINITY},
        {-0.1, 0.7},
        {1e-9, 1e9},
        {0, 0},
        {2, 5}
    };

    private final Random random = new Random(5);

    @TempDir
    Path folder;

    @Test
    void randomModelsReadBackTheSame() throws IOException {
        for (int trial = 0; trial < 300; trial++) {
            Model model = randomModel();
            Path file = folder.resolve(List.of("a.lp", "a.mps", "a.lp.gz").get(trial % 3));
            model.write(file);
            try (InputStream input = Files.newInputStream(file)) {
                Model read = Model.read(input, file.toString());
                assertThat(read.warnings()).isEmpty();
                assertSame(model.toProblem(), read.toProblem());
            }
        }
    }

    @Test
    void refusesWhatIsNotQuadraticByName() {
        Model model = new Model();
        Variable x = model.continuous("x");
        for (Expression body : List.of(exp(x), square(x).times(x), constant(1).div(x))) {
            Constraint constraint = model.atMost("curved", body, 1);
            assertThatExceptionOfType(ModelFormatException.class)
                    .isThrownBy(() -> model.write(folder.resolve("a.mps")))
                    .withMessageContaining("'curved' is neither linear nor quadratic");
            model.remove(constraint);
        }
        assertThat(folder).isEmptyDirectory();
    }

    private Model randomModel() {
        List<String> names = new ArrayList<>(NAMES);
        Collections.shuffle(names, random);
        Model model = new Model();
        Variable on = model.binary(names.get(5));
        Variable[] x = new Variable[5];
        for (int j = 0; j < x.length; j++) {
            double[] range = RANGES[random.nextInt(RANGES.length)];
            x[j] = switch (random.nextInt(3)) {
                case 0 -> model.integer(names.get(j), range[0], range[1]);
                case 1 -> model.semiContinuous(names.get(j), range[0], range[1]);
                default -> model.continuous(names.get(j), range[0], range[1]);
            };
        }
        Collections.shuffle(names, random);
        for (int i = random.nextInt(4); i > 0; i--) {
            double[] range = RANGES[random.nextInt(RANGES.length)];
            boolean conditional = random.nextBoolean();
            Constraint row = model.between(names.get(i), range[0], conditional ? affine(x) : quadratic(x), range[1]);
            if (conditional) {
                assertThat(random.nextBoolean() ? row.onlyIf(on) : row.onlyIfNot(on))
                        .isSameAs(row);
            }
        }
        if (random.nextBoolean()) {
            model.sos1(names.get(8), x[3], x[0]);
            model.sos2(names.get(9), x[4], x[1], x[0]);
        }
        if (random.nextBoolean()) {
            model.maximize(quadratic(x));
        } else {
            model.minimize(affine(x));
        }
        return model;
    }

    private Expression affine(Variable[] x) {
        double[] weights = random.doubles(x.length, -2, 2)
                .map(w -> Math.abs(w) < 1.2 ? 0 : w)
                .toArray();
        return dot(weights, x).plus(random.nextInt(3));
    }

    private Expression quadratic(Variable[] x) {
        Expression product = affine(x).times(affine(x)).div(constant(3));
        return affine(x).minus(constant(2).times(product.plus(square(affine(x)))));
    }

    private void assertSame(Problem written, Problem read) {
        assertThat(read.columns().stream().map(QuadraticFilesTest::domain))
                .isEqualTo(written.columns().stream()
                        .map(QuadraticFilesTest::domain)
                        .toList());
        assertThat(read.objective().maximize()).isEqualTo(written.objective().maximize());
        assertThat(read.orderedSets())
                .usingRecursiveComparison()
                .ignoringFields("name")
                .isEqualTo(written.orderedSets());
        for (int sample = 0; sample < 10; sample++) {
            double[] point = random.doubles(written.columns().size(), -4, 4).toArray();
            point[0] = sample % 2;
            assertThat(new PointChecker(read).objective(point))
                    .isCloseTo(new PointChecker(written).objective(point), within(1e-9));
            assertThat(totalViolation(read, point)).isCloseTo(totalViolation(written, point), within(1e-9));
        }
    }

    private static List<Object> domain(Column column) {
        boolean gap = column.semiContinuous() && (column.lower() > 0 || column.upper() < 0);
        return List.of(column.lower(), column.upper(), column.integer(), gap);
    }

    private static double totalViolation(Problem problem, double[] point) {
        PointChecker checker = new PointChecker(problem);
        double total = 0;
        for (int i = 0; i < problem.rows().size(); i++) {
            total += Math.max(0, checker.rowViolation(i, point));
        }
        return total;
    }
}
