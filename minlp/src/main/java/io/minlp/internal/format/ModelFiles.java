package io.minlp.internal.format;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.cbf.CbfReader;
import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.lp.LpReader;
import io.minlp.internal.format.mod.ModContext;
import io.minlp.internal.format.mod.ModReader;
import io.minlp.internal.format.mps.MpsReader;
import io.minlp.internal.format.nl.NlReader;
import io.minlp.internal.format.osil.OsilReader;
import io.minlp.internal.format.source.Source;
import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.problem.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes model files. Bad input is a {@link ModelFormatException}, and a stop on request is an {@link
 * java.io.InterruptedIOException}.
 */
public final class ModelFiles {
    private ModelFiles() {}

    public static Problem read(Path file) throws IOException {
        return read(file, null, OptionalInt.empty(), StopSignal.NEVER).problem();
    }

    /** Reads a model with the data files that a {@code .mod} file may have. It shows nothing and writes no file. */
    public static ParsedModel read(Path file, List<Path> dataFiles) throws IOException {
        return read(file, null, OptionalInt.empty(), new ModContext(dataFiles, null), StopSignal.NEVER);
    }

    public static ParsedModel read(Path file, @Nullable Format format, OptionalInt objective, StopSignal stop)
            throws IOException {
        return read(file, format, objective, ModContext.SILENT, stop);
    }

    /**
     * Reads a file, gzipped or not. A {@code .nl} file takes its names from the {@code .row} and {@code .col} beside
     * it.
     *
     * @param format null to tell it by the extension, or else by the content
     * @param objective which of the file's objectives to take, from 1, or 0 for none; empty for the file's own choice
     */
    public static ParsedModel read(
            Path file, @Nullable Format format, OptionalInt objective, ModContext context, StopSignal stop)
            throws IOException {
        try {
            return parse(Source.of(file, stop), format, String.valueOf(file.getFileName()), file, objective, context);
        } catch (OutOfMemoryError e) {
            throw Source.tooLarge(file.toString());
        }
    }

    public static Problem read(InputStream input, String name, @Nullable Format format, StopSignal stop)
            throws IOException {
        return read(input, name, format, OptionalInt.empty(), stop).problem();
    }

    public static ParsedModel read(
            InputStream input, String name, @Nullable Format format, OptionalInt objective, StopSignal stop)
            throws IOException {
        return read(input, name, format, objective, ModContext.SILENT, stop);
    }

    /**
     * Reads a stream to its end, and leaves it open.
     *
     * @param name what messages call the stream; its extension, if any, tells the format
     */
    public static ParsedModel read(
            InputStream input,
            String name,
            @Nullable Format format,
            OptionalInt objective,
            ModContext context,
            StopSignal stop)
            throws IOException {
        try {
            return parse(Source.of(input, name, stop), format, name, null, objective, context);
        } catch (OutOfMemoryError e) {
            throw Source.tooLarge(name);
        }
    }

    /**
     * Writes {@code .nl}, with {@code .row} and {@code .col}, or {@code .mod}, {@code .lp} or {@code .mps}, as the
     * extension says, and gzipped if {@code .gz} follows it. A problem that a file cannot hold is a {@link
     * ModelFormatException}, and nothing is written.
     */
    public static void write(Problem problem, Path file) throws IOException {
        ModelOutput.write(problem, file);
    }

    private static ParsedModel finish(ProblemDraft draft, OptionalInt objective, @Nullable ModReader reader)
            throws IOException {
        Problem problem = draft.toProblem(objective);
        return reader == null
                ? new ParsedModel(problem, draft.warnings.lines(), null, List.of())
                : new ParsedModel(problem, draft.warnings.lines(), reader.afterSolve(), reader.finishCommands());
    }

    private static ParsedModel parse(
            Source source,
            @Nullable Format given,
            String fileName,
            @Nullable Path file,
            OptionalInt objective,
            ModContext context)
            throws IOException {
        if (source.bytes().length == 0) {
            throw source.fileError("the file is empty");
        }
        Format format = given != null ? given : Format.ofFileName(fileName);
        if (format == null) {
            format = FormatDetector.detect(source);
        }
        String stem = Format.stem(fileName);
        if (format == Format.MOD) {
            ModReader reader = new ModReader(source.asText(), stem, file, context);
            ProblemDraft draft = reader.read();
            return finish(draft, objective, reader);
        }
        if (!context.dataFiles().isEmpty()) {
            throw source.fileError("only a .mod file takes data files");
        }
        return finish(draft(source, format, stem, file), objective, null);
    }

    private static ProblemDraft draft(Source source, Format format, String stem, @Nullable Path file)
            throws IOException {
        if (format == Format.NL) {
            return NlReader.read(source, stem, file);
        }
        Source text = source.asText();
        if (format == Format.MPS) {
            return MpsReader.read(text, stem);
        }
        if (format == Format.CBF) {
            return CbfReader.read(text, stem);
        }
        return format == Format.LP ? LpReader.read(text, stem) : OsilReader.read(text, stem);
    }
}
