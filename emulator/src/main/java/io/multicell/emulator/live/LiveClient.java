package io.multicell.emulator.live;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import io.multicell.emulator.access.Tokens;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.scenario.ScenarioWriter;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists, adds and clears a live cluster's faults through its API. */
public final class LiveClient {
    private static final int TIME_LIMIT_S = 10;

    /** @param fault as a scenario would have it */
    public record Listed(long id, String state, String source, String fault) {}

    private final String url;
    private final @Nullable String token;

    private LiveClient(String url, @Nullable String token) {
        this.url = url;
        this.token = token;
    }

    /**
     * The token is the first of: the one given, the URL's, the one that a cluster at that URL posted, the default.
     *
     * @param url null for this user's one cluster on this machine
     */
    public static LiveClient to(@Nullable String url, @Nullable String token, @Nullable String defaultToken) {
        List<LiveAddress> posted = LiveAddress.posted();
        URI uri = parse(url == null || url.isBlank() ? onlyUrl(posted) : url.strip());
        String base = uri.getScheme() + "://" + uri.getRawAuthority().replaceFirst("(?i)^localhost:", "127.0.0.1:");
        String fragment = Objects.requireNonNullElse(uri.getFragment(), "");
        String inUrl = fragment.startsWith("token=") ? fragment.substring("token=".length()) : null;
        String ofPosted = posted.stream()
                .filter(address -> address.url().equals(base))
                .map(LiveAddress::token)
                .findFirst()
                .orElse(null);
        return new LiveClient(
                base,
                Stream.of(token, inUrl, ofPosted, defaultToken)
                        .filter(given -> given != null && !given.isBlank())
                        .findFirst()
                        .map(given -> Tokens.checked(given, "--token"))
                        .orElse(null));
    }

    public List<Listed> list() throws IOException, InterruptedException {
        return several(send("GET", "", ""));
    }

    /** @param fields by the keys of a scenario's fault */
    public Listed add(Map<String, Object> fields) throws IOException, InterruptedException {
        return one(send("POST", "", HttpReply.JSON.writeValueAsString(fields)));
    }

    public Listed clear(long id) throws IOException, InterruptedException {
        return one(send("DELETE", "/" + id, ""));
    }

    public List<Listed> clearAll() throws IOException, InterruptedException {
        return several(send("DELETE", "", ""));
    }

    private static String onlyUrl(List<LiveAddress> posted) {
        if (posted.isEmpty()) {
            throw new BadInput("no live cluster of yours runs on this machine; start one with 'multicell live', or give"
                    + " --url with the address that it printed");
        } else if (posted.size() > 1) {
            throw new BadInput("several live clusters are running; choose one with --url: "
                    + Names.list(posted.stream().map(LiveAddress::url).toList()));
        }
        return posted.get(0).url();
    }

    private static URI parse(String url) {
        BadInput refusal = new BadInput(
                "--url: must be like http://127.0.0.1:8471; got " + Names.quote(url.replaceFirst("#.*", "")));
        try {
            URI uri = new URI(url.contains("://") ? url : "http://" + url);
            if (uri.getHost() == null
                    || uri.getPort() > 0xFFFF
                    || !uri.getScheme().matches("(?i)https?")) {
                throw refusal;
            }
            return uri;
        } catch (URISyntaxException error) {
            throw refusal;
        }
    }

    private JsonNode send(String method, String id, String body) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + LiveApi.FAULTS + id))
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        if (token != null && !method.equals("GET")) {
            request.header("Authorization", "Bearer " + token);
        }
        HttpClient http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .proxy(HttpClient.Builder.NO_PROXY)
                .build();
        try {
            return read(http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                    .get(TIME_LIMIT_S, TimeUnit.SECONDS));
        } catch (ExecutionException error) {
            throw new IOException("no live cluster answers at " + url, error);
        } catch (TimeoutException error) {
            throw new IOException(url + " did not answer in " + TIME_LIMIT_S + " s", error);
        } catch (JacksonException error) {
            throw notLive();
        }
    }

    private JsonNode read(HttpResponse<String> response) throws IOException {
        JsonNode document = HttpReply.JSON.readTree(response.body());
        String cause = document.path("error").asText();
        if (document.has("faults") || document.has("fault")) {
            return document;
        } else if (cause.isEmpty()) {
            throw notLive();
        } else if (response.statusCode() == HttpURLConnection.HTTP_UNAUTHORIZED) {
            throw new BadInput(cause + "; give it with --token or " + Access.TOKEN_VARIABLE);
        } else if (response.statusCode() < HttpURLConnection.HTTP_INTERNAL_ERROR) {
            throw new BadInput(cause);
        }
        throw new IOException(url + ": " + cause);
    }

    private IOException notLive() {
        return new IOException("what answers at " + url + " is not multicell live");
    }

    private static List<Listed> several(JsonNode document) {
        List<Listed> faults = new ArrayList<>();
        document.path("faults").forEach(entry -> faults.add(one(entry)));
        return faults;
    }

    private static Listed one(JsonNode entry) {
        return new Listed(
                entry.path("id").asLong(),
                entry.path("state").asText(),
                entry.path("source").asText(),
                ScenarioWriter.flow(HttpReply.JSON.convertValue(entry.required("fault"), Map.class)));
    }
}
