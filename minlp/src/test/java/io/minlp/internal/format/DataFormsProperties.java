package io.minlp.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.minlp.internal.problem.Column;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;

/** One sparse table is written in every form of data. The oracle is the map that it was written from. */
class DataFormsProperties {
    private static final List<String> ROWS = List.of("a", "San-Jose", "7", "2b");
    private static final List<String> COLUMNS = List.of("1", "-2.5", "k");
    private static final String MODEL = "set A dimen 2; param p{A}; var x{(i,j) in A} <= p[i,j]; var y;\n";

    private static Map<String, Double> randomTable(long seed) {
        Random random = new Random(seed);
        Map<String, Double> table = new HashMap<>();
        for (String row : ROWS) {
            for (String column : COLUMNS) {
                if (random.nextBoolean()) {
                    table.put(row + "," + column, (random.nextInt(9) - 4) / 4.0);
                }
            }
        }
        return table;
    }

    @Property(tries = 30, seed = "15")
    void everyFormOfDataGivesTheTable(@ForAll long seed) throws IOException {
        Map<String, Double> table = randomTable(seed);
        List<String> sets = List.of(
                records(table, "%s %s "),
                records(table, "(%s,%s), "),
                records(table, "(%s,*) %s "),
                records(table, "(*,%2$s) %1$s "),
                grid(ROWS, COLUMNS, (i, j) -> table.containsKey(i + "," + j) ? "+" : "-"),
                "(tr) " + grid(COLUMNS, ROWS, (j, i) -> table.containsKey(i + "," + j) ? "+" : "-"));
        List<String> parameters = List.of(
                ":= " + records(table, "%s %s %s "),
                ":= " + records(table, "[%s,%s] %s, "),
                ":= " + records(table, "[*,%2$s] %1$s %3$s "),
                grid(ROWS, COLUMNS, (i, j) -> cell(table.get(i + "," + j), Double.NaN)),
                "(tr) " + grid(COLUMNS, ROWS, (j, i) -> cell(table.get(i + "," + j), Double.NaN)),
                "default 0.25 " + grid(ROWS, COLUMNS, (i, j) -> cell(table.get(i + "," + j), 0.25)));
        for (String set : sets) {
            for (String parameter : parameters) {
                assertGives("data; param p " + parameter + "; set A := " + set + ";", table);
            }
        }
        assertGives("param q{A}; data; param: A: q, p := " + records(table, "%s %s . %s\n") + ";", table);
    }

    @Property(tries = 10, seed = "15")
    void aCsvFileGivesTheTable(@ForAll long seed) throws IOException {
        Map<String, Double> table = randomTable(seed);
        Path file = Files.createTempFile("table", ".csv");
        try {
            for (String separator : List.of(",", ";", "\t", " , ")) {
                String text = "value,i,j\r\n" + records(table, "\"%3$s\",%1$s,%2$s\r\n") + ",,\r\n";
                Files.writeString(file, text.replace(",", separator));
                assertGives("table t IN 'CSV' '" + file + "': A <- [i, j], p ~ value;", table);
            }
        } finally {
            Files.delete(file);
        }
    }

    private static String cell(@Nullable Double value, double omitted) {
        return value == null || value.equals(omitted) ? "." : value.toString();
    }

    private static String records(Map<String, Double> table, String format) {
        StringBuilder text = new StringBuilder();
        table.forEach((key, value) -> text.append(format.formatted(key.split(",", 2)[0], key.split(",", 2)[1], value)));
        return text.toString();
    }

    private static String grid(List<String> rows, List<String> columns, BiFunction<String, String, String> cell) {
        StringBuilder text = new StringBuilder(": " + String.join(" ", columns) + " :=");
        for (String row : rows) {
            text.append('\n').append(row);
            columns.forEach(column -> text.append(' ').append(cell.apply(row, column)));
        }
        return text.toString();
    }

    private static void assertGives(String data, Map<String, Double> table) throws IOException {
        Map<String, Double> bounds = Models.read("mod", MODEL + data).columns().stream()
                .filter(column -> !column.name().equals("y"))
                .collect(Collectors.toMap(column -> column.name().replaceAll("x\\[|]", ""), Column::upper));
        assertThat(bounds).as(data).isEqualTo(table);
    }
}
