package io.multicell.emulator.cli;

import io.multicell.emulator.access.Tokens;
import io.multicell.emulator.process.LocalCluster;
import io.multicell.scenario.input.BadInput;
import io.multicell.scenario.input.Names;
import io.multicell.scenario.input.UserFiles;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Who may talk to whom, for a node and for the emulator. No option takes the token itself, which ps would show. */
final class TrustOptions {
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

    boolean privateNetwork() {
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
