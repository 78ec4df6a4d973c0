package io.minlp.internal.cli;

import java.io.InputStream;
import java.io.PrintStream;
import java.util.function.BooleanSupplier;

/**
 * What a command has of its process.
 *
 * @param interrupted whether the user has pressed Ctrl-C
 */
record Terminal(InputStream in, PrintStream out, PrintStream err, Stopwatch stopwatch, BooleanSupplier interrupted) {}
