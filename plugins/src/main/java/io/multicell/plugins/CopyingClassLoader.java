package io.multicell.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Enumeration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Defines a jar's classes once more, with static fields of their own. It holds nothing that needs closing. */
final class CopyingClassLoader extends ClassLoader {
    private final URLClassLoader original;
    private final Map<String, byte[]> classFiles;

    /** @param classFiles by class name; shared by the copies of one jar, which fill it */
    CopyingClassLoader(URLClassLoader original, Map<String, byte[]> classFiles) {
        super(original.getParent());
        this.original = original;
        this.classFiles = classFiles;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] bytes = classFiles.computeIfAbsent(name, this::read);
        if (bytes == null) {
            throw new ClassNotFoundException(name);
        }
        return defineClass(name, bytes, 0, bytes.length);
    }

    @Override
    protected @Nullable URL findResource(String name) {
        return original.findResource(name);
    }

    @Override
    protected Enumeration<URL> findResources(String name) throws IOException {
        return original.findResources(name);
    }

    private byte @Nullable [] read(String name) {
        try (InputStream in = original.getResourceAsStream(name.replace('.', '/') + ".class")) {
            return in == null ? null : in.readAllBytes();
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }
}
