package io.multicell.emulator.process;

import io.multicell.emulator.access.TlsFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.Stream;
import javax.security.auth.x500.X500Principal;

/** Issues certificates for one test, with keys that are made on the spot. Java has no public API for writing them. */
final class Authority {
    private static final int SEQUENCE = 0x30;
    private static final byte[] ECDSA_SHA256 = HexFormat.of().parseHex("300a06082a8648ce3d040302");
    private static final byte[] VERSION_3 = HexFormat.of().parseHex("a003020102");
    private static final byte[] IS_AUTHORITY = HexFormat.of().parseHex("300f0603551d130101ff040530030101ff");
    private static final byte[] ALTERNATIVE_NAME = HexFormat.of().parseHex("0603551d11");
    private static final DateTimeFormatter UTC_TIME =
            DateTimeFormatter.ofPattern("yyMMddHHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final String name;
    private final Path folder;
    private final KeyPair keys = newKeys("EC", 256);
    private byte serial = 1;
    final Path file;

    Authority(String name, Path folder) throws GeneralSecurityException, IOException {
        this.name = name;
        this.folder = folder;
        file = pem(name + ".pem", "CERTIFICATE", certificate(name, keys, 1, IS_AUTHORITY));
    }

    /**
     * @param host 127.0.0.1 or a DNS name
     * @param days until it expires, which may be negative
     */
    TlsFiles issue(String subject, String host, int days) throws GeneralSecurityException, IOException {
        return issue(subject, host, days, newKeys("EC", 256));
    }

    TlsFiles issue(String subject, String host, int days, KeyPair own) throws GeneralSecurityException, IOException {
        byte[] named = host.equals("127.0.0.1")
                ? der(0x87, new byte[] {127, 0, 0, 1})
                : der(0x82, host.getBytes(StandardCharsets.US_ASCII));
        byte[] extension = der(SEQUENCE, ALTERNATIVE_NAME, der(0x04, der(SEQUENCE, named)));
        return new TlsFiles(
                pem(subject + ".pem", "CERTIFICATE", certificate(subject, own, days, extension)),
                pem(subject + ".key", "PRIVATE KEY", own.getPrivate().getEncoded()),
                file);
    }

    private byte[] certificate(String subject, KeyPair own, int days, byte[] extension)
            throws GeneralSecurityException {
        byte[] body = der(
                SEQUENCE,
                VERSION_3,
                der(0x02, new byte[] {serial++}),
                ECDSA_SHA256,
                new X500Principal("CN=" + name).getEncoded(),
                der(SEQUENCE, time(-10), time(days)),
                new X500Principal("CN=" + subject).getEncoded(),
                own.getPublic().getEncoded(),
                der(0xA3, der(SEQUENCE, extension)));
        Signature signature = Signature.getInstance("SHA256withECDSA");
        signature.initSign(keys.getPrivate());
        signature.update(body);
        return der(SEQUENCE, body, ECDSA_SHA256, der(0x03, new byte[1], signature.sign()));
    }

    private Path pem(String fileName, String label, byte[] content) throws IOException {
        return Files.writeString(
                folder.resolve(fileName),
                "-----BEGIN " + label + "-----\n" + Base64.getMimeEncoder().encodeToString(content) + "\n-----END "
                        + label + "-----\n");
    }

    static KeyPair newKeys(String algorithm, int bits) throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
        generator.initialize(bits);
        return generator.generateKeyPair();
    }

    private static byte[] time(int days) {
        return der(
                0x17, UTC_TIME.format(Instant.now().plus(Duration.ofDays(days))).getBytes(StandardCharsets.US_ASCII));
    }

    /** A tag, the length and the content. */
    private static byte[] der(int tag, byte[]... parts) {
        int length = Stream.of(parts).mapToInt(part -> part.length).sum();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (length > 0xFF) {
            out.write(0x82);
            out.write(length >> 8);
        } else if (length > 0x7F) {
            out.write(0x81);
        }
        out.write(length);
        Stream.of(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }
}
