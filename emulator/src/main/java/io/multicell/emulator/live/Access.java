package io.multicell.emulator.live;

import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_UNAUTHORIZED;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import io.multicell.backhaul.grpc.Address;
import io.multicell.emulator.access.ListenOption;
import io.multicell.emulator.access.Tokens;
import io.multicell.input.Names;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where the API listens, and whom it lets in. */
public final class Access {
    public static final String TOKEN_VARIABLE = "MULTICELL_LIVE_TOKEN";

    private static final Pattern NUMERIC_HOST = Pattern.compile("\\d+(\\.\\d+){3}|\\[[\\p{XDigit}:.]+]");
    private static final int TOKEN_BYTES = 16;

    private final InetSocketAddress address;
    private final List<String> hostNames = new ArrayList<>(List.of("localhost"));
    private final String token;

    /**
     * @param listen HOST:PORT, or a port on loopback
     * @param otherHostNames by which clients may call this machine
     * @param token null or empty makes one
     */
    public Access(String listen, boolean privateNetwork, List<String> otherHostNames, @Nullable String token) {
        Address named = ListenOption.parse(listen);
        address = ListenOption.resolve(
                named,
                privateNetwork,
                "the API is not encrypted, so add --private-network only if none but people you trust can reach it");
        hostNames.add(named.host());
        hostNames.addAll(otherHostNames);
        this.token = token == null || token.isBlank() ? newToken() : Tokens.checked(token, TOKEN_VARIABLE);
    }

    InetSocketAddress address() {
        return address;
    }

    String token() {
        return token;
    }

    /**
     * Another site's page can reach this port through the user's browser, directly or by pointing its own name at this
     * machine. Then the Origin or the Host gives it away. Ports may differ, since a container's is published as another.
     */
    void check(String method, Headers request) {
        String host = Objects.requireNonNullElse(request.getFirst("Host"), "");
        String name = host.replaceFirst(":\\d*$", "");
        if (!NUMERIC_HOST.matcher(name).matches() && hostNames.stream().noneMatch(name::equalsIgnoreCase)) {
            throw new HttpError(
                    HTTP_FORBIDDEN,
                    "unknown host name " + Names.quote(name) + "; use the address, or start live with --allow-host");
        }
        String origin = request.getFirst("Origin");
        if (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host)) {
            throw new HttpError(HTTP_FORBIDDEN, "pages of other sites may not use this API");
        }
        if (!method.equals("GET") && !method.equals("HEAD")) {
            checkToken(Objects.requireNonNullElse(request.getFirst("Authorization"), ""));
        }
    }

    private void checkToken(String authorization) {
        String[] words = authorization.strip().split(" +", 2);
        if (words.length < 2 || !words[0].equalsIgnoreCase("Bearer")) {
            throw new HttpError(HTTP_UNAUTHORIZED, "a change needs the token that multicell live printed");
        } else if (!MessageDigest.isEqual(words[1].getBytes(UTF_8), token.getBytes(UTF_8))) {
            throw new HttpError(HTTP_UNAUTHORIZED, "the token is not the one that multicell live printed");
        }
    }

    private static String newToken() {
        byte[] bytes = new byte[TOKEN_BYTES];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
