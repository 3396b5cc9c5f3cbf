package io.multicell.emulator.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.emulator.cli.Invocation;
import io.multicell.emulator.cli.Replay;
import io.multicell.emulator.cli.Spawned;
import java.io.Closeable;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The live and fault commands as a user has them. */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class LiveProcessTest {
    private static final String TMPDIR = "java.io.tmpdir";

    private final String usualTmpdir = System.getProperty(TMPDIR);

    @TempDir
    Path temp;

    /** So that the fault command finds only this test's clusters. */
    @BeforeEach
    void useOwnTmpdir() {
        System.setProperty(TMPDIR, temp.toString());
    }

    @AfterEach
    void restoreTmpdir() {
        System.setProperty(TMPDIR, usualTmpdir);
    }

    @Test
    void aSignalWritesResultsThatReplayWhatASecondTerminalDid() throws Exception {
        Path out = temp.resolve("out");
        List<String> command = List.of(
                "live",
                "--listen=127.0.0.1:0",
                "--pace=30",
                "--schemes=full-ci-prob,stat-ci",
                "--set=links.profile=dsl",
                "--set=frame.symbols=8",
                "--out=" + out);
        try (Spawned live = Spawned.of(temp, command)) {
            live.await(() -> live.output().contains("Ctrl-C"));
            String link = live.output().replaceFirst("(?s).*Live at (\\S+).*", "$1");
            assertThat(link).matches("http://127\\.0\\.0\\.1:\\d+/#token=\\p{XDigit}{32}");
            assertThat(Files.getPosixFilePermissions(contactFiles().get(0)))
                    .isEqualTo(PosixFilePermissions.fromString("rw-------"));
            List<Socket> slow = slowClients(link);
            assertThat(Http.send(link, "GET /api/state", "").status()).isEqualTo(200);
            assertStillOpen(slow.get(0));

            assertThat(fault("add", "--partition", "bs-0,bs-1").out()).contains("Added fault 1", "[bs-0, bs-1]");
            assertThat(fault("add", "--crash=bs-2", "--for=25ms", "--url", link).code())
                    .isZero();
            fault("add", "--link=all", "--loss=10%", "--at=1000s");
            assertRefused("unknown node 'bs-7'", "add", "--crash=bs-7");
            assertRefused("the token is not the one", "clear", "--token=stale");
            live.await(() -> live.output().contains("Fault 2 ends"));
            assertThat(fault("list").out().lines().skip(1).map(line -> line.substring(0, 13)))
                    .containsExactly("   1  active ", "   3  pending");
            assertThat(fault("clear").out()).contains("Fault 1 ends by the next frame", "Fault 3 is withdrawn");

            for (Socket socket : slow) {
                try (socket) {
                    assertThat(socket.getInputStream().read()).as("hung up on").isEqualTo(-1);
                }
            }
            live.await(() -> live.output().contains("bits/frame"));
            live.signal("TERM");
            assertThat(live.exitCode()).as(live.output()).isZero();
            assertThat(live.output()).contains("Results are in " + out);
        }
        assertThat(contactFiles()).isEmpty();
        assertThat(out.resolve("frames.csv")).content().contains(",fallback,", ",crashed,0,");
        Replay.assertExact(out);
    }

    @Test
    void aRunOfSoManyFramesEndsByItself() {
        Path out = temp.resolve("out");
        Invocation live =
                Invocation.of("live", "--listen=0", "--pace=max", "--frames=3", "--schemes=comp", "--out=" + out);
        assertThat(live.out()).contains("drops 1, frames 3");
        Replay.assertExact(out);
    }

    @Test
    void faultSaysWhenThereIsNoClusterOrMoreThanOne() throws IOException {
        Files.writeString(temp.resolve("multicell-live-killed.url"), "http://127.0.0.1:1\nsecret\n");
        assertRefused("no live cluster of yours", "list");
        assertThat(contactFiles()).isEmpty();

        Closeable first = new LiveAddress("http://127.0.0.1:1", "a").post();
        Closeable second = new LiveAddress("http://127.0.0.1:2", "b").post();
        try (first;
                second) {
            assertRefused("choose one with --url: http://127.0.0.1:1, http://127.0.0.1:2", "list");
        }
        assertRefused("--url: must be like", "list", "--url=no such place");
    }

    /** They begin a request and never finish it. */
    private static List<Socket> slowClients(String url) throws IOException {
        List<Socket> sockets = new ArrayList<>();
        for (int i = 0; i < 40; i++) {
            sockets.add(Http.connect(url));
            sockets.get(i).getOutputStream().write("GET /api/state HTTP/1.1\r\n".getBytes(UTF_8));
        }
        return sockets;
    }

    private static void assertStillOpen(Socket socket) throws IOException {
        int usualMs = socket.getSoTimeout();
        socket.setSoTimeout(1);
        assertThatThrownBy(() -> socket.getInputStream().read()).isInstanceOf(SocketTimeoutException.class);
        socket.setSoTimeout(usualMs);
    }

    private List<Path> contactFiles() throws IOException {
        try (Stream<Path> files = Files.list(temp)) {
            return files.filter(file -> file.getFileName().toString().startsWith("multicell-live-"))
                    .toList();
        }
    }

    private static void assertRefused(String cause, String... arguments) {
        Invocation refused = fault(arguments);
        assertThat(refused.err()).hasLineCount(1).contains(cause);
        assertThat(refused.code()).isEqualTo(2);
    }

    private static Invocation fault(String... arguments) {
        return Invocation.of(
                Stream.concat(Stream.of("fault"), Stream.of(arguments)).toArray(String[]::new));
    }
}
