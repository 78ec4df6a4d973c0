package io.minlp.internal.cli;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Loads and verifies the solver's classes on a spare core while the main thread reads and analyses the model. That work
 * is most of the time of a small solve. It runs none of their code, so it cannot change a result.
 */
final class Preloader extends Thread {
    /** The packages that nearly every solve needs nearly all of, roughly in the order in which it gets to them. */
    private static final List<String> PACKAGES =
            List.of("formulation", "driver", "lp", "linalg", "milp", "tree", "nlp");

    private static final String SUFFIX = ".class";

    private Preloader() {
        super("minlp-preloader");
        setDaemon(true);
    }

    static void startIfACoreIsSpare() {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            new Preloader().start();
        }
    }

    @Override
    public void run() {
        try {
            List<String> entries = entriesOfOwnJar();
            for (String name : PACKAGES) {
                load(entries, "io/minlp/internal/" + name + "/");
            }
        } catch (IOException | URISyntaxException | ClassNotFoundException | RuntimeException | Error ignored) {
            // There is no jar, or no memory to spare. The main thread loads what it needs, as it would have anyway.
        }
    }

    private static List<String> entriesOfOwnJar() throws IOException, URISyntaxException {
        File file = new File(Preloader.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        List<String> names = new ArrayList<>();
        try (ZipFile jar = new ZipFile(file)) {
            for (Enumeration<? extends ZipEntry> entries = jar.entries(); entries.hasMoreElements(); ) {
                names.add(entries.nextElement().getName());
            }
        }
        return names;
    }

    @SuppressWarnings("ReturnValueIgnored")
    private static void load(List<String> entries, String prefix) throws ClassNotFoundException {
        for (String entry : entries) {
            if (entry.startsWith(prefix) && entry.endsWith(SUFFIX) && !entry.endsWith("package-info.class")) {
                String name =
                        entry.substring(0, entry.length() - SUFFIX.length()).replace('/', '.');
                // Asking for its fields verifies a class without initialising it, which two threads could deadlock on.
                Class.forName(name, false, Preloader.class.getClassLoader()).getFields();
            }
        }
    }
}
