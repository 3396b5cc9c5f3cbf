import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDateTime;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Packs the Python package and the jar as a wheel, beside the jar, so that the build needs no Python.
 *
 * <p>Usage: {@code java Wheel.java ROOT JAR VERSION}. The format is at
 * https://packaging.python.org/specifications/binary-distribution-format/.
 */
final class Wheel {
    /** Equal content then gives equal bytes. */
    private static final LocalDateTime TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private Wheel() {}

    public static void main(String[] arguments) throws IOException, NoSuchAlgorithmException {
        Path root = Path.of(arguments[0]);
        Path jar = Path.of(arguments[1]);
        String version = arguments[2];
        if (!version.matches("\\d+(\\.\\d+)*((a|b|rc|\\.dev|\\.post)\\d+)?")) {
            throw new IllegalArgumentException("pip needs a version such as 1.2.0 or 1.2.0rc1, not " + version);
        }
        String info = "multicell-" + version + ".dist-info/";
        Path own = root.resolve("emulator/src/wheel");

        Map<String, byte[]> files = new LinkedHashMap<>();
        Path python = root.resolve("python");
        try (Stream<Path> sources = Files.walk(python.resolve("multicell"))) {
            for (Path source : sources.sorted().toList()) {
                String name = python.relativize(source).toString().replace('\\', '/');
                if (name.endsWith(".py") || name.endsWith("/py.typed")) {
                    files.put(name, Files.readAllBytes(source));
                }
            }
        }
        files.put("multicell/multicell.jar", Files.readAllBytes(jar));
        files.put("_multicell_command.py", Files.readAllBytes(own.resolve("_multicell_command.py")));
        for (String name : new String[] {"METADATA", "WHEEL", "entry_points.txt"}) {
            String text = Files.readString(own.resolve(name)).replace("@version@", version);
            files.put(info + name, text.getBytes(UTF_8));
        }
        files.put(info + "LICENSE", Files.readAllBytes(root.resolve("LICENSE")));
        files.put(info + "RECORD", (hashes(files) + info + "RECORD,,\n").getBytes(UTF_8));
        write(jar.resolveSibling("multicell-" + version + "-py3-none-any.whl"), files);
    }

    private static String hashes(Map<String, byte[]> files) throws NoSuchAlgorithmException {
        MessageDigest sha256 = MessageDigest.getInstance("SHA-256");
        Base64.Encoder base64 = Base64.getUrlEncoder().withoutPadding();
        StringBuilder rows = new StringBuilder();
        files.forEach((name, bytes) -> rows.append(
                name + ",sha256=" + base64.encodeToString(sha256.digest(bytes)) + "," + bytes.length + "\n"));
        return rows.toString();
    }

    private static void write(Path wheel, Map<String, byte[]> files) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(wheel))) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setTimeLocal(TIME);
                zip.putNextEntry(entry);
                zip.write(file.getValue());
            }
        }
    }
}
