package io.minlp.internal.answer;

import io.minlp.internal.milp.model.Statistics;

/** The statistics of a solve as text. A component's time includes that of the components which it calls. */
public final class StatisticsTable {
    private static final int COMPONENT_WIDTH = 36;

    private StatisticsTable() {}

    /** A line of headings and one for each component that was called, each with its line break. */
    public static String text(Statistics statistics) {
        StringBuilder table = new StringBuilder(line("component", "time", "calls", "yield"));
        for (Statistics.Counter counter : statistics.counters()) {
            if (counter.calls() > 0) {
                table.append(line(
                        counter.name(),
                        Text.seconds(counter.seconds()),
                        Long.toString(counter.calls()),
                        Long.toString(counter.produced())));
            }
        }
        return table.toString();
    }

    private static String line(String name, String time, String calls, String produced) {
        return Text.left(name, COMPONENT_WIDTH) + Text.right(time, 10) + Text.right(calls, 12)
                + Text.right(produced, 12) + "\n";
    }
}
