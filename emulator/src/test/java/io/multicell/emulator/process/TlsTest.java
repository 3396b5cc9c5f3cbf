package io.multicell.emulator.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import io.multicell.backhaul.grpc.Credentials;
import io.multicell.backhaul.grpc.server.NodeServer;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.emulator.access.TlsFiles;
import io.multicell.emulator.cli.Invocation;
import io.multicell.emulator.cli.Replay;
import io.multicell.engine.release.Version;
import io.multicell.engine.run.ChaosSchedule;
import io.multicell.engine.run.NodeFactory;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;

/** Mutual TLS, with nodes on loopback ports of this process unless a test starts its own. */
@Timeout(120)
@Tag("slow")
class TlsTest {
    private static final String LOOPBACK = "127.0.0.1";
    private static final String SMALL =
            "--schemes=comp --set=network.cells=1 --set=drops=1 --set=frames=3 --set=frame.symbols=4";

    @TempDir
    Path folder;

    private final List<NodeServer> servers = new ArrayList<>();
    private final BlockingQueue<String> logged = new LinkedBlockingQueue<>();
    private final Logger root = (Logger) LoggerFactory.getLogger("io.multicell.backhaul");
    private final AppenderBase<ILoggingEvent> log = new AppenderBase<>() {
        @Override
        protected void append(ILoggingEvent event) {
            logged.add(event.getFormattedMessage());
        }
    };
    private Authority ours;
    private TlsFiles good;

    @BeforeEach
    void prepare() throws Exception {
        ours = new Authority("ours", folder);
        good = ours.issue("good", LOOPBACK, 1);
        log.start();
        root.addAppender(log);
    }

