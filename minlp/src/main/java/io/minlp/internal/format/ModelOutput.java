package io.minlp.internal.format;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.export.AtomicFile;
import io.minlp.internal.format.lp.LpWriter;
import io.minlp.internal.format.mod.ModWriter;
import io.minlp.internal.format.mps.MpsWriter;
import io.minlp.internal.format.nl.NlWriter;
import io.minlp.internal.problem.Problem;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;

/** Puts a problem on disk. Every file is complete before the first one replaces anything. */
final class ModelOutput {
    private ModelOutput() {}

    static void write(Problem problem, Path file) throws IOException {
        String name = String.valueOf(file.getFileName());
        Format format = Format.ofFileName(name);
        if (format == null || format == Format.OSIL || format == Format.CBF) {
            throw new ModelFormatException("cannot write " + file + ": the name must end in .nl, .mod, .lp or .mps");
        }
        boolean gzip = !Format.withoutGzip(name).equals(name);
        if (format != Format.NL) {
            byte[] bytes = encode(text(problem, format, file.toString()), gzip);
            try (AtomicFile model = AtomicFile.create(file)) {
                model.stream().write(bytes);
                model.commit();
            }
            return;
        }
        NlWriter writer = new NlWriter(problem, file.toString());
        try (AtomicFile model = AtomicFile.create(file);
                AtomicFile rows = AtomicFile.create(file.resolveSibling(Format.stem(name) + ".row"));
                AtomicFile columns = AtomicFile.create(file.resolveSibling(Format.stem(name) + ".col"))) {
            model.stream().write(encode(writer.model(), gzip));
            rows.append(writer.rowNames());
            columns.append(writer.columnNames());
            model.commit();
            rows.commit();
            columns.commit();
        }
    }

    private static String text(Problem problem, Format format, String fileName) throws IOException {
        if (format == Format.MOD) {
            return ModWriter.text(problem, fileName);
        }
        return format == Format.LP ? LpWriter.text(problem, fileName) : MpsWriter.text(problem, fileName);
    }

    private static byte[] encode(String text, boolean gzip) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        if (!gzip) {
            return bytes;
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream packer = new GZIPOutputStream(packed)) {
            packer.write(bytes);
        }
        return packed.toByteArray();
    }
}
