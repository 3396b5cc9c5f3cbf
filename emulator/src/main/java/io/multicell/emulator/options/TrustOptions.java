package io.multicell.emulator.options;

import io.multicell.backhaul.grpc.Credentials;
import io.multicell.emulator.access.TlsFiles;
import io.multicell.emulator.access.Tokens;
import io.multicell.emulator.process.LocalCluster;
import io.multicell.engine.release.Version;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.input.UserFiles;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Who may talk to whom, for a node and for the emulator. No option takes the token itself, which ps would show. */
public final class TrustOptions {
    private static final String PRIVATE_VARIABLE = "MULTICELL_PRIVATE_NETWORK";

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            defaultValue = "${env:MULTICELL_TOKEN_FILE}",
            description = "Holds the token that nodes and emulator share. Or set MULTICELL_TOKEN_FILE, or "
                    + LocalCluster.TOKEN_VARIABLE + " to the token itself.")
    private @Nullable String tokenFile;

    @Option(
            names = "--private-network",
            description = "Only people you trust can reach this machine, so it may listen beyond loopback. Or set "
                    + PRIVATE_VARIABLE + "=true.")
    private boolean privateNetwork;

    @Option(
            names = "--tls-cert",
            paramLabel = "FILE",
            defaultValue = "${env:MULTICELL_TLS_CERT}",
            description =
                    "This process's PEM certificate, for mutual TLS among nodes and emulator. Or set MULTICELL_TLS_CERT.")
    private @Nullable String certificate;

    @Option(
            names = "--tls-key",
            paramLabel = "FILE",
            defaultValue = "${env:MULTICELL_TLS_KEY}",
            description = "Its PEM private key. Or set MULTICELL_TLS_KEY.")
    private @Nullable String key;

    @Option(
            names = "--tls-ca",
            paramLabel = "FILE",
            defaultValue = "${env:MULTICELL_TLS_CA}",
            description = "The PEM certificates of the authorities to trust. Or set MULTICELL_TLS_CA.")
    private @Nullable String authority;

    /** Null without TLS. */
    @Nullable
    TlsFiles tlsFiles() {
        if (Stream.of(certificate, key, authority).allMatch(name -> name == null || name.isEmpty())) {
            return null;
        }
        return new TlsFiles(
                tlsFile("--tls-cert", certificate), tlsFile("--tls-key", key), tlsFile("--tls-ca", authority));
    }

    /** @param peersShareCertificate as in a cluster of child processes */
    public Credentials credentials(boolean peersShareCertificate) {
        TlsFiles files = tlsFiles();
        return new Credentials(Version.current(), token(), files == null ? null : files.load(peersShareCertificate));
    }

    private static Path tlsFile(String option, @Nullable String name) {
        if (name == null || name.isEmpty()) {
            throw new BadInput(option + ": is missing; TLS needs all of --tls-cert, --tls-key and --tls-ca");
        }
        return UserFiles.resolve(Path.of(""), name);
    }

    public boolean privateNetwork() {
        String setting = System.getenv().getOrDefault(PRIVATE_VARIABLE, "");
        return switch (setting.strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "1" -> true;
            case "false", "no", "0", "" -> privateNetwork;
            default -> throw new BadInput(PRIVATE_VARIABLE + ": must be true or false, not " + Names.quote(setting));
        };
    }

    @Nullable
    String token() {
        if (tokenFile != null && !tokenFile.isEmpty()) {
            return Tokens.checked(UserFiles.readText(UserFiles.resolve(Path.of(""), tokenFile), 1), tokenFile);
        }
        String token = System.getenv().getOrDefault(LocalCluster.TOKEN_VARIABLE, "");
        return token.isBlank() ? null : Tokens.checked(token, LocalCluster.TOKEN_VARIABLE);
    }
}