    @AfterEach
    void stop() {
        root.detachAppender(log);
        servers.forEach(NodeServer::close);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1\n4\n4\n9\n",
                "time_ms,delay_ms,rate_mbps,loss\n0,1,2,0\n13,4,0,0\n21,2,0.3,0.2\n",
                "icmp_seq=1 time=5 ms\n"
            })
    void tracesBurstsAndAStalledLinkGiveTheEmbeddedBytes(String trace) throws Exception {
        String words = SMALL + " --set=frames=25 --messages --set=links.trace="
                + Files.writeString(folder.resolve("trace"), trace)
                + " --set=faults="
                + Stream.of(
                                "link:all,loss:30%,burst:20ms,duplicate:20%",
                                "at:20ms,for:45ms,link:bs-0,rate:1bit/s", "at:50ms,for:5ms,crash:controller")
                        .map(fault -> "{\"" + fault.replace(":", "\":\"").replace(",", "\",\"") + "\"}")
                        .collect(Collectors.joining(",", "[", "]"));
        Runs.run(folder.resolve("tls"), words + " --nodes=" + nodes(good) + " " + String.join(" ", good.arguments()));
        Runs.run(folder.resolve("embedded"), words);
        for (String file : List.of("summary.json", "frames.csv", "links.csv", "messages.csv")) {
            assertThat(folder.resolve("tls").resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("embedded").resolve(file));
        }
    }

    /** On the wall clock they must replay, and on the virtual one give the embedded bytes. */
    @ParameterizedTest
    @CsvSource({"virtual, 0, 8", "wall, 8, 12"})
    void chaosSchedulesHoldOverTls(String clock, int firstSeed, int endSeed) throws Exception {
        List<String> schemes = List.of("full-ci-prob", "partial-ci-det", "stat-ci", "cbf-pricing");
        String nodes = nodes(good, 3);
        for (int seed = firstSeed; seed < endSeed; seed++) {
            Path out = folder.resolve("seed-" + seed);
            List<String> arguments = new ArrayList<>(List.of(
                    "run",
                    "--out=" + out,
                    "--clock=" + clock,
                    "--nodes=" + nodes,
                    "--set=drops=1",
                    "--schemes=" + schemes.get(seed % schemes.size())));
            arguments.addAll(good.arguments());
            ChaosSchedule.settings(seed, folder).forEach(setting -> arguments.add("--set=" + setting));
            Invocation.of(arguments).assertSucceeded();
            Replay.assertExact(out);
        }
    }

    @Test
    void socketBytesIncludeTls() throws Exception {
        Runs.run(folder.resolve("tls"), SMALL + " --nodes=" + nodes(good) + " " + String.join(" ", good.arguments()));
        Runs.run(folder.resolve("plain"), SMALL + " --nodes=" + nodes(null));
        String link = "/schemes/0/socket_bytes/bs-0>controller";
        // Two certificates of over 300 bytes cross the socket.
        assertThat(Runs.measured(folder.resolve("tls")).at(link).asLong())
                .isGreaterThan(Runs.measured(folder.resolve("plain")).at(link).asLong() + 600);
    }

    @Test
    void aCallerWithoutAGoodCertificateIsRefusedAtBothEndsAndTheNodeCarriesOn() throws Exception {
        String nodes = nodes(good);
        assertThat(refusal(nodes, null)).contains("it needs TLS and a certificate");
        awaitLog("it uses no TLS, and so showed no certificate");

        assertThat(refusal(nodes, ours.issue("old", LOOPBACK, -1)))
                .contains("does not accept our certificate, which expired on");
        awaitLog("its certificate expired on");

        TlsFiles foreign = new Authority("theirs", folder).issue("foreign", LOOPBACK, 1);
        assertThat(refusal(nodes, new TlsFiles(foreign.certificate(), foreign.key(), ours.file)))
                .contains(
                        "does not accept our certificate, which is from an authority that --tls-ca does not hold: CN=theirs");
        awaitLog("its certificate is from an authority that --tls-ca does not hold: CN=theirs");

        assertThat(refusal(nodes, foreign))
                .contains("its certificate is from an authority that --tls-ca does not hold: CN=ours");
        awaitLog("it does not accept our certificate");

        assertThatThrownBy(() -> readWithoutCertificate(servers.get(0).port())).isInstanceOf(SSLException.class);
        awaitLog("it showed no certificate");

        Runs.run(folder.resolve("out"), SMALL + " --nodes=" + nodes + " " + String.join(" ", good.arguments()));
        Replay.assertExact(folder.resolve("out"));
    }

    @Test
    void theEmulatorRefusesANodeThatIsNotWhatItShouldBe() throws Exception {
        assertThat(refusal(nodes(null), good)).contains("it does not use TLS");
        assertThat(refusal(nodes(ours.issue("old", LOOPBACK, -1)), good)).contains("its certificate expired on");
        TlsFiles elsewhere = ours.issue("elsewhere", "node.invalid", 1);
        assertThat(refusal(nodes(elsewhere), elsewhere)).contains("its certificate does not fit", LOOPBACK);
    }

    @Test
    void aNodeSaysWhyItCannotUseAPeer() throws Exception {
        String peers = nodes(ours.issue("old", LOOPBACK, -1));
        assertThat(refusal(nodes(good) + " --node-timeout=2s --backhaul=" + peers, good))
                .contains("bs-0 cannot reach controller");
        awaitLog("bs-0 cannot use controller at");
    }

    @Test
    void childNodesUseTheEmulatorsCertificateWhateverHostItNames() throws Exception {
        TlsFiles files = ours.issue("emulator", "emulator.invalid", 1);
        Runs.run(folder.resolve("out"), SMALL + " --transport=grpc " + String.join(" ", files.arguments()));
        Replay.assertExact(folder.resolve("out"));
    }

    @Test
    void filesThatWillNotDoAreNamed() throws Exception {
        Path otherKey = ours.issue("other", LOOPBACK, 1).key();
        assertThatThrownBy(() -> new TlsFiles(good.certificate(), otherKey, ours.file).load(false))
                .hasMessageContaining("other.key is not the key of");
        assertThatThrownBy(() -> new TlsFiles(good.key(), good.key(), ours.file).load(false))
                .hasMessageContainingAll("--tls-cert", "no PEM certificate");
        assertThatThrownBy(() -> new TlsFiles(good.certificate(), ours.file, ours.file).load(false))
                .hasMessageContainingAll("--tls-key", "no PEM private key");
        assertThat(Invocation.of("controller", "--listen=127.0.0.1:0", "--tls-ca=" + ours.file)
                        .err())
                .contains("--tls-cert: is missing");
    }

    @ParameterizedTest
    @CsvSource({"EC, 384", "RSA, 1024", "RSA, 2048"})
    void everyKindOfKeyThatLoadsCompletesAHandshake(String algorithm, int bits) throws Exception {
        TlsFiles files = ours.issue("kind", LOOPBACK, 1, Authority.newKeys(algorithm, bits));
        Runs.run(folder.resolve("out"), SMALL + " --nodes=" + nodes(files) + " " + String.join(" ", files.arguments()));
        Replay.assertExact(folder.resolve("out"));
    }

    @ParameterizedTest
    @CsvSource({"EC, 521, P-521", "RSA, 512, RSA of 512 bits"})
    void aKeyThatNoHandshakeCouldUseIsRefusedAtTheStart(String algorithm, int bits, String named) throws Exception {
        TlsFiles files = ours.issue("kind", LOOPBACK, 1, Authority.newKeys(algorithm, bits));
        assertThatThrownBy(() -> files.load(false)).hasMessageContainingAll("kind.pem", named, "P-256 or P-384");
    }

    /** Starts a star of one cell, and returns its addresses. */
    private String nodes(TlsFiles files) throws IOException {
        return nodes(files, 1);
    }

    private String nodes(TlsFiles files, int cells) throws IOException {
        Credentials credentials = new Credentials(Version.current(), null, files == null ? null : files.load(false));
        Map<NodeId, Integer> ports = new TreeMap<>();
        for (NodeId id : Topology.Kind.STAR.of(cells).withStandby().nodes()) {
            servers.add(new NodeServer(
                    id,
                    new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                    credentials,
                    NodeFactory::create,
                    1));
            ports.put(id, servers.get(servers.size() - 1).port());
        }
        return Runs.addresses(ports);
    }

    private String refusal(String nodes, TlsFiles files) {
        List<String> arguments = new ArrayList<>(List.of(("run " + SMALL + " --nodes=" + nodes).split(" ")));
        arguments.add("--out=" + folder.resolve("refused"));
        arguments.addAll(files == null ? List.of() : files.arguments());
        Invocation run = Invocation.of(arguments);
        assertThat(run.code()).isNotZero();
        return run.err();
    }

    private void awaitLog(String words) throws InterruptedException {
        List<String> seen = new ArrayList<>();
        while (seen.stream().noneMatch(line -> line.contains(words))) {
            seen.add(Objects.requireNonNull(logged.poll(20, TimeUnit.SECONDS), () -> words + " is not in " + seen));
        }
    }

    private void readWithoutCertificate(int port) throws Exception {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        store.setCertificateEntry(
                "ours",
                CertificateFactory.getInstance("X.509")
                        .generateCertificate(new ByteArrayInputStream(Files.readAllBytes(ours.file))));
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        try (SSLSocket socket = (SSLSocket) context.getSocketFactory().createSocket(LOOPBACK, port)) {
            assertThat(socket.getInputStream().read()).isNegative();
        }
    }
}
