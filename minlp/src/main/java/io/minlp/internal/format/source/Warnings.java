package io.minlp.internal.format.source;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The places where a file may not say what its author meant. Of each kind the first is shown, and the rest counted. */
public final class Warnings {
    private static final class Kind {
        final String first;
        int others;

        Kind(String first) {
            this.first = first;
        }
    }

    private final Source source;
    private final Map<String, Kind> kinds = new LinkedHashMap<>();

    public Warnings(Source source) {
        this.source = source;
    }

    /** Adds the sentence {@code subject doubt}. Warnings with the same doubt are of one kind. */
    public void add(int position, String subject, String doubt) {
        Kind kind = kinds.get(doubt);
        if (kind == null) {
            kinds.put(doubt, new Kind(source.locate(position) + ": " + Excerpt.printable(subject + " " + doubt)));
        } else {
            kind.others++;
        }
    }

    /** One line for each kind, starting with the file and the line. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        for (Kind kind : kinds.values()) {
            lines.add(kind.others == 0 ? kind.first : kind.first + " (and " + kind.others + " more like it)");
        }
        return List.copyOf(lines);
    }
}
