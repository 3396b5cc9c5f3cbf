package io.multicell.engine.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;

/** The release that is running, and the commit that it was built from. */
public final class Version {
    /** Outside io/multicell, so that a sweep goes on after a commit that changed no code. */
    private static final String COMMIT = "/META-INF/multicell-commit";

    private Version() {}

    /** From the jar's manifest. */
    public static String current() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /** Its first 12 digits, then {@code -modified} if the source differed from it. Empty if the build knew none. */
    public static Optional<String> commit() {
        // Loose classes may be newer than the file that the last packaging left among them.
        if (Version.class.getPackage().getImplementationVersion() == null) {
            return Optional.empty();
        }
        try (InputStream file = Version.class.getResourceAsStream(COMMIT)) {
            String commit = file == null ? "" : new String(file.readAllBytes(), UTF_8).strip();
            return commit.isEmpty() ? Optional.empty() : Optional.of(commit);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
