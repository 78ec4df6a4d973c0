package io.minlp.internal.cli;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** The time since a start. */
final class Stopwatch {
    /** Linux reports times to programs in these ticks, whatever the kernel's own rate. */
    private static final double TICKS_PER_SECOND = 100;

    /** In proc(5), the start time is field 22: the 20th after the command's name. */
    private static final int START_TIME_FIELD = 20;

    /** A longer start-up means that the two clocks disagree, as they do in some containers. */
    private static final double LONGEST_START_UP = 5;

    private final long startNanos;

    Stopwatch(double secondsBefore) {
        startNanos = System.nanoTime() - (long) (secondsBefore * 1e9);
    }

    /**
     * Starts from the birth of the main thread, which creates the JVM, where Linux tells it; elsewhere from now, a few
     * hundredths of a second later. The JDK's management classes know too, but take longer to load than the JVM did.
     */
    static Stopwatch sinceJvmStart() {
        try {
            String status = read("/proc/thread-self/stat");
            String[] fields = status.substring(status.lastIndexOf(')')).split(" ", -1);
            String uptime = read("/proc/uptime");
            double age = Double.parseDouble(uptime.substring(0, uptime.indexOf(' ')))
                    - Long.parseLong(fields[START_TIME_FIELD]) / TICKS_PER_SECOND;
            return new Stopwatch(age > 0 && age < LONGEST_START_UP ? age : 0);
        } catch (IOException | RuntimeException notLinux) {
            return new Stopwatch(0);
        }
    }

    double seconds() {
        return (System.nanoTime() - startNanos) * 1e-9;
    }

    private static String read(String path) throws IOException {
        try (InputStream in = new FileInputStream(path)) {
            return new String(in.readNBytes(4096), StandardCharsets.ISO_8859_1);
        }
    }
}
