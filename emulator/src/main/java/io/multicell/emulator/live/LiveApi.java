package io.multicell.emulator.live;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_CREATED;
import static java.net.HttpURLConnection.HTTP_ENTITY_TOO_LARGE;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_UNAVAILABLE;

import com.sun.net.httpserver.HttpExchange;
import io.multicell.input.BadInput;
import io.multicell.input.Decimal;
import io.multicell.input.Names;
import io.multicell.input.Text;
import io.multicell.report.page.Page;
import io.multicell.schemes.SchemeRegistry;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What each path does, for requests that {@link Access} has let in. */
final class LiveApi {
    static final String FAULTS = "/api/faults";
    static final int MAX_BODY_BYTES = 16 << 10;

    private interface Handler {
        HttpReply handle(HttpExchange request) throws IOException;
    }

    /** @param path a regular expression */
    private record Route(String method, String path, Handler handler) {}

    private final LiveFaults faults;
    private final LiveState liveState;
    private final List<Route> routes;

    LiveApi(LiveFaults faults, LiveState liveState, Metrics metrics, SchemeRegistry registry) {
        this.faults = faults;
        this.liveState = liveState;
        routes = List.of(
                new Route("GET", "/", request -> HttpReply.of("text/html; charset=utf-8", Page.live(registry))),
                new Route("GET", "/api/state", this::state),
                new Route("GET", "/metrics", request -> metrics.scrape()),
                new Route("GET", FAULTS, request -> HttpReply.json(HTTP_OK, Map.of("faults", faults.list()))),
                new Route("POST", FAULTS, request -> HttpReply.json(HTTP_CREATED, faults.add(body(request)))),
                new Route("DELETE", FAULTS, request -> HttpReply.json(HTTP_OK, Map.of("faults", faults.clearAll()))),
                new Route("DELETE", FAULTS + "/\\d{1,18}", this::clearOne));
    }

    HttpReply answer(HttpExchange request) throws IOException {
        String path = request.getRequestURI().getPath();
        String method = request.getRequestMethod().equals("HEAD") ? "GET" : request.getRequestMethod();
        List<Route> here =
                routes.stream().filter(route -> path.matches(route.path())).toList();
        if (here.isEmpty()) {
            throw new HttpError(HTTP_NOT_FOUND, "nothing is at " + Names.quote(path) + "; try /api/state or " + FAULTS);
        }
        for (Route route : here) {
            if (route.method().equals(method)) {
                return route.handler().handle(request);
            }
        }
        String allowed = Names.list(here.stream().map(Route::method).toList());
        request.getResponseHeaders().set("Allow", allowed);
        throw new HttpError(HTTP_BAD_METHOD, path + " takes " + allowed);
    }

    private HttpReply state(HttpExchange request) throws IOException {
        Map<String, Object> state = liveState.state(afterFrame(request));
        if (state == null) {
            throw new HttpError(HTTP_UNAVAILABLE, "the cluster is starting");
        }
        state.put("faults", faults.list());
        return HttpReply.json(HTTP_OK, state);
    }

    private HttpReply clearOne(HttpExchange request) throws IOException {
        long id = Long.parseLong(request.getRequestURI().getPath().substring(FAULTS.length() + 1));
        return HttpReply.json(HTTP_OK, faults.clear(id));
    }

    private static long afterFrame(HttpExchange request) {
        String query = Objects.requireNonNullElse(request.getRequestURI().getQuery(), "");
        for (String parameter : query.split("&", -1)) {
            if (parameter.startsWith("after=")) {
                try {
                    return Decimal.whole(parameter.substring("after=".length()), -1, Long.MAX_VALUE);
                } catch (BadInput error) {
                    throw error.at("after");
                }
            }
        }
        return -1;
    }

    private static String body(HttpExchange request) throws IOException {
        byte[] bytes = request.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
        if (bytes.length > MAX_BODY_BYTES) {
            throw new HttpError(HTTP_ENTITY_TOO_LARGE, "the body is past the limit of " + MAX_BODY_BYTES + " bytes");
        }
        return Text.decode(bytes);
    }
}
