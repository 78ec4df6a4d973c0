package io.minlp.internal.cli;

import io.minlp.internal.answer.Text;
import io.minlp.internal.format.export.AtomicFile;
import io.minlp.internal.report.Report;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the result of a command goes. The paths are checked when this is made, so that no solve is lost to a typo. */
final class Outputs {
    private final boolean jsonToStandardOutput;
    private final @Nullable Path json;
    private final @Nullable Path report;
    private final @Nullable Path solution;
    private final boolean solutionIsStart;

    Outputs(Arguments arguments) throws Failure {
        boolean wantsJson = arguments.has(Flag.JSON);
        jsonToStandardOutput = wantsJson && arguments.value(Flag.JSON).equals(Arguments.STANDARD_STREAM);
        json = wantsJson && !jsonToStandardOutput ? checked(arguments, Flag.JSON) : null;
        report = arguments.has(Flag.REPORT) ? checked(arguments, Flag.REPORT) : null;
        solution = arguments.has(Flag.SOLUTION) ? checked(arguments, Flag.SOLUTION) : null;
        requireDistinct(arguments, Flag.JSON, Flag.REPORT);
        for (Flag other : List.of(Flag.JSON, Flag.REPORT)) {
            requireDistinct(arguments, Flag.SOLUTION, other);
            requireDistinct(arguments, Flag.START, other);
        }
        solutionIsStart = nameOneFile(arguments, Flag.SOLUTION, Flag.START);
    }

    private static void requireDistinct(Arguments arguments, Flag first, Flag second) throws Failure {
        if (nameOneFile(arguments, first, second)) {
            throw Failure.usage(arguments.name(first) + " and " + arguments.name(second) + " name the same file");
        }
    }

    private static boolean nameOneFile(Arguments arguments, Flag first, Flag second) throws Failure {
        return arguments.has(first)
                && arguments.has(second)
                && !arguments.value(first).equals(Arguments.STANDARD_STREAM)
                && isSameFile(Arguments.path(arguments.value(first)), Arguments.path(arguments.value(second)));
    }

    /** The path that a flag names, once it is known to be writable and not the model. */
    static Path checked(Arguments arguments, Flag flag) throws Failure {
        if (arguments.value(flag).equals(Arguments.STANDARD_STREAM)) {
            throw Failure.usage(arguments.name(flag) + " needs a file name");
        }
        Path path = Arguments.path(arguments.value(flag));
        if (isSameFile(path, Arguments.path(arguments.model()))) {
            throw Failure.usage(arguments.name(flag) + " " + path + " would overwrite the model");
        }
        requireSparing(arguments.dataFiles(), arguments);
        requireWritable(path);
        return path;
    }

    /** The files that the flags name, to be read or written. */
    static List<Path> named(Arguments arguments) throws Failure {
        List<Path> files = new ArrayList<>();
        for (Flag flag : List.of(Flag.JSON, Flag.REPORT, Flag.SOLUTION, Flag.WRITE, Flag.START, Flag.DEBUG_SOLUTION)) {
            if (namesFile(arguments, flag)) {
                files.add(Arguments.path(arguments.value(flag)));
            }
        }
        return files;
    }

    /** Fails if an output would take the place of one of these files of data. */
    static void requireSparing(List<Path> data, Arguments arguments) throws Failure {
        for (Path file : data) {
            for (Flag flag : List.of(Flag.JSON, Flag.REPORT, Flag.SOLUTION, Flag.WRITE)) {
                if (namesFile(arguments, flag) && isSameFile(Arguments.path(arguments.value(flag)), file)) {
                    throw Failure.usage(
                            arguments.name(flag) + " " + arguments.value(flag) + " would overwrite the model's data");
                }
            }
        }
    }

    private static boolean namesFile(Arguments arguments, Flag flag) {
        return arguments.has(flag) && !arguments.value(flag).equals(Arguments.STANDARD_STREAM);
    }

    static void requireWritable(Path path) throws Failure {
        try {
            AtomicFile.checkWritable(path);
        } catch (IOException exception) {
            throw Failure.cannot("write", path, exception, ExitCode.BAD_INPUT);
        }
    }

    /** Standard output comes first, so that the user has the result even if a file then fails. */
    void write(FileSolve.Finding finding, PrintStream out) throws Failure {
        if (jsonToStandardOutput) {
            // It is ASCII, so it needs no encoder.
            out.writeBytes(JsonResult.of(finding).getBytes(StandardCharsets.ISO_8859_1));
        } else {
            out.print(Text.printable(Summary.of(finding)));
        }
        out.flush();
        writeFiles(finding);
    }

    void writeFiles(FileSolve.Finding finding) throws Failure {
        // Without a point the file says so, lest an old one pass for the answer; but a start is never lost that way.
        if (solution != null && (finding.answer().outcome().point() != null || !solutionIsStart)) {
            save(solution, SolutionFlags.text(finding.answer()));
        }
        if (json != null) {
            save(json, JsonResult.of(finding));
        }
        if (report != null) {
            save(report, Report.html(finding.answer(), finding.message(), finding.conflict(), finding.trace()));
        }
    }

    private static void save(Path path, String text) throws Failure {
        try {
            AtomicFile.write(path, text);
        } catch (IOException exception) {
            throw Failure.cannot("write", path, exception, ExitCode.FAILURE);
        }
    }

    static boolean isSameFile(Path first, Path second) {
        try {
            return Files.isSameFile(first, second);
        } catch (IOException oneIsMissing) {
            return first.toAbsolutePath()
                    .normalize()
                    .equals(second.toAbsolutePath().normalize());
        }
    }
}
