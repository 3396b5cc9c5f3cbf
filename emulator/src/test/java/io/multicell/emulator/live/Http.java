package io.multicell.emulator.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.Locale;

/** A response to a request that is written by hand, since HTTP clients will not set every header. */
record Http(int status, String head, String body) {
    /** @param headers of which a Host replaces the usual one */
    static Http send(String url, String request, String body, String... headers) throws IOException {
        String given = headers.length == 0 ? "" : String.join("\r\n", headers) + "\r\n";
        String host = given.contains("Host:") ? "" : "Host: " + URI.create(url).getAuthority() + "\r\n";
        try (Socket socket = connect(url)) {
            socket.getOutputStream()
                    .write((request + " HTTP/1.1\r\nConnection: close\r\nContent-Length: " + body.getBytes(UTF_8).length
                                    + "\r\n" + host + given + "\r\n" + body)
                            .getBytes(UTF_8));
            String[] parts = new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
            return new Http(Integer.parseInt(parts[0].substring(9, 12)), parts[0].toLowerCase(Locale.ROOT), parts[1]);
        }
    }

    static Socket connect(String url) throws IOException {
        URI uri = URI.create(url);
        Socket socket = new Socket(InetAddress.getByName(uri.getHost()), uri.getPort());
        socket.setSoTimeout(30_000);
        return socket;
    }

    JsonNode json() throws IOException {
        return HttpReply.JSON.readTree(body);
    }
}
