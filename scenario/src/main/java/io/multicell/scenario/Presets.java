package io.multicell.scenario;

import io.multicell.input.Names;
import io.multicell.input.Resources;
import io.multicell.input.UserFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The scenarios that come with the program. Each is a commented YAML file. */
public final class Presets {
    public static final List<String> NAMES = List.of(
            "default",
            "paper",
            "slow-backhaul",
            "flaky-links",
            "controller-outage",
            "field",
            "nr-20mhz",
            "urban-macro",
            "urban-coded");

    private Presets() {}

    /** The preset that an argument means. A file of that name hides it, but a folder such as paper/ does not. */
    public static Optional<String> meantBy(String argument) {
        return Files.isRegularFile(UserFiles.resolve(Path.of(""), argument))
                ? Optional.empty()
                : NAMES.stream()
                        .filter(name -> Names.fold(name).equals(Names.fold(argument)))
                        .findFirst();
    }

    /** @param name one of {@link #NAMES} */
    public static String text(String name) {
        return Resources.text(Presets.class, name + ".yaml");
    }
}
