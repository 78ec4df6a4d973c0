package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.export.AtomicFile;
import io.minlp.internal.format.source.Source;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The files that commands name. Output is held back until {@link #commit}, so that a fault leaves no half file. */
final class CommandFiles {
    private static final class Output {
        final StringBuilder text = new StringBuilder();
        boolean replaces;
        boolean abandoned;
        int place;
    }

    private final Source source;
    private final @Nullable Path model;
    private final List<Path> kept;
    private final List<Path> tables = new ArrayList<>();

    /** By real path, since one file may go by several names. */
    private final Map<Path, Output> outputs = new LinkedHashMap<>();

    /** Spares a loop that appends from asking the file system each time. */
    private final Map<String, Output> byName = new HashMap<>();

    CommandFiles(Source source, @Nullable Path model, ModContext context) {
        this.source = source;
        this.model = model;
        this.kept = new ArrayList<>(context.dataFiles());
        kept.addAll(context.reserved());
        if (model != null) {
            kept.add(model);
        }
    }

    /** The files that tables have been read from. */
    List<Path> tables() {
        return List.copyOf(tables);
    }

    /** A relative name means a file beside the model if there is one, and otherwise in the working directory. */
    Source read(String name, int place) throws IOException {
        try {
            Path beside = model == null ? Path.of(name) : model.resolveSibling(name);
            Path file = Files.exists(beside) ? beside : Path.of(name);
            // A model may read back what it has written.
            Output written = outputs.remove(real(file));
            if (written != null) {
                save(file, written);
            }
            byName.clear();
            tables.add(file);
            kept.add(file);
            return source.companion(file).asText();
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
        Output output = byName.get(name);
        if (output == null) {
            output = open(name, append, place);
            byName.put(name, output);
        }
        if (!append) {
            output.text.setLength(0);
            output.replaces = true;
            output.abandoned = false;
        }
        output.place = place;
        return output.text;
    }

    private Output open(String name, boolean append, int place) throws IOException {
        try {
            Path file = real(Path.of(name));
            if (!isKept(file)) {
                if (!(append && Files.isRegularFile(file) && Files.isWritable(file))) {
                    AtomicFile.checkWritable(file);
                }
                outputs.putIfAbsent(file, new Output());
                return outputs.get(file);
            }
        } catch (IOException | InvalidPathException fault) {
            throw source.error(place, "cannot write the file '" + name + "'");
        }
        throw source.error(
                place, "writing '" + name + "' would overwrite the model, its data or a file that an option names");
    }

    private boolean isKept(Path file) {
        for (Path other : kept) {
            try {
                if (Files.isSameFile(file, other)) {
                    return Files.isRegularFile(file) || !Files.exists(file);
                }
            } catch (IOException oneIsMissing) {
                if (file.equals(real(other))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The path without links, as far as it exists. */
    private static Path real(Path file) {
        Path absolute = file.toAbsolutePath();
        try {
            return absolute.toRealPath();
        } catch (IOException missing) {
            Path folder = absolute.getParent();
            return folder == null ? absolute : real(folder).resolve(absolute.getFileName());
        }
    }

    /** Gives up the file that a failed command has written to, if any; the place is that of its name. */
    void abandon(int place) {
        for (Output output : outputs.values()) {
            output.abandoned |= output.place == place;
        }
    }

    /** Writes what the commands so far have sent to files. */
    void commit() throws ModelFormatException {
        for (Map.Entry<Path, Output> output : outputs.entrySet()) {
            save(output.getKey(), output.getValue());
        }
        outputs.clear();
        byName.clear();
    }

    private void save(Path file, Output output) throws ModelFormatException {
        if (output.abandoned) {
            return;
        }
        try {
            if (output.replaces) {
                AtomicFile.write(file, output.text);
            } else {
                // Replacing the file would lose what other runs append meanwhile.
                Files.writeString(file, output.text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            }
        } catch (IOException fault) {
            throw source.error(output.place, "cannot write the file '" + file + "': " + fault.getMessage());
        }
    }
}
