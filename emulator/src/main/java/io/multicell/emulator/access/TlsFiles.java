package io.multicell.emulator.access;

import io.grpc.util.CertificateUtils;
import io.multicell.backhaul.grpc.Tls;
import io.multicell.input.BadInput;
import io.multicell.input.UserFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The PEM files that one process needs for mutual TLS. */
public record TlsFiles(Path certificate, Path key, Path authority) {
    private static final Pattern CERTIFICATE =
            Pattern.compile("-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----");

    /** @param peersShareCertificate whether it calls only processes that have these same files */
    public Tls load(boolean peersShareCertificate) {
        X509Certificate[] chain = certificates("--tls-cert", certificate);
        try {
            return new Tls(chain, privateKey(), certificates("--tls-ca", authority), peersShareCertificate);
        } catch (InvalidKeyException error) {
            throw new BadInput("--tls-key: " + key + " is not the key of " + certificate, error);
        } catch (GeneralSecurityException | IOException error) {
            throw new BadInput("--tls-cert: " + certificate + ": " + error.getMessage(), error);
        }
    }

    /** The options that name these files. */
    public List<String> arguments() {
        return List.of("--tls-cert=" + certificate, "--tls-key=" + key, "--tls-ca=" + authority);
    }

    /** Whatever else the file holds, such as the key, is passed over. */
    private static X509Certificate[] certificates(String option, Path file) {
        String blocks = CERTIFICATE
                .matcher(text(option, file))
                .results()
                .map(block -> block.group() + "\n")
                .collect(Collectors.joining());
        if (blocks.isEmpty()) {
            throw new BadInput(
                    option + ": " + file + " holds no PEM certificate, which starts with -----BEGIN CERTIFICATE-----");
        }
        try {
            return CertificateUtils.getX509Certificates(stream(blocks));
        } catch (CertificateException error) {
            throw new BadInput(option + ": " + file + " holds a damaged certificate", error);
        }
    }

    private PrivateKey privateKey() {
        String text = text("--tls-key", key);
        if (!text.contains("PRIVATE KEY-----")) {
            throw new BadInput("--tls-key: " + key + " holds no PEM private key");
        } else if (!text.contains("BEGIN PRIVATE KEY")) {
            throw new BadInput("--tls-key: " + key
                    + " is encrypted or in an older form; 'openssl pkey -in OLD -out NEW' converts it");
        }
        try {
            return CertificateUtils.getPrivateKey(stream(text));
        } catch (GeneralSecurityException | IOException | IllegalArgumentException error) {
            throw new BadInput("--tls-key: " + key + " is damaged, or is neither an EC nor an RSA key", error);
        }
    }

    private static String text(String option, Path file) {
        try {
            return UserFiles.readText(file, 1).lines().map(String::strip).collect(Collectors.joining("\n"));
        } catch (BadInput error) {
            throw error.at(option);
        }
    }

    private static InputStream stream(String text) {
        return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    }
}
