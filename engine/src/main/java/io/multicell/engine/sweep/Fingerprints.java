package io.multicell.engine.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.multicell.engine.release.Version;
import io.multicell.input.Sha256;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioWriter;
import io.multicell.traces.channel.Trace;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.zip.ZipFile;

/** SHA-256 digests of what a point's result depends on. */
final class Fingerprints {
    /** Points mostly share one trace, which may be large. */
    private final IdentityHashMap<Trace, String> traces = new IdentityHashMap<>();

    String of(Scenario scenario) {
        String trace = scenario.channel() instanceof Scenario.TraceChannel traced ? of(traced.trace()) : "";
        return of(List.of(ScenarioWriter.yaml(scenario), trace));
    }

    String of(Trace trace) {
        return traces.computeIfAbsent(trace, Fingerprints::ofTrace);
    }

    static String of(List<String> texts) {
        MessageDigest digest = Sha256.start();
        texts.forEach(text -> digest.update((text + "\0").getBytes(UTF_8)));
        return HexFormat.of().formatHex(digest.digest());
    }

    /** The version and, since a clone's code changes under one version, the checksums of the jar's own classes. */
    static String ofBuild() throws IOException {
        String classPath = System.getProperty("java.class.path");
        if (!classPath.endsWith(".jar") || !Files.isRegularFile(Path.of(classPath))) {
            return Version.current();
        }
        try (ZipFile jar = new ZipFile(classPath)) {
            return Version.current() + " "
                    + of(jar.stream()
                            .filter(entry -> entry.getName().startsWith("io/multicell/"))
                            .map(entry -> entry.getName() + " " + entry.getCrc())
                            .sorted()
                            .toList());
        }
    }

    private static String ofTrace(Trace trace) {
        MessageDigest digest = Sha256.start();
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES);
        for (double value : trace.values()) {
            digest.update(bytes.putDouble(0, value).clear());
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}
