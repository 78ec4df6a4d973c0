package io.minlp.internal.format.nl;

import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.source.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Takes the names of a model from the {@code .col} and {@code .row} files beside its {@code .nl} file. */
final class NlNames {
    private NlNames() {}

    /**
     * A file that does not have a name for every item belongs to another model, and is ignored. Names beyond those
     * are normal: AMPL lists the defined variables after the others.
     */
    static void apply(ProblemDraft draft, int rows, Source source, Path file) throws IOException {
        List<String> names = lines(source, file, draft.name, ".col");
        if (names.size() >= draft.columnCount()) {
            for (int j = 0; j < draft.columnCount(); j++) {
                draft.column(j).name = names.get(j);
            }
        }
        names = lines(source, file, draft.name, ".row");
        if (names.size() >= rows) {
            for (int i = 0; i < rows; i++) {
                draft.row(i).name = names.get(i);
            }
        }
        for (int k = 0; k < draft.objectives.count() && rows + k < names.size(); k++) {
            draft.objectives.get(k).name = names.get(rows + k);
        }
    }

    private static List<String> lines(Source model, Path file, String stem, String extension) throws IOException {
        List<String> lines = new ArrayList<>();
        Path names = file.resolveSibling(stem + extension);
        if (!Files.isRegularFile(names)) {
            names = file.resolveSibling(stem + extension.toUpperCase(Locale.ROOT));
            if (!Files.isRegularFile(names)) {
                return lines;
            }
        }
        Source source = model.companion(names).asText();
        for (int start = 0; start < source.bytes().length; ) {
            source.poll();
            int end = source.lineEnd(start);
            String line = source.text(start, end).trim();
            if (!line.isEmpty()) {
                lines.add(line);
            }
            start = end + 1;
        }
        return lines;
    }
}
