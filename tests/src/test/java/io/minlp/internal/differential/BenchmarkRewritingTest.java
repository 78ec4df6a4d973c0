package io.minlp.internal.differential;

import io.minlp.Status;
import io.minlp.internal.format.ModelFiles;
import io.minlp.internal.problem.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Rewrites the models of benchmark tables, and holds the answers against the tables'. The property {@code
 * differential.tables} lists other tables, with commas, and {@code differential.only} is a pattern for the start of a
 * model's name. Each of {@code differential.rounds} seeds, from {@code differential.seed} on, gives every rewriting
 * alone and one mixture.
 */
class BenchmarkRewritingTest {
    private static final String TABLES = "bench/instances/traps.csv,bench/instances/nonsmooth.csv";

    /** These two take longer than all the others together. */
    private static final String QUICK_MODELS = "(?!hinge_svm_24|weber_14)";

    private final Tally tally = new Tally();

    @Test
    void benchmarkModelsKeepTheirAnswersHoweverTheyAreWritten() throws IOException {
        Pattern only = Pattern.compile(System.getProperty("differential.only", QUICK_MODELS));
        for (String name : System.getProperty("differential.tables", TABLES).split(",")) {
            Path table = Path.of(name);
            List<String> lines = Files.readAllLines(table);
            lines.subList(1, lines.size()).parallelStream()
                    .filter(line -> only.matcher(line).lookingAt())
                    .forEach(line -> solveRewritten(table, line.split(",", -1)));
        }
        tally.assertClean();
    }

    /** The fields are the name, the file, the sense, the status, the optimum and perhaps a value that is attained. */
    private void solveRewritten(Path table, String[] fields) {
        Problem problem = read(table.resolveSibling(fields[1]));
        Status status = Status.valueOf(fields[3].toUpperCase(Locale.ROOT));
        String known = fields[4].isEmpty() ? fields[fields.length - 1] : fields[4];
        double value =
                known.isEmpty() ? Double.POSITIVE_INFINITY : Assessment.sense(problem) * Double.parseDouble(known);
        Reference reference = new Reference(problem, status, value, typicalPoint(problem), 1, false);
        long first = Long.getLong("differential.seed", 0);
        for (long seed = first; seed < first + Long.getLong("differential.rounds", 1); seed++) {
            SplittableRandom random = new SplittableRandom(31 * seed + fields[0].hashCode());
            List<Variant> variants = new ArrayList<>();
            for (Rewriting rewriting : Rewriting.values()) {
                variants.add(Variant.of(reference, EnumSet.of(rewriting), random));
            }
            variants.add(Variant.draw(reference, random));
            List<Trial> trials = new ArrayList<>();
            for (Variant variant : variants) {
                trials.add(new Trial(variant, Configuration.DEFAULT.withThreads(random.nextInt(4) == 0 ? 2 : 1)));
            }
            tally.judge(fields[0] + "_seed" + seed, String.valueOf(table.getFileName()), trials);
        }
    }

    /** The solver's own point, if it has one. It only tells how large rounding errors are, and no verdict rests on it. */
    private static double[] typicalPoint(Problem problem) {
        double[] point = Configuration.DEFAULT.solve(problem, 1).point();
        return point != null
                ? point
                : problem.columns().stream()
                        .mapToDouble(column -> Math.max(column.lower(), Math.min(column.upper(), 1)))
                        .toArray();
    }

    private static Problem read(Path file) {
        try {
            return ModelFiles.read(file);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
