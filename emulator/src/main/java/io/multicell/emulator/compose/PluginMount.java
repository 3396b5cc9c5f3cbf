package io.multicell.emulator.compose;

import io.multicell.plugins.Plugins;
import java.nio.file.Path;
import java.util.Objects;

/**
 * How one plug-in reaches every container. A Python file brings its folder, since it may import or read what is there.
 *
 * @param file on the host, with a real folder
 * @param number tells it from others of the same name
 */
public record PluginMount(Path file, int number) {
    boolean isPython() {
        return Plugins.isPython(file);
    }

    public Path source() {
        return isPython() ? Objects.requireNonNull(file.getParent()) : file;
    }

    String target() {
        return isPython() ? folder() : folder() + "/" + file.getFileName();
    }

    String option() {
        return "--plugin=" + folder() + "/" + file.getFileName();
    }

    private String folder() {
        return "/plugins/" + number;
    }
}
