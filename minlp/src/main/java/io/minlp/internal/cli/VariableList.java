package io.minlp.internal.cli;

import io.minlp.internal.answer.NameGroups;
import io.minlp.internal.answer.Text;
import io.minlp.internal.problem.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The variables in the summary: all of a few, or of many the first nonzero ones of each group. */
final class VariableList {
    /** With the lines above them, this many names fill a screen. */
    static final int MOST_NAMES = 20;

    /** One long name must not push every value to the right. */
    private static final int WIDEST_NAME = 30;

    private final StringBuilder text = new StringBuilder();
    private final List<Column> columns;
    private final double[] point;
    private final boolean[] shown;
    private int width;

    private VariableList(List<Column> columns, double[] point) {
        this.columns = columns;
        this.point = point;
        this.shown = new boolean[point.length];
    }

    static String of(List<Column> columns, double[] point) {
        VariableList list = new VariableList(columns, point);
        if (point.length <= MOST_NAMES) {
            list.all();
        } else {
            list.byGroup();
        }
        return list.text.toString();
    }

    private void all() {
        Arrays.fill(shown, true);
        measure();
        for (int j = 0; j < point.length; j++) {
            value(j);
        }
    }

    private void byGroup() {
        List<String> names = new ArrayList<>();
        boolean[] nonzero = new boolean[point.length];
        for (int j = 0; j < point.length; j++) {
            names.add(columns.get(j).name());
            nonzero[j] = point[j] != 0;
        }
        List<NameGroups.Group> groups = NameGroups.of(names);
        NameGroups.choose(groups, nonzero, shown, MOST_NAMES);
        measure();
        int others = 0;
        int otherNonzeros = 0;
        for (NameGroups.Group group : groups) {
            int left = 0;
            int nonzerosLeft = 0;
            for (int j : group.members()) {
                if (shown[j]) {
                    value(j);
                } else {
                    left++;
                    nonzerosLeft += nonzero[j] ? 1 : 0;
                }
            }
            if (left == group.members().length) {
                others += left;
                otherNonzeros += nonzerosLeft;
            } else if (left > 0) {
                text.append("  ... and " + left + " more of " + group.label() + ", " + kinds(nonzerosLeft) + "\n");
            }
        }
        if (others > 0) {
            text.append("... and " + Text.count(others, "more variable") + ", " + kinds(otherNonzeros) + "; ");
        }
        text.append(Caller.COMMAND_LINE.spell(Flag.SOLUTION) + " lists all\n");
    }

    private static String kinds(int nonzeros) {
        return nonzeros == 0 ? "all zero" : nonzeros + " of them nonzero";
    }

    private void measure() {
        for (int j = 0; j < point.length; j++) {
            if (shown[j]) {
                width = Math.max(
                        width, Math.min(WIDEST_NAME, columns.get(j).name().length()));
            }
        }
    }

    private void value(int j) {
        String value = columns.get(j).integer() ? Text.number(point[j], Text.MOST_DIGITS) : Text.number(point[j]);
        text.append(Text.left(columns.get(j).name(), width + 1) + "= " + value + "\n");
    }
}
