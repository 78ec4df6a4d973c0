package io.minlp.internal.format.draft;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.source.Source;
import io.minlp.internal.format.source.Warnings;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The objectives of a file, of which a model has one: the user's choice, or else the file's, or else the first. */
public final class Objectives {
    private final List<RowDraft> rows = new ArrayList<>();
    private @Nullable RowDraft preferred;
    private int secondPosition;

    /** Adds an objective that the file declares at a position. */
    public RowDraft add(String name, int position) {
        RowDraft row = new RowDraft(name);
        rows.add(row);
        secondPosition = rows.size() == 2 ? position : secondPosition;
        return row;
    }

    public RowDraft get(int index) {
        return rows.get(index);
    }

    public int count() {
        return rows.size();
    }

    /** Notes the choice that the file, or its format, makes. */
    public void prefer(RowDraft row) {
        preferred = row;
    }

    /** The number counts from 1, and 0 asks for no objective, as AMPL's solvers take {@code objno}. */
    RowDraft choose(OptionalInt number, Source source, Warnings warnings) throws ModelFormatException {
        if (number.isEmpty() && preferred != null) {
            return preferred;
        }
        int chosen = number.orElse(Math.min(1, count()));
        if (chosen > count()) {
            throw source.fileError("there is no objective " + chosen + "; the file has " + count());
        }
        if (number.isEmpty() && count() > 1) {
            warnings.add(secondPosition, "of " + count() + " objectives", "the first is used");
        }
        return chosen == 0 ? new RowDraft("objective") : rows.get(chosen - 1);
    }
}
