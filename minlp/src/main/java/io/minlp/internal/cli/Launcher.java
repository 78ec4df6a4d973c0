package io.minlp.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The entry point of {@code java -jar}. It runs {@link Main} in a class loader that only copies bytes out of the jar.
 * The JDK's loader also builds a URL and a code source and consults the manifest for each class, which in the
 * interpreter takes a tenth of a small solve. It must name no other class of ours, or that would be loaded twice.
 */
public final class Launcher extends ClassLoader {
    private static final String OWN_PREFIX = "io.minlp.";
    private static final String MAIN = "io.minlp.internal.cli.Main";

    private final ZipFile jar;

    private Launcher(ZipFile jar) {
        super(Launcher.class.getClassLoader());
        this.jar = jar;
        Package cli = Launcher.class.getPackage();
        definePackage(cli.getName(), null, null, null, null, cli.getImplementationVersion(), null, null);
    }

    public static void main(String[] words) throws ReflectiveOperationException {
        loader().loadClass(MAIN).getMethod("main", String[].class).invoke(null, (Object) words);
    }

    private static ClassLoader loader() {
        try {
            return new Launcher(new ZipFile(System.getProperty("java.class.path", "")));
        } catch (IOException notOneJar) {
            return Launcher.class.getClassLoader();
        }
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith(OWN_PREFIX)) {
            return Class.forName(name, false, getParent());
        }
        Class<?> loaded = findLoadedClass(name);
        return loaded != null ? loaded : findClass(name);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        ZipEntry entry = jar.getEntry(name.replace('.', '/').concat(".class"));
        if (entry == null) {
            return getParent().loadClass(name);
        }
        try (InputStream in = jar.getInputStream(entry)) {
            byte[] bytes = new byte[(int) entry.getSize()];
            return defineClass(name, bytes, 0, in.readNBytes(bytes, 0, bytes.length));
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }
}
