package io.multicell.emulator.scenario;

import io.multicell.emulator.input.Names;
import io.multicell.emulator.input.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The scenarios that come with the program. Each is a commented YAML file. */
public final class Presets {
    public static final List<String> NAMES =
            List.of("default", "paper", "slow-backhaul", "flaky-links", "controller-outage");

    private Presets() {}

    static Optional<String> named(String typed) {
        return NAMES.stream()
                .filter(name -> Names.fold(name).equals(Names.fold(typed)))
                .findFirst();
    }

    /** @param name one of {@link #NAMES} */
    public static String text(String name) {
        try (InputStream in = Objects.requireNonNull(Presets.class.getResourceAsStream(name + ".yaml"))) {
            return Text.decode(in.readAllBytes());
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }
}
