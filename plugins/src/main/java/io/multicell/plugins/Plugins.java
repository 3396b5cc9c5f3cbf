package io.multicell.plugins;

import io.multicell.input.Sha256;
import io.multicell.schemes.PluginId;
import io.multicell.schemes.SchemeError;
import io.multicell.schemes.SchemeRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** The plug-ins of one command. Closing ends their processes. */
public final class Plugins implements AutoCloseable {
    public static final String PYTHON_VARIABLE = "MULTICELL_PYTHON";

    private final int mostProcesses;
    private final List<Plugin> loaded = new ArrayList<>();
    private final List<Path> files = new ArrayList<>();
    private SchemeRegistry registry = SchemeRegistry.BUILT_IN;

    /** @param mostProcesses for each Python file */
    public Plugins(int mostProcesses) {
        this.mostProcesses = mostProcesses;
    }

    /** Runs the file's code, unless it is loaded already. Throws a {@link SchemeError} for any mistake in it. */
    public void load(Path file) throws IOException {
        String name = String.valueOf(file.getFileName());
        if (!isPython(file) && !name.toLowerCase(Locale.ROOT).endsWith(".jar")) {
            throw new SchemeError("--plugin: needs a .py or a .jar file, not " + file);
        }
        byte[] content = Files.readAllBytes(file);
        for (Path earlier : files) {
            if (Files.isSameFile(earlier, file)) {
                return;
            }
        }
        Plugin plugin = isPython(file) ? new PythonPlugin(file, content, mostProcesses) : new JarPlugin(file);
        loaded.add(plugin);
        try {
            registry =
                    registry.with(new PluginId(name, HexFormat.of().formatHex(Sha256.of(content))), plugin.schemes());
        } catch (IllegalArgumentException refused) {
            throw new SchemeError(file + ": " + refused.getMessage());
        }
        files.add(file);
    }

    /** The built-in schemes, then those of each file. */
    public SchemeRegistry registry() {
        return registry;
    }

    public List<Path> files() {
        return List.copyOf(files);
    }

    /** The command that starts Python. */
    public static String python() {
        String named = System.getenv().getOrDefault(PYTHON_VARIABLE, "");
        return named.isBlank() ? "python3" : named;
    }

    public static boolean isPython(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".py");
    }

    @Override
    public void close() {
        for (int i = loaded.size() - 1; i >= 0; i--) {
            loaded.get(i).close();
        }
    }
}
