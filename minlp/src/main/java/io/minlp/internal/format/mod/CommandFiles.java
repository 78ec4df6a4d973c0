package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.source.Source;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The files that commands name. The one last written stays open, for a loop that appends to it. */
final class CommandFiles implements AutoCloseable {
    private final Source source;
    private final @Nullable Path model;
    private final List<Path> inputs;
    private @Nullable Writer writer;
    private String written = "";

    CommandFiles(Source source, @Nullable Path model, List<Path> dataFiles) {
        this.source = source;
        this.model = model;
        this.inputs = new ArrayList<>(dataFiles);
        if (model != null) {
            inputs.add(model);
        }
    }

    /** A relative name means a file beside the model if there is one, and otherwise in the working directory. */
    Source read(String name, int place) throws IOException {
        close();
        try {
            Path beside = model == null ? Path.of(name) : model.resolveSibling(name);
            return source.companion(Files.exists(beside) ? beside : Path.of(name))
                    .asText();
        } catch (ModelFormatException | InterruptedIOException passedOn) {
            throw passedOn;
        } catch (IOException | InvalidPathException fault) {
            throw source.error(place, "cannot read " + fault.getMessage());
        }
    }

    /** Standard output by its file name is the console too, so that it cannot get between other output. */
    Appendable write(String name, boolean append, int place, Appendable console) throws IOException {
        if (name.equals("/dev/stdout") || name.equals("/dev/stderr")) {
            return console;
        }
        if (writer != null && append && name.equals(written)) {
            return writer;
        }
        close();
        try {
            Path file = Path.of(name);
            if (!isInput(file)) {
                StandardOpenOption mode = append ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING;
                writer = Files.newBufferedWriter(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, mode);
                written = name;
                return writer;
            }
        } catch (IOException | InvalidPathException fault) {
            throw source.error(place, "cannot write the file '" + name + "'");
        }
        throw source.error(place, "writing '" + name + "' would overwrite the model or its data");
    }

    private boolean isInput(Path file) throws IOException {
        for (Path input : inputs) {
            if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void close() throws IOException {
        Writer open = writer;
        writer = null;
        if (open != null) {
            open.close();
        }
    }
}
