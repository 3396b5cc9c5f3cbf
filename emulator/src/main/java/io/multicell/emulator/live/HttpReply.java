package io.multicell.emulator.live;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** An HTTP response, made in full before any of it is sent. */
final class HttpReply {
    static final ObjectMapper JSON = new ObjectMapper();

    private final int status;
    private final String type;
    private final byte[] body;

    private HttpReply(int status, String type, byte[] body) {
        this.status = status;
        this.type = type;
        this.body = body;
    }

    static HttpReply of(String type, byte[] body) {
        return new HttpReply(HttpURLConnection.HTTP_OK, type, body);
    }

    static HttpReply json(int status, Object document) throws IOException {
        return new HttpReply(
                status,
                "application/json",
                (JSON.writeValueAsString(document) + "\n").getBytes(StandardCharsets.UTF_8));
    }

    static HttpReply error(int status, String cause) throws IOException {
        return json(status, Map.of("error", cause));
    }

    void send(HttpExchange exchange) throws IOException {
        Headers headers = exchange.getResponseHeaders();
        headers.set("Content-Type", type);
        headers.set("Cache-Control", "no-store");
        headers.set("X-Content-Type-Options", "nosniff");
        headers.set("X-Frame-Options", "DENY");
        headers.set("Cross-Origin-Resource-Policy", "same-origin");
        if (status == HttpURLConnection.HTTP_UNAUTHORIZED) {
            headers.set("WWW-Authenticate", "Bearer");
        }
        boolean head = exchange.getRequestMethod().equals("HEAD");
        exchange.sendResponseHeaders(status, head ? -1 : body.length);
        if (!head) {
            exchange.getResponseBody().write(body);
        }
    }
}
