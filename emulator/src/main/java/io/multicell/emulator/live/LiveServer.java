package io.multicell.emulator.live;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.multicell.input.BadInput;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** Serves the {@link LiveApi}. Each request has a thread of its own and a time limit, so a slow client delays only itself. */
final class LiveServer implements AutoCloseable {
    private static final int MAX_CONNECTIONS = 128;
    private static final String TIME_LIMIT_S = "5";

    static {
        // The JDK's server takes its limits only from properties, and reads them once.
        System.setProperty("jdk.httpserver.maxConnections", String.valueOf(MAX_CONNECTIONS));
        System.setProperty("sun.net.httpserver.maxReqTime", TIME_LIMIT_S);
        System.setProperty("sun.net.httpserver.maxRspTime", TIME_LIMIT_S);
        System.setProperty("sun.net.httpserver.clockTick", "1000");
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    private final Access access;
    private final LiveApi api;
    private final HttpServer http;
    private final ExecutorService threads =
            new ThreadPoolExecutor(0, MAX_CONNECTIONS, 10, TimeUnit.SECONDS, new SynchronousQueue<>());

    LiveServer(Access access, LiveApi api) {
        this.access = access;
        this.api = api;
        InetSocketAddress address = access.address();
        try {
            http = HttpServer.create(address, MAX_CONNECTIONS);
        } catch (IOException error) {
            throw new BadInput(
                    "--listen: cannot listen on " + address.getHostString() + ":" + address.getPort() + ": "
                            + error.getMessage() + "; port 0 picks a free one",
                    error);
        }
        http.setExecutor(threads);
        http.createContext("/", this::serve);
        http.start();
    }

    /** As this machine reaches it, without a final slash. */
    String url() {
        InetAddress bound = access.address().getAddress();
        String host = bound instanceof Inet6Address ? "[" + bound.getHostAddress() + "]" : bound.getHostAddress();
        return "http://" + (bound.isAnyLocalAddress() ? "127.0.0.1" : host) + ":"
                + http.getAddress().getPort();
    }

    @Override
    public void close() {
        http.stop(0);
        threads.shutdownNow();
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            reply(exchange).send(exchange);
        }
    }

    private HttpReply reply(HttpExchange request) throws IOException {
        try {
            access.check(request.getRequestMethod(), request.getRequestHeaders());
            return api.answer(request);
        } catch (HttpError refusal) {
            return HttpReply.error(refusal.status, String.valueOf(refusal.getMessage()));
        } catch (BadInput error) {
            return HttpReply.error(HttpURLConnection.HTTP_BAD_REQUEST, String.valueOf(error.getMessage()));
        } catch (RuntimeException bug) {
            LoggerFactory.getLogger(LiveServer.class).warn("A request failed", bug);
            return HttpReply.error(HttpURLConnection.HTTP_INTERNAL_ERROR, bug.toString());
        }
    }
}
