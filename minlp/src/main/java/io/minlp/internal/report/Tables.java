package io.minlp.internal.report;

import io.minlp.internal.answer.Answer;
import io.minlp.internal.answer.NameGroups;
import io.minlp.internal.answer.StatisticsTable;
import io.minlp.internal.answer.Text;
import io.minlp.internal.expression.Tape;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.presolve.SumColumns;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import io.minlp.internal.solve.Multipliers;
import io.minlp.internal.tolerance.Tolerances;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The tables of the page: variables, constraints and components. */
final class Tables {
    /** A browser stays quick with this many rows. Of more, the most telling are shown. */
    private static final int MOST_ROWS = 1000;

    private static final int DIGITS = 7;

    private final Markup page;
    private final Answer answer;
    private final @Nullable Multipliers multipliers;
    private int columnCount;

    Tables(Markup page, Answer answer) {
        this.page = page;
        this.answer = answer;
        this.multipliers = answer.outcome().multipliers();
    }

    void variables(double[] point) {
        open("variables", "Variable", "Value", "Lower", "Upper", "Reduced cost");
        List<Column> columns = answer.problem().columns();
        rows(columns.stream().map(Column::name).toList(), j -> point[j] != 0, "variable", "nonzero", j -> {
            Column column = columns.get(j);
            name(column.name(), column.integer() ? "integer" : column.semiContinuous() ? "semi-continuous" : "");
            page.element("td", Text.number(point[j], column.integer() ? Text.MOST_DIGITS : DIGITS));
            cells(
                    column.lower(),
                    column.upper(),
                    multipliers == null ? Double.NaN : multipliers.bounds()[j]);
        });
    }

    /** A reused sum is evaluated once. */
    private double[] activities(double[] point) {
        Problem problem = answer.problem();
        SumColumns sums = problem.reusesLongSums() ? new SumColumns(problem) : null;
        double[] whole = sums == null ? point : sums.presolve(point);
        return (sums == null ? problem : sums.problem())
                .rows().stream()
                        .limit(problem.rows().size())
                        .mapToDouble(row -> new Tape(row.body()).value(whole))
                        .toArray();
    }

    void constraints(double[] point) {
        List<Row> rows = answer.problem().rows();
        double[] values = activities(point);
        IntPredicate active = i -> isOn(rows.get(i), point) && slack(rows.get(i), values[i]) <= Tolerances.FEASIBILITY;
        open("constraints", "Constraint", "Value", "Lower", "Upper", "Slack", "Multiplier");
        rows(rows.stream().map(Row::name).toList(), active, "constraint", "active", i -> {
            Row row = rows.get(i);
            name(row.name(), active.test(i) ? "active" : isOn(row, point) ? "" : "switched off");
            cells(values[i], row.lower(), row.upper(), active.test(i) ? 0 : slack(row, values[i]));
            cells(multipliers == null ? Double.NaN : multipliers.rows()[i]);
        });
    }

    /**
     * Fills and closes a table. Each indexed group has a body of its own, under a line that counts all its members.
     *
     * @param quality what the preferred items are called
     * @param cells writes one item
     */
    private void rows(List<String> names, IntPredicate preferred, String noun, String quality, IntConsumer cells) {
        List<NameGroups.Group> groups = NameGroups.of(names);
        boolean[] shown = shown(groups, names.size(), preferred);
        for (NameGroups.Group group : groups) {
            int[] members = Arrays.stream(group.members()).filter(k -> shown[k]).toArray();
            if (members.length == 0) {
                continue;
            }
            page.open("tbody");
            if (group.isIndexed()) {
                int count = group.members().length;
                long ofQuality =
                        Arrays.stream(group.members()).filter(preferred).count();
                String part = members.length < count ? "; " + members.length + " shown" : "";
                heading(group.label(), Text.count(count, noun) + ", " + ofQuality + " " + quality + part);
            }
            for (int k : members) {
                page.open("tr");
                cells.accept(k);
                page.close();
            }
            page.close();
        }
        close(names.size(), quality);
    }

    private void heading(String label, String counts) {
        page.open("tr", "class", "group").open("th", "colspan", columnCount, "scope", "rowgroup");
        page.element("button", label, "type", "button", "aria-expanded", "true");
        page.element("span", counts, "class", "note").close().close();
    }

    void components() {
        List<Statistics.Counter> counters = answer.outcome().statistics().counters().stream()
                .filter(counter -> counter.calls() > 0)
                .sorted(Comparator.comparingDouble(Statistics.Counter::seconds).reversed())
                .toList();
        open("components", "Component", "Share", "Seconds", "Calls", "Produced");
        page.open("tbody");
        component(
                "start-up and reading",
                Math.max(0, answer.seconds() - answer.outcome().seconds()),
                "-",
                "-");
        for (Statistics.Counter counter : counters) {
            component(
                    counter.name(),
                    counter.seconds(),
                    Long.toString(counter.calls()),
                    StatisticsTable.produced(counter));
        }
        page.close();
        close(counters.size(), "slowest");
        page.element("p", "A component's time includes that of the components it calls.", "class", "note");
    }

    private void component(String name, double seconds, String calls, String produced) {
        double percent = Math.min(100, 100 * seconds / answer.seconds());
        page.open("tr");
        name(name, "");
        page.open("td", "class", "share")
                .element("div", "", "style", "width:" + Markup.pixels(percent) + "%")
                .close();
        page.element("td", Text.number(seconds, 2))
                .element("td", calls)
                .element("td", produced)
                .close();
    }

    private static boolean isOn(Row row, double[] point) {
        Row.Condition condition = row.condition();
        return condition == null || (point[condition.binary()] > 0.5) == condition.value();
    }

    private static double slack(Row row, double value) {
        return Math.min(value - row.lower(), row.upper() - value);
    }

    /** Which items to show: all of a few, or else the preferred ones first. */
    private static boolean[] shown(List<NameGroups.Group> groups, int count, IntPredicate preferred) {
        boolean[] wanted = new boolean[count];
        for (int k = 0; k < count; k++) {
            wanted[k] = preferred.test(k);
        }
        boolean[] shown = new boolean[count];
        int room = MOST_ROWS - NameGroups.choose(groups, wanted, shown, MOST_ROWS);
        Arrays.fill(wanted, true);
        NameGroups.choose(groups, wanted, shown, room);
        return shown;
    }

    private void open(String id, String... headings) {
        page.open("div", "class", "scroll")
                .open("table", "id", id)
                .open("thead")
                .open("tr");
        for (String heading : headings) {
            page.element("th", heading);
        }
        page.close().close();
        columnCount = headings.length;
    }

    private void close(int count, String preferred) {
        page.close().close();
        if (count > MOST_ROWS) {
            String note = MOST_ROWS + " of " + count + " are shown, with preference for the " + preferred + " ones.";
            page.element("p", note, "class", "note");
        }
    }

    private void name(String name, String tag) {
        page.open("td").text(name);
        if (!tag.isEmpty()) {
            page.element("span", tag, "class", "tag");
        }
        page.close();
    }

    private void cells(double... values) {
        for (double value : values) {
            page.element("td", Text.number(value, DIGITS));
        }
    }
}
