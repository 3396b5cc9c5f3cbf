package io.multicell.emulator.cli;

import io.multicell.input.Names;
import io.multicell.input.Resources;
import io.multicell.schemes.SchemeRegistry;
import java.nio.file.Path;

/** The Python scheme that {@code init --plugin} writes. */
final class PluginTemplate {
    static final String DEFAULT_NAME = "my-scheme";

    private PluginTemplate() {}

    /** After the file, so that two such files can run together, unless that name could not be used. */
    static String schemeName(Path file) {
        String name =
                String.valueOf(file.getFileName()).replaceFirst("...$", "").replaceAll("[^A-Za-z0-9]+", "-");
        boolean taken = Names.fold(name).equals("all")
                || SchemeRegistry.BUILT_IN.names().stream().map(Names::fold).anyMatch(Names.fold(name)::equals);
        return taken || !name.matches("[A-Za-z].*") ? "my-" + name : name;
    }

    static String text(String scheme) {
        return Resources.text(PluginTemplate.class, "my_scheme.py").replace(DEFAULT_NAME, scheme);
    }
}
