package io.minlp.internal.format.mod;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code .mod} file is read with.
 *
 * @param dataFiles they replace the model's own data section
 * @param console takes what {@code display} and {@code printf} show; if null, nothing is shown and no file is written
 * @param reserved further files that no command may write
 */
public record ModContext(List<Path> dataFiles, @Nullable Appendable console, List<Path> reserved) {
    /** No data files, and no output. */
    public static final ModContext SILENT = new ModContext(List.of(), null);

    /** Reserves no further files. */
    public ModContext(List<Path> dataFiles, @Nullable Appendable console) {
        this(dataFiles, console, List.of());
    }
}
